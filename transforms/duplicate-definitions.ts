import {
  anatomyOf,
  areLinked,
  arrayLengthOf,
  change,
  collisionsInSources,
  type Declaration,
  declaredByHeaderFrom,
  decline,
  defineTransform,
  describeType,
  type Edit,
  functionsDefinedTwice,
  generatedTwinOf,
  haveSameElementType,
  headersDeclaring,
  headersOfModule,
  initializerTextOf,
  isDispensable,
  isExternal,
  mayCollide,
  needsArrayBound,
  type Outcome,
  type Program,
  removeDeclaration,
  skip,
  turnIntoDeclaration,
  typesAgree,
  userBeforeMainOf,
  where,
} from "onedef";

const hasValue = (definition: Declaration): boolean => definition.role === "definition";

const isZero = (definition: Declaration): boolean =>
  definition.file.language === "c" && /^(0|NULL|\{ 0 \})$/.test(initializerTextOf(definition) ?? "");

/** A linker gave merged definitions the strictest of their alignments. */
const isAligned = (definition: Declaration): boolean =>
  anatomyOf(definition)?.decorations.some(({ start, end }) => /align/i.test(definition.file.text.slice(start, end))) ??
  false;

/** Why a linker could never have merged two definitions soundly, if there is a reason. */
function conflictOf(program: Program, a: Declaration, b: Declaration): string | undefined {
  if (hasValue(a) && hasValue(b) && initializerTextOf(a) !== initializerTextOf(b))
    return `has one value here and another at ${where(b)}`;
  if (typesAgree(program, a, b)) return undefined;
  const [ours, theirs] = [arrayLengthOf(program, a), arrayLengthOf(program, b)];
  const larger = ours === undefined || theirs === undefined ? undefined : ours > theirs ? a : b;
  const isMergeable = larger && haveSameElementType(program, a, b) && !hasValue(larger === a ? b : a);
  return isMergeable ? undefined : `is defined ${describeType(a)} here and ${describeType(b)} at ${where(b)}`;
}

/** From the least fit to keep the definition to the most. */
function byFitness(program: Program, definitions: readonly Declaration[]): Declaration[] {
  const merits = (one: Declaration): number[] => [
    Number(hasValue(one)),
    arrayLengthOf(program, one) ?? 0,
    Number(one.traits.has("placed")),
    Number(isAligned(one)),
    Number(one.file.readOnly !== undefined),
    Number(userBeforeMainOf(program, one) !== undefined),
    definitions.filter((other) => mayCollide(program, one, other)).length,
    Number(
      [...headersDeclaring(program, one).keys()].some((header) => headersOfModule(program, one.file)[0] === header),
    ),
    Number(!one.file.declarations.some(({ name }) => name === "main")),
    -definitions.indexOf(one),
  ];
  const scores = new Map(definitions.map((one) => [one, merits(one)]));
  return definitions.toSorted(
    (a, b) =>
      scores
        .get(a)!
        .map((merit, i) => merit - scores.get(b)![i]!)
        .find(Boolean) ?? 0,
  );
}

function demote(program: Program, definition: Declaration, kept: Declaration): Edit[] {
  const user = userBeforeMainOf(program, definition);
  if (user)
    decline(
      `${user.name} at ${where(user)} needs it before main, when another source may not have constructed it`,
      "Make it a static local of a function that returns it.",
    );
  const isShorter = arrayLengthOf(program, definition) !== arrayLengthOf(program, kept);
  const declared = declaredByHeaderFrom(program, definition);
  const addsNothing =
    anatomyOf(definition)?.decorations.length === 0 &&
    !anatomyOf(definition)?.typeBody &&
    (arrayLengthOf(program, definition) === undefined ||
      !needsArrayBound(program, definition) ||
      hasBoundInHeader(program, definition));
  if (declared !== undefined && declared <= definition.at && addsNothing) return removeDeclaration(program, definition);
  // Code that measures the array goes on seeing the size that it saw.
  const bound =
    isShorter && !needsArrayBound(program, definition, definition.file) ? arrayLengthOf(program, kept) : undefined;
  return turnIntoDeclaration(program, definition, bound?.toString());
}

const hasBoundInHeader = (program: Program, definition: Declaration): boolean =>
  [...headersDeclaring(program, definition).values()].flat().every((one) => arrayLengthOf(program, one) !== undefined);

function* settle(program: Program, definitions: readonly Declaration[]): Iterable<Outcome> {
  const isRival = (a: Declaration, b: Declaration): boolean =>
    mayCollide(program, a, b) && areLinked(program, a.file, b.file);
  for (const a of definitions) {
    for (const b of definitions) {
      const conflict = isRival(a, b) && conflictOf(program, a, b);
      if (conflict)
        return yield skip(a, conflict, "Keep the one that was meant, or make each static if they are unrelated.");
    }
  }

  const kept = new Set(byFitness(program, definitions));
  const demoted = new Map<Declaration, Declaration>();
  for (const definition of kept) {
    const others = [...kept].filter((other) => other.file !== definition.file);
    const rival = others.findLast((other) => isRival(definition, other));
    const isAsGood = (other: Declaration): boolean =>
      (hasValue(other) || !hasValue(definition) || (other.file.readOnly !== undefined && isZero(definition))) &&
      (arrayLengthOf(program, other) ?? 0) >= (arrayLengthOf(program, definition) ?? 0) &&
      (isAligned(other) || !isAligned(definition) || hasValue(other)) &&
      (other.traits.has("placed") || !definition.traits.has("placed"));
    if (!rival || definition.file.readOnly || !isDispensable(program, definition, others.filter(isAsGood))) continue;
    kept.delete(definition);
    demoted.set(definition, rival);
  }

  const [first] = definitions.filter((one) => demoted.has(one));
  if (first) {
    const edits = (): Edit[] => [...demoted].flatMap(([definition, rival]) => demote(program, definition, rival));
    return yield change(first, `is also defined at ${where(demoted.get(first)!)}`, edits);
  }
  for (const a of definitions) {
    const b = definitions.find((other) => isRival(a, other));
    if (!b) continue;
    const doubt =
      (a.statement.arm ?? b.statement.arm)
        ? "some configurations have only one of the two"
        : "either file may be linked without the other";
    return yield skip(
      a,
      `is also defined at ${where(b)}, and ${doubt}`,
      `If every build that uses it has one of them, name that: --owner ${a.name}=FILE. If not, define it in a source that is always linked, or make each static.`,
    );
  }
}

export default defineTransform({
  name: "duplicate-definitions",
  summary: "Keep one definition of a global that several sources define.",

  *run({ program }) {
    for (const definitions of collisionsInSources(program)) yield* settle(program, definitions);
    for (const [one, other] of functionsDefinedTwice(program))
      yield skip(
        one,
        `is also defined at ${where(other)}, and a program needs both files`,
        "Keep one, or make each static.",
      );

    for (const source of program.sources) {
      for (const variable of source.declarations) {
        const twin =
          variable.kind === "variable" && variable.role === "tentative" && generatedTwinOf(program, variable);
        if (!twin || !isExternal(program, variable)) continue;
        const { grammar, isDeclared } = twin;
        yield change(variable, `is also defined by the code generated from ${grammar.path}`, () => ({
          edits: isDeclared ? removeDeclaration(program, variable) : turnIntoDeclaration(program, variable),
          removes: [variable.name],
        }));
      }
    }
  },
});
