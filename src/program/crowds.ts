// A header of a kernel has tens of thousands of readers. Most read it alike, and one can stand in for them.
import type { Arm, Macro } from "../syntax/facts.js";
import { cached, remember } from "./cache.js";
import { armChain, type CodeFile } from "./file.js";
import { namesTested } from "./if-tests.js";
import { isWidelyRead, mayRead, unitsSeeing } from "./includes.js";
import type { Program } from "./program.js";

const namesAround = (arm: Arm | undefined): string[] => armChain(arm).flatMap(namesTested);

/** Some macros, and those on which their definitions depend. */
function withInfluences(program: Program, start: readonly string[]): Set<string> {
  const names = new Set(start);
  for (const name of names)
    for (const { arm } of program.macros(name)) for (const other of namesAround(arm)) names.add(other);
  return names;
}

const standInsFor = cached((program, key: string): ((unit: CodeFile) => CodeFile) => {
  const names = withInfluences(program, key.split(" ").slice(1));
  const paths = new Set([...names].flatMap((name) => program.macros(name).map(({ path }) => path)));
  const setters = [...paths].flatMap((path) => program.file(path) ?? []);
  const common = setters.filter((file) => isWidelyRead(program, file));
  const apart = new Set(setters.flatMap((file) => (isWidelyRead(program, file) ? [] : unitsSeeing(program, file))));
  const flagged = [...names].filter((name) => program.build.macros.has(name));
  const firsts = new Map<string, CodeFile>();
  return (unit) => {
    if (apart.has(unit)) return unit;
    let kind: string = unit.language;
    for (const file of common) kind += mayRead(program, unit, file) ? "1" : "0";
    for (const { defines } of flagged.length > 0 ? (program.build.compilations.get(unit.path) ?? []) : [])
      kind += ` ${flagged.filter((name) => defines.has(name)).join()}`;
    return remember(firsts, kind, () => unit);
  };
});

/**
 * Gives, for a unit that reads an arm of a file, one that reads it alike: neither sets the macros that matter, and
 * both read the same headers that do. Unless the file is widely read, each unit stands for itself.
 */
export function standIns(
  program: Program,
  file: CodeFile,
  arm: Arm | undefined,
  macro?: string,
): (unit: CodeFile) => CodeFile {
  if (!isWidelyRead(program, file)) return (unit) => unit;
  return standInsFor(program, [file.id, ...namesAround(arm), ...(macro ? [macro] : [])].join(" "));
}

/** The same for the meaning of some macros, if a widely read header defines the first. */
export function standInsForMacros(
  program: Program,
  names: readonly string[],
): ((unit: CodeFile) => CodeFile) | undefined {
  const isCommon = ({ path }: Macro): boolean => {
    const file = program.file(path);
    return file !== undefined && isWidelyRead(program, file);
  };
  return program.macros(names[0]!).some(isCommon) ? standInsFor(program, ["macros", ...names].join(" ")) : undefined;
}
