import {
  change,
  type Declaration,
  declarationsOf,
  declaredByHeaderFrom,
  decline,
  defineTransform,
  isExternal,
  isLibraryHeader,
  type Program,
  type Proposal,
  putBehindAccessors,
  typesAgree,
  unitsSeeing,
  where,
} from "onedef";

const marks = ["weak", "exported", "renamed", "used", "fixed-address", "bit-of", "device", "template"] as const;

function demandPlain(program: Program, definition: Declaration, all: readonly Declaration[]): void {
  const { name, file } = definition;
  const twin = all.find((other) => other !== definition && other.role !== "declaration");
  if (file.role !== "source" || twin)
    decline(
      twin ? `it is also defined at ${where(twin)}` : "it is defined in a header",
      "Give it one definition first: onedef --preset link.",
    );
  const byHand = "Write its accessors by hand.";
  if (definition.scope) decline(`it is a member of ${definition.scope}`, byHand);
  const mark = marks.find((trait) => all.some(({ traits }) => traits.has(trait)));
  if (mark) decline(`it is marked ${mark}`, byHand);
  const stranger = all.find((other) => !typesAgree(program, other, definition));
  if (stranger) decline(`${where(stranger)} declares it with another type`, "Correct that, then run again.");
  for (const accessor of [`get_${name}`, `set_${name}`]) {
    const [holder] = program.mentioning(accessor);
    if (holder) decline(`${holder.path} has the name ${accessor} already`, "Rename that, then run again.");
  }
  // C and C++ agree on the name of a variable, and not on that of a function.
  const linkagesOf = (one: Declaration): boolean[] =>
    unitsSeeing(program, one.file).map(({ language }) => language === "c" || one.traits.has("c-linkage"));
  const externs = all.filter((one) => one !== definition);
  const isSeen = declaredByHeaderFrom(program, definition) !== undefined;
  if (new Set((isSeen ? externs : all).flatMap(linkagesOf)).size > 1)
    decline("both C and C++ use it", 'Declare it in an extern "C" block, then run again.');
}

function encapsulate(program: Program, definition: Declaration): Proposal {
  const all = declarationsOf(program, definition);
  demandPlain(program, definition, all);
  const header = all.find((one) => one.file.role === "header")?.file;
  const isPublic = header && isLibraryHeader(program, header);
  return {
    edits: putBehindAccessors(program, definition),
    removes: [definition.name],
    unsafe: isPublic
      ? { reason: `code outside this tree may use it through ${header.path}`, when: "If none does" }
      : undefined,
  };
}

export default defineTransform({
  name: "accessors",
  summary: "Put the variables that --only names behind get_NAME and set_NAME.",

  *run({ program, requested }) {
    const done = new Set<Declaration>();
    for (const variable of program.declarations) {
      if (variable.kind !== "variable" || done.has(variable)) continue;
      if (!requested(variable) || !isExternal(program, variable)) continue;
      const all = declarationsOf(program, variable);
      for (const one of all) done.add(one);
      const definition = all.find(({ role }) => role !== "declaration");
      yield change(definition && requested(definition) ? definition : variable, "is open to every file", () =>
        definition
          ? encapsulate(program, definition)
          : decline("nothing here defines it", "Run onedef on a folder that holds its definition."),
      );
    }
  },
});
