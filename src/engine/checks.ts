// The last line of defence against a transform's mistakes, a plugin's included.
import { groupBy } from "../program/cache.js";
import { conditionOf } from "../program/conditions.js";
import { type CodeFile, type Declaration, isSource } from "../program/file.js";
import { mayMeet } from "../program/links.js";
import { compatible } from "../program/logic.js";
import { isReferenced } from "../program/needs.js";
import type { Program } from "../program/program.js";
import { isDefinition, isSymbol, qualifiedName } from "../program/symbols.js";

const doubtsIn = ({ facts }: CodeFile): number => facts.statements.filter(({ form }) => form === "doubt").length;

export const addsDoubt = (before: CodeFile, after: CodeFile): boolean => doubtsIn(after) > doubtsIn(before);

const definitionsIn = (file: CodeFile): Map<string, Declaration[]> =>
  groupBy(
    file.declarations.filter((one) => isSymbol(one) && isDefinition(one)),
    qualifiedName,
  );

const isStrongVariable = ({ kind, storage, traits, statement, file }: Declaration): boolean =>
  kind === "variable" &&
  storage !== "static" &&
  storage !== "switched" &&
  isSource(file) &&
  !traits.has("weak") &&
  !(file.language === "c++" && (statement.block !== undefined || traits.has("const") || traits.has("constexpr")));

/** The symbols that some new versions of files leave with no definition, or with two in one link, and which it is. */
export function brokenSymbols(program: Program, versions: ReadonlyMap<CodeFile, CodeFile>): Map<string, string> {
  const broken = new Map<string, string>();
  const latest = (file: CodeFile): CodeFile => versions.get(file) ?? file;
  const lost: Declaration[] = [];
  const gained: { source: CodeFile; definition: Declaration }[] = [];
  for (const [source, version] of versions) {
    const [before, after] = [definitionsIn(source), definitionsIn(version)];
    for (const [symbol, [definition]] of before) if (!after.has(symbol)) lost.push(definition!);
    for (const [symbol, all] of after)
      if (!before.has(symbol)) gained.push(...all.map((definition) => ({ source, definition })));
  }
  const gainedByName = groupBy(gained, ({ definition }) => definition.nameId);
  const definersAfter = (nameId: number): typeof gained => [
    ...[...new Set(program.named(nameId).map(({ file }) => file))].flatMap((source) =>
      latest(source)
        .declarations.filter((one) => one.nameId === nameId && isDefinition(one))
        .map((definition) => ({ source, definition })),
    ),
    ...(gainedByName.get(nameId) ?? []),
  ];

  for (const definition of lost) {
    if (isReferenced(program, definition.nameId) && definersAfter(definition.nameId).length === 0)
      broken.set(qualifiedName(definition), "it would be left with no definition");
  }
  for (const { source, definition } of gained) {
    if (!isStrongVariable(definition) || source.created) continue;
    const twin = definersAfter(definition.nameId).find(
      (other) =>
        other.source !== source &&
        !other.source.created &&
        isStrongVariable(other.definition) &&
        other.definition.scope === definition.scope &&
        definition.role === "definition" &&
        other.definition.role === "definition" &&
        compatible(conditionOf(program, definition), conditionOf(program, other.definition)) &&
        mayMeet(program, source, other.source),
    );
    if (twin) broken.set(qualifiedName(definition), `${source.path} and ${twin.source.path} would both define it`);
  }
  return broken;
}
