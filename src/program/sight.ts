// Which header declares a symbol, and whether a source sees it there.
import type { Arm } from "../syntax/facts.js";
import { cached, cachedByFile, groupBy, once } from "./cache.js";
import { conditionOf, conditionOfArm, seenFrom } from "./conditions.js";
import { armChain, byPath, type CodeFile, type Declaration } from "./file.js";
import { namesTested } from "./if-tests.js";
import { edgesInto, edgesOf, mayReach, resolve, unitsSeeing } from "./includes.js";
import { always, and, atLeastAnyOf, type Condition, implies, never } from "./logic.js";
import { folderOf, sharedDepth, stemOf } from "./paths.js";
import type { Program } from "./program.js";
import { providersOf } from "./providers.js";
import { dependsOnSwitch, readingOf } from "./switches.js";
import { declarationsOf, isSymbol } from "./symbols.js";
import { haveSameType } from "./types.js";
import { templateLeadingTo } from "./templates.js";
import { viewOf } from "./view.js";

/** Whether an arm is an `#ifndef` that defines its own macro, and so is read once. */
export function isOwnGuard(program: Program, arm: Arm): boolean {
  const name = /^!\s*defined\s*\(?\s*(\w+)\s*\)?$/.exec(arm.test ?? "")?.[1];
  return (
    name !== undefined &&
    arm.conditional.arms[0] === arm &&
    program.macros(name).some((macro) => macro.arm === arm && macro.body)
  );
}

/** When a C compiler takes an arm. It is never an assembler, and a guard around one type is as good as taken. */
export function conditionInC(program: Program, file: CodeFile, arm: Arm | undefined): Condition {
  const isGuard = (link: Arm): boolean =>
    isOwnGuard(program, link) || /^!\s*defined\s*\(?__ASSEMBL(Y|ER)__\)?$/.test(link.test ?? "");
  const isForAssembly = (link: Arm): boolean =>
    /^defined\(__ASSEMBL(Y|ER)__\)$/.test(link.conditional.arms[0]!.test ?? "") && link.test === undefined;
  return armChain(arm)
    .filter((link) => !isGuard(link) && !isForAssembly(link))
    .reduce((when, link) => and(when, conditionOfArm(program, file, link, link.conditional.parent)), always);
}

/** The declarations of a symbol in headers, the `EXTERN` kind included. */
export function headerDeclarationsOf(program: Program, symbol: Declaration): Declaration[] {
  const mayBeOverloaded =
    symbol.kind === "function" && symbol.file.language === "c++" && !symbol.traits.has("c-linkage");
  const isOffered = ({ file, role, storage, statement }: Declaration): boolean =>
    file.role === "header" && !statement.enclosing && (role === "declaration" || storage === "switched");
  return declarationsOf(program, symbol).filter(
    (other) => isOffered(other) && (!mayBeOverloaded || haveSameType(program, symbol, other)),
  );
}

/** Whether a header, once a source reads it, gives that source one of these declarations whenever `given` holds. */
export function declaresWhenever(
  program: Program,
  declarations: readonly Declaration[],
  unit: CodeFile,
  given: Condition,
): boolean {
  const when = ({ file, statement: { arm } }: Declaration): Condition => {
    const differs =
      dependsOnSwitch(program, arm) || armChain(arm).some((link) => namesTested(link).includes("__cplusplus"));
    if (!differs) return conditionInC(program, file, arm);
    return viewOf(program, unit).via.has(file) ? readingOf(program, unit, "off").takes(file, arm) : never;
  };
  return implies(given, atLeastAnyOf(declarations.map(when)));
}

/** The offset from which a declaration's file surely sees a header declare the same symbol, whenever it is compiled. */
export function declaredByHeaderFrom(
  program: Program,
  declaration: Declaration,
  among = headerDeclarationsOf(program, declaration),
): number | undefined {
  const { file } = declaration;
  const given = conditionOf(program, declaration);
  const { via } = viewOf(program, file);
  const headers = [
    ...groupBy(
      among.filter((other) => via.has(other.file)),
      (other) => other.file,
    ),
  ]
    .filter(([, own]) => declaresWhenever(program, own, file, given))
    .map(([header]) => header);
  return headers.length > 0 ? seenFrom(program, file, headers, given) : undefined;
}

const headersByStem = once((program) => groupBy(program.headers, ({ path }) => stemOf(path)));

const providersBehind = cachedByFile((program, header: CodeFile) =>
  header.declarations.filter(isSymbol).flatMap(({ nameId }) => providersOf(program, nameId) ?? []),
);

/** How many of a header's declarations a source defines, and how many any source does. */
function shareOf(program: Program, header: CodeFile, source: CodeFile): { own: number; all: number } {
  const providers = providersBehind(program, header);
  return { own: providers.filter(({ sources }) => sources.includes(source)).length, all: providers.length };
}

/** The headers that speak for a source, the best first: the one with its stem, then those that declare its symbols. */
export const headersOfModule = cached((program, source: CodeFile): readonly CodeFile[] => {
  const included = edgesOf(program, source).flatMap((edge) => {
    const { files } = resolve(program, edge, source);
    return files.length === 1 && files[0]!.role === "header" ? files : [];
  });
  const { via } = viewOf(program, source);
  const isItsOwn = (header: CodeFile): boolean => {
    const { own, all } = shareOf(program, header, source);
    const isNear =
      folderOf(header.path) === folderOf(source.path) ||
      (included.includes(header) && (sharedDepth(header.path, source.path) > 0 || header.path.split("/").length <= 3));
    return own > 0 || (all === 0 && isNear && (via.has(header) || folderOf(header.path) === folderOf(source.path)));
  };
  const stems = (headersByStem(program).get(stemOf(source.path)) ?? []).filter(isItsOwn);
  const others = [...new Set(included)].filter((header) => shareOf(program, header, source).own > 0);
  const rank = (a: CodeFile, b: CodeFile): number =>
    sharedDepth(b.path, source.path) - sharedDepth(a.path, source.path) ||
    shareOf(program, b, source).own - shareOf(program, a, source).own ||
    byPath(a, b);
  return [...new Set([...stems.sort(rank), ...others.sort(rank)])].filter(({ readOnly }) => !readOnly);
});

/** Whether a source may have a header in sight, itself or through a source that includes it. */
export const maySeeHeader = (program: Program, source: CodeFile, header: CodeFile): boolean =>
  mayReach(program, source, new Set([header])) ||
  templateLeadingTo(program, source, header) !== undefined ||
  (edgesInto(program, source).length > 0 &&
    unitsSeeing(program, source).some((unit) => viewOf(program, unit).via.has(header)));
