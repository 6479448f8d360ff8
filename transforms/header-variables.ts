import {
  anatomyOf,
  areInAlternativeHeaders,
  arrayLengthOf,
  attempt,
  change,
  type Collision,
  collisionsInHeaders,
  type Declaration,
  decline,
  Declined,
  defineTransform,
  describeType,
  haveSameElementType,
  initializerTextOf,
  isCompiledWhenever,
  isLibraryHeader,
  isSameText,
  mayBeCompiledTogether,
  moveObjectsToOwners,
  type Outcome,
  type Program,
  type Proposal,
  removeDeclaration,
  skip,
  turnIntoDeclaration,
  typesAgree,
  unitsSeeing,
  type UnreadDefinition,
  unreadDefinitions,
  usesOfSymbol,
  where,
} from "onedef";

/** `enum {…} result_codes;` with no use is a forgotten `typedef`. */
function isAccident(program: Program, variable: Declaration): boolean {
  const body = anatomyOf(variable)?.typeBody;
  if (body?.keyword !== "enum" || variable.role !== "tentative" || variable.statement.form !== "plain") return false;
  return usesOfSymbol(program, variable).length === 0 && !isLibraryHeader(program, variable.file);
}

/** What must be defined in one source with a variable: the rest of its macro call, or its Keil bits. */
function inseparableFrom(variable: Declaration): Declaration[] {
  const baseOf = (one: Declaration): string =>
    one.traits.has("bit-of") ? (initializerTextOf(one)?.split(" ")[0] ?? "") : one.name;
  return variable.file.declarations.filter(
    (other) =>
      other !== variable &&
      other.role !== "declaration" &&
      other.kind !== "tag" &&
      other.kind !== "enumerator" &&
      ((other.statement === variable.statement && variable.statement.form === "macro") ||
        (other.name !== variable.name && baseOf(other) === baseOf(variable) && !other.traits.has("fixed-address"))),
  );
}

/** Whether a linker merged an array into a longer one. */
const isOutgrown = (program: Program, array: Declaration, other: Declaration): boolean =>
  array.role === "tentative" &&
  haveSameElementType(program, array, other) &&
  (arrayLengthOf(program, array) ?? Infinity) < (arrayLengthOf(program, other) ?? 0);

function demandAgreement(program: Program, { inHeaders, inSources }: Collision): void {
  for (const ours of inHeaders) {
    for (const other of [...inHeaders, ...inSources]) {
      if (
        other.file === ours.file ||
        areInAlternativeHeaders(ours, other) ||
        !mayBeCompiledTogether(program, ours, other)
      )
        continue;
      const [value, otherValue] = [initializerTextOf(ours), initializerTextOf(other)];
      if (value !== undefined && otherValue !== undefined && value !== otherValue)
        decline(`${where(other)} gives it another value`, "Keep the one that was meant, or rename one.");
      // Where the two meet in one source, the compiler has found them to be one type.
      const isChecked = unitsSeeing(program, ours.file).some((unit) => unitsSeeing(program, other.file).includes(unit));
      if (
        !isChecked &&
        !typesAgree(program, ours, other) &&
        !isOutgrown(program, other, ours) &&
        !isOutgrown(program, ours, other)
      )
        decline(
          `it is ${describeType(ours)} there and ${describeType(other)} at ${where(other)}`,
          "Correct one of them, or rename it.",
        );
    }
  }
}

/** The definitions to move: those of the header that has the initializer, and those of its alternatives that differ. */
function moveAll(program: Program, collision: Collision): Proposal {
  const { inHeaders, inSources } = collision;
  demandAgreement(program, collision);
  const hasValue = (one: Declaration): boolean => one.role === "definition";
  const inFileOf = ({ file }: Declaration): Declaration[] => inHeaders.filter((one) => one.file === file);
  const ranked = inHeaders.toSorted(
    (a, b) =>
      Number(hasValue(b)) - Number(hasValue(a)) ||
      Number(isOutgrown(program, a, b)) - Number(isOutgrown(program, b, a)),
  );
  const lead = ranked.find((one) =>
    isCompiledWhenever(
      program,
      inFileOf(one),
      inHeaders.filter((other) => !areInAlternativeHeaders(one, other)),
    ),
  );
  if (!lead || (!hasValue(lead) && hasValue(ranked[0]!) && !areInAlternativeHeaders(lead, ranked[0]!)))
    decline("several headers define it, under different conditions", "Define it in one of them, then run again.");

  const moving = inFileOf(lead);
  const alternatives = inHeaders.filter((one) => areInAlternativeHeaders(lead, one));
  const twins = alternatives.filter((one) => isSameText(inFileOf(one), moving));
  // Another board's different definition gets a change of its own, in the next pass.
  const merged = inHeaders.filter(
    (one) => !moving.includes(one) && (twins.includes(one) || !alternatives.includes(one)),
  );
  const staying = inSources.filter(
    (one) => hasValue(one) || !(moving.some(hasValue) || isOutgrown(program, one, lead)),
  );
  const move = (kept: readonly Declaration[]): Proposal =>
    moveObjectsToOwners(program, [...moving, ...inseparableFrom(lead)], {
      staying: kept,
      alternatives: twins.map(({ file }) => file),
    });
  const moved = withFewestOwners(move, staying);
  return { ...moved, edits: [...merged.flatMap((one) => turnIntoDeclaration(program, one)), ...moved.edits] };
}

/** One program's own tentative definition is no reason to give every other program one. It goes as a duplicate. */
function withFewestOwners(
  move: (staying: readonly Declaration[]) => Proposal,
  staying: readonly Declaration[],
): Proposal {
  const countOf = (result: Proposal | Declined): number =>
    result instanceof Declined || result.unsafe
      ? Infinity
      : new Set(result.edits.filter(({ owns }) => owns).map(({ file }) => file)).size;
  const firm = staying.filter((one) => one.role === "definition" || one.file.readOnly || one.traits.has("placed"));
  const usual = attempt(() => move(staying));
  const shared = countOf(usual) > 1 && firm.length < staying.length ? attempt(() => move(firm)) : usual;
  const best = countOf(shared) < countOf(usual) ? shared : usual;
  if (best instanceof Declined) throw best;
  return best;
}

function report(unread: UnreadDefinition): Outcome {
  const { list, unknownWord: word } = unread;
  if (list)
    return skip(
      unread,
      `defines each entry of ${list.path} in a header`,
      "Make it declare them extern, and read the list again in one source to define them.",
    );
  return skip(
    unread,
    "seems to be defined in a header, but its statement is not understood",
    word ? `Say what ${word} is: -D${word}= or -D${word}=WORDS.` : "Move the definition by hand.",
  );
}

export default defineTransform({
  name: "header-variables",
  summary: "Declare a header's variables extern, and define each once.",

  *run({ program }) {
    for (const collision of collisionsInHeaders(program, "variable")) {
      const [variable] = collision.inHeaders as [Declaration];
      if (collision.inSources.length === 0 && collision.inHeaders.every((one) => isAccident(program, one))) {
        yield change(variable, "is a variable that nothing uses, where a type's name was meant", () => ({
          edits: collision.inHeaders.flatMap((one) => removeDeclaration(program, one)),
          removes: [variable.name],
        }));
        continue;
      }
      yield change(variable, "is defined in a header", () => {
        if (variable.traits.has("device"))
          decline(
            "an extern device variable needs relocatable device code",
            "Build with -rdc=true, and move it by hand.",
          );
        return moveAll(program, collision);
      });
    }
    for (const unread of unreadDefinitions(program)) yield report(unread);
  },
});
