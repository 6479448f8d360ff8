import {
  attempt,
  change,
  type Declaration,
  declaratorOf,
  Declined,
  defineTransform,
  describeType,
  type Edit,
  externsInSources,
  type Outcome,
  type Program,
  reachesPastLocal,
  replaceWithHeader,
  skip,
  type SourceExterns,
  typesAgree,
  where,
} from "onedef";

const reason = "is declared in a source";

function lacksParameters(declaration: Declaration): boolean {
  const type = declaratorOf(declaration)?.type;
  return type?.kind === "function" && type.parameters === undefined && declaration.file.language === "c";
}

/** Why an extern must stay, whatever header there is. */
function objectionTo(program: Program, extern: Declaration, { definitions }: SourceExterns): Outcome | undefined {
  if (extern.traits.has("renamed"))
    return skip(extern, `${reason}, under another name`, "Leave it, since other files must not see that.");
  if (reachesPastLocal(extern))
    return skip(extern, `${reason}, to reach past a local of the same name`, "Rename the local, then run again.");
  const other = definitions.find((definition) => !typesAgree(program, extern, definition));
  if (!other) return undefined;
  if (lacksParameters(extern) && !lacksParameters(other))
    return skip(
      extern,
      `is declared here without the parameters that it has at ${where(other)}`,
      "Check its calls and add the parameters, then run again.",
    );
  return skip(
    extern,
    `is declared ${describeType(extern)} here and defined ${describeType(other)} at ${where(other)}`,
    "Correct the declaration, then run again.",
  );
}

export default defineTransform({
  name: "source-externs",
  summary: "Declare another module's symbols once, in its header, and include that.",

  *run({ program, selected }) {
    for (const symbol of externsInSources(program)) {
      if (symbol.definitions.some(({ name, traits }) => name === "main" || traits.has("inline"))) continue;
      const replaced = new Map<Declaration, Edit[]>();
      for (const extern of symbol.externs.filter((one) => selected(one) && !one.file.readOnly)) {
        const objection = objectionTo(program, extern, symbol);
        const edits = objection ? undefined : attempt(() => replaceWithHeader(program, extern, symbol));
        if (edits instanceof Declined) yield skip(extern, `${reason}, but ${edits.reason}`, edits.remedy);
        else if (edits) replaced.set(extern, edits);
        else yield objection!;
      }
      const [first] = replaced.keys();
      if (first) yield change(first, reason, [...replaced.values()].flat());
    }
  },
});
