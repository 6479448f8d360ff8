// Whether the standard library's headers, newly read or read in another state, can change what a source means.
import { isStandardHeader, libraryHeadersOf } from "../program/c-library.js";
import { ofFile, remember } from "../program/cache.js";
import type { CodeFile, Declaration } from "../program/file.js";
import { claims, inCSpelling, isLibraryMacro, isStdName } from "../program/library-claims.js";
import type { Program } from "../program/program.js";
import { type Moment, precedes, viewOf } from "../program/view.js";
import type { Macro } from "../syntax/facts.js";
import { spell } from "../syntax/names.js";
import { outsideBefore, outsideOf } from "./prerequisites.js";

const isCppHeader = (spelling: string): boolean => /^[a-z_]+$/.test(spelling);

/** These come in by no other header, so a source that has their words has meanings of its own for them. */
const isNeverImplied = (header: string): boolean => /^(complex|tgmath|termios|iso646|syslog|search)\.h$/.test(header);

/** A name that a unit already uses, and to which a new header would give another meaning. */
function takenUse(program: Program, unit: CodeFile, header: string): string | undefined {
  const had = [...outsideBefore(program, unit, [Infinity])];
  const mayBeImplied = !isNeverImplied(header) && !had.every((other) => isStandardHeader(other));
  // C++ has `abs` and the functions of <math.h> for several types, and a call takes the best in sight.
  const overloads = (name: string): boolean =>
    unit.language === "c++" &&
    (name === "abs"
      ? /^(math|stdlib)\.h$/.test(header)
      : header === "math.h" && libraryHeadersOf(name)[0] === header && !isLibraryMacro(name));
  const isTaken = (name: string): boolean =>
    overloads(name) ||
    (!mayBeImplied &&
      isLibraryMacro(name) &&
      name !== "NULL" &&
      claims(header, name) &&
      !had.some((other) => claims(other, name)));
  for (const { facts } of viewOf(program, unit).via.keys()) {
    const id = facts.mentions.find((one) => isTaken(spell(one)));
    if (id !== undefined) return spell(id);
  }
  return undefined;
}

const opensStd = ofFile(({ text }) => /\busing\s+namespace\s+(::)?std\b/.test(text));

/** A global of some files that would be ambiguous with one of namespace `std`, in a unit that uses both bare. */
export function clashWithStd(program: Program, unit: CodeFile, files: Iterable<CodeFile>): string | undefined {
  if (unit.language !== "c++") return undefined;
  const own = [...viewOf(program, unit).via.keys()];
  if (!own.some(opensStd)) return undefined;
  for (const file of files) {
    const rival = file.declarations.find(
      ({ name, nameId, scope }) =>
        scope === "" && isStdName(name) && own.some(({ facts }) => facts.mentions.includes(nameId)),
    );
    if (rival) return `${rival.name} of ${file.path} may be ambiguous with std::${rival.name}`;
  }
  return undefined;
}

/** For each header, the first thing in a file whose name it claims. */
const claimedIn = ofFile(() => new Map<string, Declaration | Macro | undefined>());

/** What stops a unit from including standard headers that it does not include yet. */
export function clashOfLibrary(program: Program, unit: CodeFile, headers: ReadonlySet<string>): string | undefined {
  if (headers.size === 0) return undefined;
  const files = [...viewOf(program, unit).via.keys()];
  for (const header of headers) {
    for (const file of files) {
      const own = remember(claimedIn(file), header, () =>
        [...file.declarations, ...program.macrosIn(file)].find(({ name }) => claims(header, name)),
      );
      if (own) return `<${header}> also declares ${own.name}, which ${file.path} has`;
    }
    const taken = isStandardHeader(inCSpelling(header)) && takenUse(program, unit, header);
    if (taken) return `<${header}> may change what ${taken} means`;
  }
  return [...headers].some(isCppHeader) ? clashWithStd(program, unit, files) : undefined;
}

const librarySetting = /^(_[A-Z_\d]+_SOURCE|_FILE_OFFSET_BITS|_TIME_BITS|__STDC_\w+|_USE_MATH_DEFINES|F_CPU|NDEBUG)$/;

const namesSetting = ofFile(({ facts }) => facts.mentions.some((name) => librarySetting.test(spell(name))));

/** What stops a unit from reading some files at a moment, because of macros that only the C library's headers test. */
export function clashOfSettings(
  program: Program,
  unit: CodeFile,
  moment: Moment,
  files: readonly CodeFile[],
): string | undefined {
  const view = viewOf(program, unit);
  const settingsIn = (file: CodeFile): Macro[] =>
    namesSetting(file) ? program.macrosIn(file).filter(({ name }) => librarySetting.test(name)) : [];
  const isLibraryReadLater = (): boolean =>
    view.outside.some(({ from, include }) => !precedes(view, { file: from, at: include.start }, moment));
  for (const file of files) {
    const changes = ({ name }: Macro): boolean =>
      name === "NDEBUG"
        ? program.mentioning("assert").some((user) => view.via.has(user))
        : !view.via.has(file) && !settingsIn(unit).some((own) => own.name === name) && isLibraryReadLater();
    const setting = settingsIn(file).find(changes);
    if (setting) return `its macro ${setting.name} would change the C library's headers`;
  }
  const late = settingsIn(unit).find(({ start }) => start >= moment[0]!);
  if (late && outsideOf(program, files, unit).size > 0 && isLibraryReadLater())
    return `it would read the C library's headers before ${late.name} is set`;
  return undefined;
}
