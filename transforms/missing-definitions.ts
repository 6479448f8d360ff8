import {
  anatomyOf,
  areLinked,
  change,
  type Declaration,
  declaratorOf,
  decline,
  define,
  defineTransform,
  describeType,
  type Edit,
  foreignLibraries,
  isCompiledWhenever,
  isCompleteType,
  mayBeCompiledTogether,
  ownersFor,
  type Program,
  respecify,
  skip,
  typesAgree,
  type UndefinedSymbol,
  undefinedSymbols,
  where,
} from "onedef";

/** Declines unless zero is a value that a definition could give it, in a type that all agree on. */
function demandDefinable(program: Program, declarations: readonly Declaration[], variable: Declaration): void {
  const other = declarations.find(
    (one) => mayBeCompiledTogether(program, one, variable) && !typesAgree(program, one, variable),
  );
  if (other)
    decline(
      `it is ${describeType(variable)} there and ${describeType(other)} at ${where(other)}`,
      "Correct one of them, then run again.",
    );
  if (variable.traits.has("const") || declaratorOf(variable)?.type.kind === "reference")
    decline("it needs a value", "Define it by hand.");
  if (!isCompleteType(program, variable)) decline("its size is not known", "Define it by hand.");
}

/** With no header, a source's own `extern` becomes the definition, if that source is linked with every user. */
function defineInPlace(program: Program, variable: Declaration, { declarations, uses }: UndefinedSymbol): Edit[] {
  const { file, statement } = variable;
  const servesAll = uses.every(({ unit }) => unit === file || areLinked(program, unit, file));
  const isPlain = !statement.enclosing && anatomyOf(variable)?.keywords.has("extern");
  if (!servesAll || !isPlain || !isCompiledWhenever(program, [variable], declarations))
    decline("no header declares it", "Declare it in a header, then run again.");
  return respecify(program, variable, { drop: ["extern"] });
}

function defineVariable(program: Program, symbol: UndefinedSymbol): Edit[] {
  const { declarations } = symbol;
  const variable = declarations.find((one) => isCompleteType(program, one)) ?? declarations[0]!;
  demandDefinable(program, declarations, variable);
  if (variable.file.role === "source") return defineInPlace(program, variable, symbol);
  // Each arm of an #if may give it another type.
  const arms = declarations.filter(
    (one) => one === variable || (one.file === variable.file && !mayBeCompiledTogether(program, one, variable)),
  );
  for (const one of arms) demandDefinable(program, declarations, one);
  return ownersFor(program, arms).flatMap((owner) => arms.flatMap((one) => define(program, one, owner)));
}

export default defineTransform({
  name: "missing-definitions",
  summary: "Define the variables that are declared and used but defined nowhere, and report such functions.",

  *run({ program }) {
    const libraries = foreignLibraries(program);
    for (const symbol of undefinedSymbols(program)) {
      const { declarations, uses, hidden } = symbol;
      const first = declarations[0]!;
      const reason = `is used at ${where(uses[0]!)}, and no source defines it`;
      if (hidden)
        yield skip(
          first,
          `is used at ${where(uses[0]!)}, and its only definition is private to ${where(hidden)}`,
          "Make that one external, or define another.",
        );
      else if (libraries.length > 0)
        yield skip(first, reason, `Define it, unless the library ${libraries.slice(0, 3).join(" or ")} does.`);
      else if (first.kind === "function") yield skip(first, reason, "Write it, or link what defines it.");
      else
        yield change(first, reason, () => ({
          edits: defineVariable(program, symbol),
          unsafe: { reason: "a file that is missing may have given it a value", when: "If it is to start at zero" },
        }));
    }
  },
});
