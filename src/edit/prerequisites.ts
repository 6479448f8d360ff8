// Many headers compile only after others. A source that already includes one shows what it needs.
import { isLibraryName, isStandardHeader, libraryHeadersOf } from "../program/c-library.js";
import { cached, groupBy, ofFile, remember } from "../program/cache.js";
import { seenFrom } from "../program/conditions.js";
import { armAt, armChain, type CodeFile, isSource } from "../program/file.js";
import { namesTested } from "../program/if-tests.js";
import { edgesOf, resolve, unitsSeeing } from "../program/includes.js";
import { sharedDepth } from "../program/paths.js";
import type { Program } from "../program/program.js";
import { baseCondition } from "../program/reach.js";
import { standardOf } from "../program/standards.js";
import { isDefinition } from "../program/symbols.js";
import { isKernel } from "../program/kernel.js";
import { meaningOf, type Moment, momentOf, precedes, viewOf } from "../program/view.js";
import { isKeyword, tokensOf } from "../program/words.js";
import { spell } from "../syntax/names.js";

/** A unit about to read some files for the first time. */
export interface Exposure {
  readonly unit: CodeFile;
  readonly moment: Moment;
  readonly header: CodeFile;
  /** The header and all that it leads to, and those of them that are new to the unit. */
  readonly closure: ReadonlySet<CodeFile>;
  readonly fresh: readonly CodeFile[];
  /** Headers outside the tree that it will include first. */
  readonly given: readonly string[];
}

/** The spellings of the headers outside the tree that a unit has read by some moment. */
export function outsideBefore(program: Program, unit: CodeFile, moment: Moment): Set<string> {
  const view = viewOf(program, unit);
  const earlier = view.outside.filter(({ from, include }) => precedes(view, { file: from, at: include.start }, moment));
  return new Set(earlier.map(({ include }) => include.spelling));
}

/** The spellings of the headers outside the tree that some files include. */
export function outsideOf(program: Program, files: Iterable<CodeFile>, unit: CodeFile): Set<string> {
  const edges = [...files].flatMap((file) => edgesOf(program, file));
  return new Set(
    edges.filter((edge) => !resolve(program, edge, unit).files.length).map(({ include }) => include.spelling),
  );
}

const providersOfName = (hasCode: boolean) =>
  cached((program, id: number): { readonly macros: CodeFile[]; readonly all: CodeFile[] } => {
    const macros = program.isMacro(id) ? program.macros(spell(id)).flatMap(({ path }) => program.file(path) ?? []) : [];
    const declared = program
      .named(id)
      .filter((one) =>
        one.kind === "tag" ? isDefinition(one) : hasCode || one.kind === "typedef" || one.kind === "enumerator",
      );
    return { macros, all: [...new Set([...macros, ...declared.map(({ file }) => file)])] };
  }, 200_000);

const [providersForCode, providersForTypes] = [providersOfName(true), providersOfName(false)];

const providersIn = ({ facts }: CodeFile): typeof providersForCode =>
  facts.references.length > 0 ? providersForCode : providersForTypes;

/** The files from which a header could get a name that it mentions. */
export const filesProviding = (program: Program, header: CodeFile, name: number): readonly CodeFile[] =>
  providersIn(header)(program, name).all;

/** A word that is used as a type or an attribute, and that nothing in the tree declares. */
export function foreignType(program: Program, file: CodeFile): string | undefined {
  const tokens = tokensOf(file).filter(({ kind }) => kind !== "comment");
  const isUnknown = (word: string): boolean =>
    !isKeyword(word, file.language) && !isLibraryName(word) && !program.isMacro(word) && !program.named(word).length;
  return tokens.find(
    ({ kind, text }, index) =>
      kind === "identifier" &&
      (tokens[index + 1]?.kind === "identifier" ||
        ["*", "::", "&"].includes(tokens[index + 1]?.text ?? "") ||
        /^[A-Z_]{3,}$/.test(text)) &&
      !/^(struct|union|class|namespace|typename)$/.test(tokens[index - 1]?.text ?? "") &&
      isUnknown(text),
  )?.text;
}

/** An `#error` or `#warning` that a unit may reach where a present includer does not, since their flags differ. */
function complaintIn(program: Program, file: CodeFile, unit: CodeFile, witness: CodeFile | undefined): boolean {
  const flagsOf = ({ path }: CodeFile, name: string): string =>
    [...new Set(program.build.compilations.get(path)?.map(({ defines }) => defines.get(name) ?? "-"))].sort().join();
  const differs = (name: string): boolean =>
    program.build.macros.has(name) && (!witness || flagsOf(unit, name) !== flagsOf(witness, name));
  return mayComplain(file, differs);
}

/** Whether a file has an `#error` or `#warning` that depends on a doubtful macro, or on none. */
export const mayComplain = (file: CodeFile, isDoubtful: (macro: string) => boolean): boolean =>
  complaintsIn(file).some((at) => {
    const arms = armChain(armAt(file, at));
    return (
      arms.length === 0 || arms.flatMap(({ conditional }) => conditional.arms.flatMap(namesTested)).some(isDoubtful)
    );
  });

const complaintsIn = ofFile((file) =>
  tokensOf(file).flatMap(({ kind, text, start }) =>
    kind === "directive" && /^#\s*(error|warning)/.test(text) ? start : [],
  ),
);

/** Whether a file's code has only been compiled under a later standard than a unit's. */
function isTooNew(program: Program, file: CodeFile, unit: CodeFile, witness: CodeFile | undefined): boolean {
  if (witness?.language !== unit.language) return false;
  const hasCode = unit.language === "c++" || file.facts.references.length > 0 || /\binline\b|^\s*\/\//m.test(file.text);
  const [ours, theirs] = [standardOf(program, unit), standardOf(program, witness)];
  return hasCode && ours !== undefined && ours < (theirs ?? Infinity) && ours < (unit.language === "c" ? 1999 : 2017);
}

function lackBeside(program: Program, exposure: Exposure, witness: CodeFile | undefined): string | undefined {
  const { unit, moment, header, closure, fresh } = exposure;
  const view = viewOf(program, unit);
  const other = witness && viewOf(program, witness);
  const then = other && momentOf(other, { file: header, at: 0 });
  const [ourFiles, theirFiles] = [new Map<CodeFile, boolean>(), new Map<CodeFile, boolean>()];
  const weHave = (file: CodeFile): boolean => remember(ourFiles, file, () => precedes(view, { file, at: -1 }, moment));
  const theyHave = (file: CodeFile): boolean =>
    !other || remember(theirFiles, file, () => precedes(other, { file, at: -1 }, then!));
  const isSetEarlier = (source: CodeFile, name: string, at: number): boolean =>
    program.macrosIn(source).some((macro) => macro.name === name && macro.start < at);
  const ours = new Set([
    ...exposure.given,
    ...outsideBefore(program, unit, moment),
    ...outsideOf(program, closure, unit),
  ]);
  const theirs = witness ? [...outsideBefore(program, witness, then!)].filter((spelling) => !ours.has(spelling)) : [];
  const hasVendorHeader = [...ours].some((spelling) => !isStandardHeader(spelling));

  for (const file of fresh) {
    if (complaintIn(program, file, unit, witness)) return `it may reach an #error or #warning in ${file.path}`;
    if (isTooNew(program, file, unit, witness)) return `${file.path} has only been compiled under a later standard`;
    const providersOf = providersIn(file);
    for (const id of file.facts.mentions) {
      const { macros, all } = providersOf(program, id);
      const name = spell(id);
      if (macros.includes(unit) && isSetEarlier(unit, name, moment[0]!) && !macros.some((one) => closure.has(one)))
        return `its own macro ${name} would change ${file.path}`;
      if (all.some((one) => closure.has(one) && (one !== file || !macros.includes(one) || macros.length === 1))) {
        const intruder =
          !macros.some((one) => closure.has(one)) &&
          macros.find((one) => one !== unit && weHave(one) && !theyHave(one));
        if (intruder) return `the macro ${name} of ${intruder.path} would change ${file.path}`;
        continue;
      }
      const isGiven = (one: CodeFile): boolean =>
        !closure.has(one) && (isSource(one) ? one === witness && isSetEarlier(one, name, then![0]!) : theyHave(one));
      const given = all.find(isGiven);
      const had = all.find((one) => !isSource(one) && !closure.has(one) && weHave(one));
      if (given && !had) return `${file.path} needs ${name} from ${given.path} first`;
      if (had && !given && witness && macros.includes(had))
        return `the macro ${name} of ${had.path} would change ${file.path}`;
      const headers = all.length === 0 || !had ? libraryHeadersOf(name) : [];
      const isLacking = headers.length > 0 && !headers.some((spelling) => ours.has(spelling));
      if (
        isLacking &&
        (witness ? theirs.length > 0 : !hasVendorHeader) &&
        /_t$|^[A-Z]|^(bool|true|false|va_list)$/.test(name)
      )
        return `${file.path} needs <${headers[0]}> first`;
    }
    const foreign = theirs.length > 0 && foreignType(program, file);
    if (foreign) return `${file.path} may need <${theirs[0]}> first, for ${foreign}`;
  }
  return undefined;
}

/**
 * Kbuild compiles each source only in some configurations, so a header's includers show nothing about the others.
 * Files that disagree on a macro rely on a setting to keep them apart.
 */
function relianceOnSettings(program: Program, { fresh }: Exposure): string | undefined {
  const macros = fresh.flatMap((file) => program.macrosIn(file));
  for (const [name, all] of groupBy(macros, (macro) => macro.name)) {
    if (all.some(({ body, arm }) => !body || armChain(arm).flatMap(namesTested).includes(name))) continue;
    const other = all.find((macro) => macro.path !== all[0]!.path && meaningOf(macro) !== meaningOf(all[0]!));
    if (other) return `${all[0]!.path} and ${other.path} may both define ${name}`;
  }
  return undefined;
}

/** The tags that a file first names among parameters, where that would declare them for one prototype alone. */
function tagsAssumedBy(file: CodeFile): string[] {
  const tokens = tokensOf(file).filter(({ kind }) => kind !== "comment");
  const isAssumed = new Map<string, boolean>();
  let depth = 0;
  for (const [index, { text }] of tokens.entries()) {
    depth += text === "(" ? 1 : text === ")" ? -1 : 0;
    const next = tokens[index + 1];
    if ((text === "struct" || text === "union") && next?.kind === "identifier" && !isAssumed.has(next.text))
      isAssumed.set(next.text, depth > 0);
  }
  return [...isAssumed].flatMap(([tag, assumed]) => (assumed ? tag : []));
}

/** A tag of the tree that C would meet first among some parameters. */
function lackOfTag(program: Program, { unit, moment, header, fresh }: Exposure): string | undefined {
  if (unit.language !== "c") return undefined;
  for (const file of fresh) {
    for (const tag of tagsAssumedBy(file)) {
      const files = [...new Set(program.named(tag).flatMap((one) => (one.kind === "tag" ? one.file : [])))];
      if (files.length === 0 || files.some((one) => one !== file && fresh.includes(one))) continue;
      const given = baseCondition(program, unit);
      const isOwn = program.named(tag).some((one) => one.kind === "tag" && one.file === unit && one.at < moment[0]!);
      const isHad = isOwn || (seenFrom(program, unit, files, given) ?? Infinity) <= moment[0]!;
      if (!isHad && seenFrom(program, header, files, given, unit) === undefined)
        return `${file.path} needs the tag ${tag} to be declared first`;
    }
  }
  return undefined;
}

/** Up to `most` of some sources, those whose folders are closest to a unit's first. */
export const nearestTo = (unit: CodeFile, sources: readonly CodeFile[], most: number): CodeFile[] =>
  sources.toSorted((a, b) => sharedDepth(b.path, unit.path) - sharedDepth(a.path, unit.path)).slice(0, most);

const mostWitnesses = 4;

/** What a unit lacks, or has too much of, to read a header as its present includers do. As a clause. */
export function lackOf(program: Program, exposure: Exposure): string | undefined {
  const { unit, header } = exposure;
  const reliance = isKernel(program) && relianceOnSettings(program, exposure);
  if (reliance) return reliance;
  const others = unitsSeeing(program, header).filter((other) => other !== unit);
  const nearest = nearestTo(unit, others, mostWitnesses);
  if (unit.language === "c++" && others.length > 0 && others.every(({ language }) => language === "c")) {
    const isCppWord = (id: number): boolean =>
      isKeyword(spell(id), "c++") && !isKeyword(spell(id), "c") && !isLibraryName(spell(id));
    const onlyC = exposure.fresh.find(({ facts }) => facts.references.length > 0 || facts.mentions.some(isCppWord));
    if (onlyC) return `${onlyC.path} has only been compiled as C`;
  }
  let lack: string | undefined;
  for (const witness of nearest.length > 0 ? nearest : [undefined]) {
    const found = lackBeside(program, exposure, witness);
    if (!found) return lackOfTag(program, exposure);
    lack ??= found;
  }
  return lack;
}
