// A header that only one port's sources read, or that all read under an `#if`, may not compile anywhere else.
import { isStandardHeader } from "../program/c-library.js";
import { remember } from "../program/cache.js";
import { includesOutside, seenFrom } from "../program/conditions.js";
import { demandsOf, isPortFolder, isProven } from "../program/coverage.js";
import type { CodeFile } from "../program/file.js";
import { edgesOf, resolve, unitsSeeing } from "../program/includes.js";
import { isKernel } from "../program/kernel.js";
import { type Condition, implies } from "../program/logic.js";
import { folderOf, stemOf } from "../program/paths.js";
import type { Program } from "../program/program.js";
import { rivalsOf } from "../program/providers.js";
import { baseCondition } from "../program/reach.js";
import { viewOf } from "../program/view.js";
import { spell } from "../syntax/names.js";
import { filesProviding, foreignType, mayComplain, nearestTo } from "./prerequisites.js";
import { isFindable } from "./spelling.js";

const isOptional = ({ build }: Program, { path }: CodeFile): boolean => build.listed.get(path)?.when === "sometimes";

/** Whether there is no sign that a build may compile `unit` and leave `other` out. */
function isCompiledWith(program: Program, other: CodeFile, unit: CodeFile): boolean {
  const folder = folderOf(other.path);
  if (folder !== folderOf(unit.path)) return !isOptional(program, other) && !isPortFolder(program, folder);
  return (!isOptional(program, other) || isOptional(program, unit)) && rivalsOf(program, other).size === 0;
}

/** What a header needs that a unit is not sure to have whenever `given` holds, as a clause. */
function unsureNeed(program: Program, unit: CodeFile, header: CodeFile, given: Condition): string | undefined {
  const known = new Map<CodeFile, boolean>();
  const isHad = (file: CodeFile): boolean =>
    file === unit || remember(known, file, () => seenFrom(program, unit, [file], given) !== undefined);
  const hasOutside = (test: (spelling: string) => boolean): boolean => includesOutside(program, unit, test, given);

  const gained = new Set([header]);
  for (const file of gained) {
    for (const edge of edgesOf(program, file)) {
      const { arm, spelling } = edge.include;
      const { files } = resolve(program, edge, unit);
      if (arm || (files.length > 0 && files.every(isHad))) continue;
      const isKnown =
        files.length > 0
          ? isFindable(program, edge, unit)
          : isStandardHeader(spelling) || hasOutside((other) => other === spelling);
      if (!isKnown) return `the others may not find ${spelling}`;
      for (const target of files) gained.add(target);
    }
  }

  const view = viewOf(program, unit);
  const isVendors = (spelling: string): boolean => !isStandardHeader(spelling);
  const losesVendor = view.outside.some(({ include }) => isVendors(include.spelling)) && !hasOutside(isVendors);
  const isSet = (name: string): boolean =>
    program
      .macros(name)
      .flatMap(({ path }) => program.file(path) ?? [])
      .concat(program.mentioning(name).filter(({ facts }) => facts.guard?.name === name))
      .some((file) => gained.has(file) || isHad(file));
  for (const file of gained) {
    if (mayComplain(file, (name) => !isSet(name))) return `the others may reach an #error or #warning in ${file.path}`;
    const word = losesVendor && foreignType(program, file);
    if (word && !word.startsWith("__")) return `the others may lack ${word}`;
    for (const name of file.facts.mentions) {
      const providers = filesProviding(program, file, name);
      if (providers.some((one) => gained.has(one))) continue;
      const seen = providers.filter((one) => view.via.has(one));
      if (seen.length > 0 && !seen.includes(unit) && seenFrom(program, unit, seen, given) === undefined)
        return `the others may lack ${spell(name)}`;
    }
  }
  return undefined;
}

const mostWitnesses = 32;

/** Why a header may not compile in every configuration in which a unit is to read it, as a clause. */
export function portOnly(program: Program, unit: CodeFile, header: CodeFile, given: Condition): string | undefined {
  // A kernel's headers test its settings for themselves.
  if (isKernel(program)) return undefined;
  // The header's own source is built where the header is wanted.
  if (isOptional(program, unit) && stemOf(unit.path) === stemOf(header.path)) return undefined;
  const readers = nearestTo(unit, unitsSeeing(program, header), mostWitnesses);
  const readsIt = (other: CodeFile): boolean =>
    implies(given, baseCondition(program, other)) && seenFrom(program, other, [header], given) !== undefined;
  const isWitness = (other: CodeFile): boolean =>
    (other === unit || isCompiledWith(program, other, unit)) && readsIt(other);
  const need = readers.length > 0 && !readers.some(isWitness) && unsureNeed(program, unit, header, given);
  if (!need) return undefined;
  const sure = readers.filter(readsIt);
  const isLinkedWithOne = demandsOf(program, [{ unit, when: given }]).every((demand) =>
    isProven(program, demand, sure),
  );
  return isLinkedWithOne ? undefined : `only some configurations read it, and ${need}`;
}
