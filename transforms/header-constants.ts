import {
  anatomyOf,
  change,
  type CodeFile,
  type Copies,
  copiesInHeaders,
  decline,
  defineTransform,
  holdsScalar,
  initializationOf,
  isConstant,
  makeConstexpr,
  mayUseFeature,
  type Outcome,
  type Program,
  type Proposal,
  shareByExtern,
  shareByInline,
  skip,
  turnIntoEnumerator,
  usersOfCopies,
  whyCopiesAreBeyondReach,
  whyEachCopyCounts,
} from "onedef";

/** A value that comes from a constant which is about to be `constexpr` can be so too, one pass later. */
function awaitsAnother(program: Program, { definitions }: Copies, others: ReadonlySet<string>): string | undefined {
  const { timing, cause } = initializationOf(program, definitions[0]);
  const isPending = program
    .named(cause)
    .some((one) => one.kind === "variable" && !one.traits.has("constexpr") && !one.traits.has("inline"));
  return timing === "dynamic" && isPending && others.has(cause) ? cause : undefined;
}

function asConstexpr(program: Program, { definitions }: Copies): Proposal {
  for (const definition of definitions) {
    const { timing, cause } = initializationOf(program, definition);
    if (timing !== "constant")
      decline(`${cause} is not provably a constant expression`, "Keep it, or write constexpr if it compiles.");
  }
  return { edits: definitions.flatMap(makeConstexpr) };
}

/** The table in docs/transforms/header-constants.md. Nothing for a constant that is well as it is. */
function remedyFor(program: Program, copies: Copies, scalars: unknown): (() => Proposal) | undefined {
  const [constant] = copies.definitions;
  const { file, traits } = constant;
  const isScalar = holdsScalar(program, constant);
  const typeBody = anatomyOf(constant)?.typeBody;
  if (mayUseFeature(program, file, "inline variable") && !traits.has("sectioned") && (!typeBody || typeBody.tag))
    // A compiler folds a scalar, so its copies took no space.
    return () => ({ ...shareByInline(program, copies), ...(isScalar && { copiesRemoved: 0 }) });
  if (!isScalar || traits.has("placed")) return () => shareByExtern(program, copies);
  if (traits.has("constexpr") || traits.has("volatile")) return undefined;
  if (mayUseFeature(program, file, "constexpr")) return () => asConstexpr(program, copies);
  if (scalars === "extern") return () => shareByExtern(program, copies);
  return scalars === "enum" ? () => turnIntoEnumerator(program, copies) : undefined;
}

export default defineTransform({
  name: "header-constants",
  summary: "Keep one copy of each constant that a header copies into its includers.",
  options: { scalars: ["keep", "extern", "enum"] },

  *run({ program, options }): Iterable<Outcome> {
    const all = [...copiesInHeaders(program, (one) => one.kind === "variable")].filter(({ definitions }) =>
      definitions.every((one) => isConstant(program, one)),
    );
    const names = new Set(all.map(({ definitions }) => definitions[0].name));
    const usedHeaders = new Map<CodeFile, boolean>();
    const isInUse = (header: CodeFile): boolean => {
      const isUsed = (one: Copies): boolean =>
        one.definitions[0].file === header &&
        !whyCopiesAreBeyondReach(program, one) &&
        usersOfCopies(program, one).length > 0;
      if (!usedHeaders.has(header)) usedHeaders.set(header, all.some(isUsed));
      return usedHeaders.get(header)!;
    };

    for (const copies of all) {
      const [constant] = copies.definitions;
      const remedy = remedyFor(program, copies, options.scalars);
      const reason = `is copied into each of ${copies.holders.length} files`;
      const beyond = remedy && whyCopiesAreBeyondReach(program, copies);
      if (beyond) {
        yield skip(constant, `${reason}, but ${beyond}`, "Move it to a source by hand.");
        continue;
      }
      // Constants of which the tree uses none are for other trees, or for none.
      if (!remedy || !(holdsScalar(program, constant) || isInUse(constant.file))) continue;
      yield change(constant, reason, () => {
        const awaited = mayUseFeature(program, constant.file, "constexpr") && awaitsAnother(program, copies, names);
        if (awaited) decline(`its value comes from ${awaited}, which keeps its copies`, `Settle ${awaited} first.`);
        const counts = whyEachCopyCounts(program, copies);
        const unsafe = counts && { reason: `merging them is unsafe, since ${counts}`, when: "If one copy will do" };
        return { ...remedy(), ...(unsafe && { unsafe }) };
      });
    }
  },
});
