import { isStandardHeader } from "../program/c-library.js";
import { cached, cachedByName, once, remember } from "../program/cache.js";
import { type CodeFile, type Declaration, isSource } from "../program/file.js";
import { foldersDownTo } from "../program/include-choice.js";
import { baseName, folderOf, inFolder, sharedDepth } from "../program/paths.js";
import type { Program } from "../program/program.js";
import { isDefinition } from "../program/symbols.js";
import { lineEndOf } from "../source/lines.js";
import type { Language } from "../syntax/facts.js";

const drafts = once(() => new Map<string, CodeFile>());

/** The source at a path, or an empty one that comes into being if a change edits it. */
export function sourceAt(program: Program, path: string): CodeFile {
  const language: Language = /\.c$/i.test(path) ? "c" : "c++";
  return (
    program.file(path) ?? remember(drafts(program), path, () => program.workspace.draft(path, "source", language, ""))
  );
}

const withoutExtension = (path: string): string => baseName(path).replace(/\.[^.]*$/, "");

const extensionOf = (path: string): string => /\.[^./]*$/.exec(path)?.[0] ?? "";

const mostModels = 9;

/** The writable files nearest to a path that pass a test, from a list in order of path. */
function nearest(files: readonly CodeFile[], path: string, fits: (file: CodeFile) => boolean = () => true): CodeFile[] {
  const found = new Set<CodeFile>();
  for (const folder of ["", ...foldersDownTo(folderOf(path))].reverse()) {
    const prefix = inFolder(folder, "");
    for (let i = firstFrom(files, prefix); files[i]?.path.startsWith(prefix); i++) {
      if (!files[i]!.readOnly && fits(files[i]!) && found.add(files[i]!).size === mostModels) return [...found];
    }
  }
  return [...found];
}

/** The index of the first file whose path does not sort before some text. */
function firstFrom(files: readonly CodeFile[], text: string): number {
  let [low, high] = [0, files.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (files[middle]!.path < text) low = middle + 1;
    else high = middle;
  }
  return low;
}

function commonest<Value>(values: readonly Value[]): Value | undefined {
  const count = (value: Value): number => values.filter((other) => other === value).length;
  return values.toSorted((a, b) => count(b) - count(a))[0];
}

const sourceStems = once(({ sources }) => new Set(sources.map(({ path }) => withoutExtension(path))));

/** A new source beside a header and named after it, unless that name is taken. */
export function newSourceFor(program: Program, header: CodeFile): CodeFile | undefined {
  const isPeer = ({ language, path }: CodeFile): boolean =>
    language === header.language && !/\.(ino|pde|y|l)$/i.test(path);
  const extension =
    commonest(nearest(program.sources, header.path, isPeer).map(({ path }) => extensionOf(path))) ??
    (header.language === "c" ? ".c" : ".cpp");
  const name = withoutExtension(header.path);
  const free = [name, `${name}_data`].find(
    (stem) => !sourceStems(program).has(stem) && !program.workspace.search.isTaken(stem + extension),
  );
  return free === undefined ? undefined : sourceAt(program, inFolder(folderOf(header.path), free + extension));
}

const macroFor = (name: string): string => name.toUpperCase().replace(/[^A-Z\d]/g, "_");

/** The guarded headers whose style one in a folder follows. */
export const guardModels = cached((program, folder: string): readonly CodeFile[] => {
  const isGuarded = ({ facts }: CodeFile): boolean => Boolean(facts.guard ?? facts.pragmaOnce);
  const models = nearest(program.headers, inFolder(folder, "_"), isGuarded);
  const depthOf = ({ path }: CodeFile): number => sharedDepth(path, inFolder(folder, "_"));
  return models.filter((model) => depthOf(model) === depthOf(models[0]!));
});

/** A guard with `*` for the header's name and `?` for its extension. */
function patternOf({ facts: { guard }, path }: CodeFile): string {
  const stem = macroFor(withoutExtension(path));
  const parts = new RegExp(`^((?:\\w*_)?)${stem}(_+H(?:PP|XX|H)?)((?:_[A-Z]*)*)$`).exec(guard!.name);
  if (!parts) return "*_?";
  return `${parts[1]}*${parts[2] === macroFor(extensionOf(path)) ? "_?" : parts[2]}${parts[3]}`;
}

const guardsGiven = once(() => new Map<string, string>());

/** An unused macro to guard the header at a path, named as the guards near it are. */
export function guardNameFor(program: Program, path: string): string {
  const models = guardModels(program, folderOf(path)).filter((model) => model.facts.guard && model.path !== path);
  const pattern = (commonest(models.map(patternOf)) ?? "*_?").replace("_?", macroFor(extensionOf(path)));
  const stem = withoutExtension(path);
  // The C library guards its own headers with `_TIME_H` and the like.
  const isSystem =
    pattern.startsWith("_") &&
    (systemStems.test(stem) ||
      isStandardHeader(`${stem.toLowerCase()}.h`) ||
      /^(types|stat|param|select|socket|file)$/i.test(stem));
  const stems = [stem, `${baseName(folderOf(path)) || "app"}_${stem}`, path.replace(/\.[^.]*$/, "")].slice(
    Number(isSystem),
  );
  const prefix = /[A-Z]\w*(?=\*)/.exec(pattern)?.[0] ?? "";
  const unprefixed = (macro: string): string => (macro.startsWith(prefix) ? macro.slice(prefix.length) : macro);
  const names = stems.map((one) => pattern.replace("*", unprefixed(macroFor(one))).replace(/^(?=\d)/, "H_"));
  const given = guardsGiven(program);
  const isFree = (name: string): boolean =>
    program.mentioning(name).length === 0 && !program.build.macros.has(name) && (given.get(name) ?? path) === path;
  let name = names.find(isFree) ?? names[0]!;
  while (!isFree(name)) name += "_";
  given.set(name, path);
  return name;
}

/** How the headers near a path guard themselves: the macro that a header there would have, or nothing for `#pragma once`. */
export function guardFor(program: Program, path: string): string | undefined {
  const models = guardModels(program, folderOf(path));
  return models.filter(({ facts }) => !facts.guard).length * 2 > models.length
    ? undefined
    : guardNameFor(program, path);
}

const outsideNames = once((program) => {
  const names = new Set<string>();
  const add = (spelling: string): unknown => names.add(baseName(spelling).toLowerCase());
  for (const { facts } of program.files) for (const { spelling } of facts.includes) add(spelling);
  for (const { text } of program.mentioning("__has_include"))
    for (const [, spelling] of text.matchAll(/__has_include\s*\(\s*["<]([^">]+)/g)) add(spelling!);
  return names;
});

const systemStems =
  /^(error|err|features|memory|malloc|io|link|paths|search|regex|glob|elf|ar|pty|term|menu|form|panel|values|wait|poll|sched|util|interrupt|crypt|db|event|endian|alloca|getopt|envz|argz|printf|shadow|utmp|lastlog|fstab|process|direct|share|dos|conio|windows|sleep|power|delay|boot|eeprom|wdt|lock|fuse)$/i;

const isC = ({ file, traits }: Declaration): boolean => file.language === "c" || traits.has("c-linkage");

/** The languages of the sources that declare a name with C linkage. */
const languagesDeclaring = cachedByName((program, name) => {
  const isAcross = (one: Declaration): boolean => one.role === "declaration" && isSource(one.file) && isC(one);
  return [...new Set(program.named(name).flatMap((one) => (isAcross(one) ? one.file.language : [])))];
});

/** Whether a source of the other language declares something that this one defines with C linkage. */
export const servesBothLanguages = (program: Program, source: CodeFile): boolean =>
  source.declarations.some(
    (one) =>
      isDefinition(one) &&
      isC(one) &&
      languagesDeclaring(program, one.nameId).some((language) => language !== source.language),
  );

/** A new header beside a source and named after it. It takes another name if that could hide any other header. */
export const newHeaderFor = cached((program, source: CodeFile): CodeFile | undefined => {
  const isForBoth = servesBothLanguages(program, source);
  const own = isForBoth ? "c" : source.language;
  const peers = nearest(
    program.headers,
    source.path,
    ({ language, path }) => language === own && /\.h[^.]*$/i.test(path),
  );
  const extension = commonest(peers.map(({ path }) => extensionOf(path))) ?? ".h";
  const stem = withoutExtension(source.path);
  const isFree = (name: string): boolean =>
    !systemStems.test(name) &&
    !isStandardHeader(`${name.toLowerCase()}.h`) &&
    !program.workspace.search.isTaken(name + extension) &&
    !outsideNames(program).has((name + extension).toLowerCase());
  const free = [stem, `${stem}_api`, `${baseName(folderOf(source.path))}_${stem}`].find(isFree);
  if (free === undefined) return undefined;
  const path = inFolder(folderOf(source.path), free + extension);
  const guard = guardFor(program, path);
  const licence = /SPDX-License-Identifier:[^*\r\n]*/.exec(source.text.slice(0, 200))?.[0].trim();
  const lines = [
    ...(licence ? [`/* ${licence} */`] : []),
    ...(guard ? [`#ifndef ${guard}`, `#define ${guard}`, "", "#endif"] : ["#pragma once"]),
    "",
  ];
  const text = lines.join(lineEndOf(source.text));
  return remember(drafts(program), path, () => program.workspace.draft(path, "header", own, text));
});
