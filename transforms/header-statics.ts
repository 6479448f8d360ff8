import {
  anatomyOf,
  attempt,
  change,
  type CodeFile,
  type Copies,
  copiesInHeaders,
  type Declaration,
  decline,
  Declined,
  defineTransform,
  initializationOf,
  isConstant,
  mayUseFeature,
  moveToUser,
  mutableStaticLocalsOf,
  type Outcome,
  type Program,
  type Proposal,
  respecify,
  shareByExtern,
  shareByInline,
  skip,
  usersOfCopies,
  whyCopiesAreBeyondReach,
  whyEachCopyCounts,
  writersAndReadersOf,
} from "onedef";

const mostNamed = 5;

function list(files: readonly CodeFile[]): string {
  const names = files.map(({ path }) => path);
  if (names.length > mostNamed) names.splice(mostNamed - 1, Infinity, `${names.length - mostNamed + 1} more`);
  return names.length > 1 ? `${names.slice(0, -1).join(", ")} and ${names.at(-1)}` : names.join();
}

/** The first way that works. If none does, the reason is the last one's. */
function firstOf(first: () => Proposal, second: () => Proposal): Proposal {
  const proposal = attempt(first);
  return proposal instanceof Declined ? second() : proposal;
}

/** From C++17 on, `inline` serves where no source belongs with the header, and keeps the order of construction. */
function merge(program: Program, copies: Copies): Proposal {
  if (!mayUseFeature(program, copies.definitions[0].file, "inline variable")) return shareByExtern(program, copies);
  const isConstructed = ["dynamic", "active"].includes(initializationOf(program, copies.definitions[0]).timing);
  const inline = (): Proposal => shareByInline(program, copies);
  return isConstructed ? inline() : firstOf(() => shareByExtern(program, copies, { onlyRelated: true }), inline);
}

/** That merging is unsafe is the news, whether or not it could be done. */
function unsafely(build: () => Proposal, cause?: string): Proposal {
  const reason = `merging them is unsafe${cause ? `, since ${cause}` : ""}`;
  const proposal = attempt(build);
  if (proposal instanceof Declined) decline(`${reason}, and ${proposal.reason}`, proposal.remedy);
  return { ...proposal, unsafe: { reason, when: "If they are meant to be one" } };
}

function judgeVariable(program: Program, copies: Copies): Outcome {
  const [variable] = copies.definitions;
  const copied = `has a separate copy in each of ${copies.holders.length} files`;
  const beyond = whyCopiesAreBeyondReach(program, copies);
  if (beyond) return skip(variable, `${copied}, but ${beyond}`, "Move it to a source by hand.");
  const users = usersOfCopies(program, copies);
  const counts = whyEachCopyCounts(program, copies);
  const merged = (): Proposal => merge(program, copies);
  const guarded = (build: () => Proposal) => (): Proposal => (counts ? unsafely(build, counts) : build());
  if (users.length === 0)
    return counts
      ? change(variable, copied, guarded(merged))
      : skip(variable, `${copied}, and nothing uses it`, "Remove it.");
  // What the header itself names cannot leave it, and is shared instead.
  const moved = (): Proposal => firstOf(() => moveToUser(program, copies, users[0]!), merged);
  if (users.length === 1) return change(variable, `${copied}, and only ${list(users)} uses it`, guarded(moved));

  const { sure, possible, readers } = writersAndReadersOf(program, copies);
  const writers = [...sure, ...possible];
  if (writers.length === 0) return change(variable, `${copied}, and is never written`, guarded(merged));
  if (writers.length + readers.length === 1)
    return change(variable, `${copied}, and all but ${list(writers)} only take its size`, guarded(merged));
  const roles = [
    sure.length > 0 ? `written in ${list(sure)}` : [],
    possible.length > 0 ? `perhaps written in ${list(possible)}` : [],
    readers.length > 0 ? `only read in ${list(readers)}` : [],
  ].flat();
  return change(variable, `${copied} (${roles.join("; ")})`, () => unsafely(merged));
}

/** These say that a function is to have a body of its own, or that something other than a call needs it. */
function mustStayOutOfLine(definition: Declaration): boolean {
  const { traits, file, statement, at } = definition;
  const marks = ["used", "interrupt", "sectioned", "renamed", "weak", "device", "unknown-word"] as const;
  const body = anatomyOf(definition)?.declarators[0]?.body;
  const prototypes = file.declarations.filter((one) => one.nameId === definition.nameId && one.role === "declaration");
  const heads = [{ start: statement.start, end: body?.start ?? at }, ...prototypes.map((one) => one.statement)];
  return (
    marks.some((trait) => traits.has(trait)) ||
    file.facts.pragmas.some(({ text }) => text.split(/\W/).includes(definition.name)) ||
    heads.some(({ start, end }) => /no_?inline|naked|noclone|noipa|noinstr|\.\.\./i.test(file.text.slice(start, end)))
  );
}

function* judgeFunction(program: Program, copies: Copies): Iterable<Outcome> {
  const [definition] = copies.definitions;
  const { file, name, traits, statement, storageMacro } = definition;
  const state = mutableStaticLocalsOf(program, definition);
  const beyond = whyCopiesAreBeyondReach(program, copies);
  const callers = state.length > 0 && !beyond ? usersOfCopies(program, copies) : [];
  if (callers.length > 1) {
    const merged = (): Proposal => {
      if (traits.has("forced-inline")) decline(`${name} is always inlined`, "Move the variable to a source by hand.");
      const isCpp = copies.holders.every(({ language }) => language === "c++");
      return isCpp ? shareByInline(program, copies) : shareByExtern(program, copies);
    };
    const reason = `is a static local of ${name}, so ${list(callers)} each write a separate copy`;
    yield change(state[0]!, reason, () => unsafely(merged));
  }

  const isInline = traits.has("inline") || traits.has("constexpr") || traits.has("forced-inline");
  if (isInline || storageMacro || statement.form !== "plain" || mustStayOutOfLine(definition)) return;
  yield change(definition, `is compiled into each of ${copies.holders.length} files, used or not`, () => {
    if (beyond) decline(beyond, "Make it inline by hand.");
    const word = mayUseFeature(program, file, "inline function") ? "inline" : vendorInlineIn(file);
    if (word) return respecify(program, definition, { add: word });
    const users = usersOfCopies(program, copies);
    if (users.length === 1) return moveToUser(program, copies, users[0]!);
    return decline("inline needs C99", "If every compiler of yours has it, add --std c99.");
  });
}

/** The `__inline` that a header has under no condition, and so all its compilers take. */
const vendorInlineIn = ({ declarations, text }: CodeFile): string | undefined =>
  declarations
    .filter(({ traits, statement }) => traits.has("inline") && !statement.arm)
    .map(({ statement, at }) => /^(?:\w+\s+)*?(__inline(?:__)?)\s/.exec(text.slice(statement.start, at))?.[1])
    .find(Boolean);

/** Most of a large tree's static functions are inline and have no static local, and cost nothing to rule out. */
const isSuspect = ({ kind, traits, file, statement, at }: Declaration): boolean =>
  kind === "variable" || !traits.has("inline") || file.text.slice(at, statement.end).includes("static");

export default defineTransform({
  name: "header-statics",
  summary: "Move a header's static to its one user, share it, or report that its copies can differ.",

  *run({ program }) {
    for (const copies of copiesInHeaders(program, isSuspect)) {
      const { definitions } = copies;
      if (definitions[0].kind === "function") yield* judgeFunction(program, copies);
      else if (!definitions.every((one) => isConstant(program, one))) yield judgeVariable(program, copies);
    }
  },
});
