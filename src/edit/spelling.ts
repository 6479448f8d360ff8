import { posix } from "node:path";
import { cached } from "../program/cache.js";
import { sourcesByFolder } from "../program/coverage.js";
import { armChain, type CodeFile, contains, textOf } from "../program/file.js";
import { servedBy } from "../program/include-choice.js";
import type { Candidate } from "../program/include-search.js";
import { type Edge, edgeOf, edgesInto, edgesOf, resolve } from "../program/includes.js";
import { mayMeet } from "../program/links.js";
import { baseName, folderOf, isWithin } from "../program/paths.js";
import type { Program } from "../program/program.js";
import { baseArmOf } from "../program/providers.js";
import { toFileText } from "../source/encoding.js";
import type { Span } from "../syntax/facts.js";

/** The include folders that a unit cannot be compiled without. */
function rootsUsed(program: Program, unit: CodeFile): string[] {
  const roots = new Set<string>();
  const whole = armChain(baseArmOf(program, unit));
  const isAtHome = ({ root }: Candidate): boolean => isWithin(unit.path, servedBy(root ?? ""));
  const surelyRead = new Set([unit]);
  for (const file of surelyRead) {
    for (const edge of edgesOf(program, file)) {
      const { arm, spelling } = edge.include;
      const { files, candidates } = resolve(program, edge, unit);
      // An include under `#if`, or one of several boards' headers, shows folders that only some configurations have.
      if ((arm && !whole.includes(arm)) || candidates.length !== 1) continue;
      for (const target of files) surelyRead.add(target);
      const { root } = candidates[0]!;
      const isGuess = edge.lookup.candidates.some((other) => other.root !== root && isAtHome(other));
      if (root !== undefined && !isGuess && !spelling.startsWith("..")) roots.add(root);
    }
  }
  return [...roots];
}

const mostModels = 20;

/** The include folders that a unit is sure to be compiled with. */
const rootsOf = cached((program, unit: CodeFile): ReadonlySet<string> => {
  const { build, workspace } = program;
  const compilations = build.compilations.get(unit.path) ?? [];
  const stated = compilations[0]?.includePaths.filter((path) =>
    compilations.every((one) => one.includePaths.includes(path)),
  );
  // Where no build file says otherwise, a source is built as those beside it in its link are.
  const beside = build.listed.has(unit.path) ? [] : (sourcesByFolder(program).get(folderOf(unit.path)) ?? []);
  const models = [
    unit,
    ...beside.slice(0, mostModels).filter((other) => unit.created || mayMeet(program, unit, other)),
  ];
  const used = models.flatMap((model) => rootsUsed(program, model));
  return new Set([...workspace.settings.includePaths, ...(stated ?? []), ...used]);
});

const flagsOf = cached((program, unit: CodeFile): string =>
  JSON.stringify([
    program.build.listed.get(unit.path)?.origin,
    program.build.compilations.get(unit.path)?.map(({ includePaths }) => includePaths) ?? folderOf(unit.path),
  ]),
);

/** Whether, as far as can be told, two units are compiled with the same include folders. */
export const areBuiltAlike = (program: Program, a: CodeFile, b: CodeFile): boolean =>
  flagsOf(program, a) === flagsOf(program, b);

/** Whether an include in a header will find its file when this unit reads it. */
export function isFindable(program: Program, edge: Edge, unit: CodeFile): boolean {
  const { candidates } = resolve(program, edge, unit);
  return candidates.some(({ root }) => root === undefined || rootsOf(program, unit).has(root));
}

/** How a file, read by some units, is to name a header: `"a.h"` or `<lib/a.h>`. */
export function spellInclude(program: Program, file: CodeFile, header: CodeFile, units: readonly CodeFile[]): string {
  const works = (spelling: string, form: "quoted" | "angled"): boolean => {
    const include = { spelling, form, next: false, start: 0, end: 0, arm: undefined, atFileScope: true };
    const edge = edgeOf(program, file, include, program.workspace.search.lookUp(file.path, include));
    return (units.length > 0 ? units : [file]).every((unit) => {
      const { files } = resolve(program, edge, unit);
      return files.length === 1 && files[0] === header && isFindable(program, edge, unit);
    });
  };
  const isNear = ({ from }: Edge): number => Number(folderOf(from.path) === folderOf(file.path));
  const written = edgesInto(program, header)
    .filter(({ include }) => include.form !== "computed" && include.start < include.end && !include.next)
    .filter(
      ({ include }) => include.spelling.endsWith(toFileText(baseName(header.path))) && !include.spelling.includes("\\"),
    )
    .sort((a, b) => isNear(b) - isNear(a));
  const tried = new Set<string>();
  for (const { include } of written) {
    const text = include.form === "angled" ? `<${include.spelling}>` : `"${include.spelling}"`;
    if (!tried.has(text) && works(include.spelling, include.form as "quoted")) return text;
    tried.add(text);
  }

  const relative = posix.relative(`/${folderOf(file.path)}`, `/${header.path}`);
  if (!relative.includes("/")) return `"${toFileText(relative)}"`;
  const throughRoots = [...rootsOf(program, units[0] ?? file)]
    .filter((root) => isWithin(header.path, root))
    .map((root) => toFileText(root ? header.path.slice(root.length + 1) : header.path))
    .sort((a, b) => a.length - b.length);
  const isNew = !program.file(header.path);
  const isSure = (spelling: string): boolean =>
    isNew
      ? units.every((unit) => [...rootsOf(program, unit)].some((root) => posix.join(root, spelling) === header.path))
      : works(spelling, "quoted");
  return `"${throughRoots.find(isSure) ?? toFileText(relative)}"`;
}

/** Text that moves from a span of one file to another, with its includes spelled so that they find the same files. */
export function withIncludesFor(program: Program, owner: CodeFile, from: CodeFile, span: Span, text: string): string {
  if (folderOf(owner.path) === folderOf(from.path)) return text;
  let result = text;
  for (const edge of edgesOf(program, from)) {
    const { form, spelling, start } = edge.include;
    if (form !== "quoted" || !contains(span, start)) continue;
    const [target] = resolve(program, edge, owner).files;
    if (target?.path !== posix.join(folderOf(from.path), spelling)) continue;
    const spelled = spellInclude(program, owner, target, [owner]);
    const directive = textOf(from, edge.include);
    result = result.replace(directive, () => directive.replace(`"${spelling}"`, () => spelled));
  }
  return result;
}
