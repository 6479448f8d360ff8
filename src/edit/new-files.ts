import { isStandardHeader } from "../program/c-library.js";
import { cached, once, remember } from "../program/cache.js";
import { type CodeFile, type Declaration, isSource } from "../program/file.js";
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

const nearest = (files: readonly CodeFile[], path: string): CodeFile[] =>
  files
    .filter(({ readOnly }) => !readOnly)
    .sort((a, b) => sharedDepth(b.path, path) - sharedDepth(a.path, path))
    .slice(0, 9);

function commonest<Value>(values: readonly Value[]): Value | undefined {
  const count = (value: Value): number => values.filter((other) => other === value).length;
  return values.toSorted((a, b) => count(b) - count(a))[0];
}

/** A new source beside a header and named after it, unless that name is taken. */
export function newSourceFor(program: Program, header: CodeFile): CodeFile | undefined {
  const peers = program.sources.filter(
    ({ language, path }) => language === header.language && !/\.(ino|pde|y|l)$/i.test(path),
  );
  const extension =
    commonest(nearest(peers, header.path).map(({ path }) => extensionOf(path))) ??
    (header.language === "c" ? ".c" : ".cpp");
  const name = withoutExtension(header.path);
  const free = [name, `${name}_data`].find(
    (stem) =>
      !program.sources.some(({ path }) => withoutExtension(path) === stem) &&
      !program.workspace.search.isTaken(stem + extension),
  );
  return free === undefined ? undefined : sourceAt(program, inFolder(folderOf(header.path), free + extension));
}

const macroFor = (name: string): string => name.toUpperCase().replace(/[^A-Z\d]/g, "_");

const guardedHeaders = once((program) => {
  const within = new Map<string, CodeFile[]>();
  for (const header of program.headers) {
    if (header.readOnly || !(header.facts.guard ?? header.facts.pragmaOnce)) continue;
    for (let folder = folderOf(header.path); ; folder = folderOf(folder)) {
      remember(within, folder, (): CodeFile[] => []).push(header);
      if (!folder) break;
    }
  }
  return within;
});

/** The guarded headers whose style one in a folder follows. */
export const guardModels = cached((program, folder: string): readonly CodeFile[] => {
  const within = guardedHeaders(program).get(folder);
  return within ? nearest(within, inFolder(folder, "_")) : folder ? guardModels(program, folderOf(folder)) : [];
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

/** Whether a source of the other language declares something that this one defines with C linkage. */
export function servesBothLanguages(program: Program, source: CodeFile): boolean {
  const isC = ({ file, traits }: Declaration): boolean => file.language === "c" || traits.has("c-linkage");
  const isAcross = (other: Declaration): boolean =>
    isSource(other.file) && other.file.language !== source.language && other.role === "declaration" && isC(other);
  return source.declarations.some((one) => isDefinition(one) && isC(one) && program.named(one.nameId).some(isAcross));
}

/** A new header beside a source and named after it. It takes another name if that could hide any other header. */
export const newHeaderFor = cached((program, source: CodeFile): CodeFile | undefined => {
  const isForBoth = servesBothLanguages(program, source);
  const own = isForBoth ? "c" : source.language;
  const peers = nearest(
    program.headers.filter(({ language, path }) => language === own && /\.h[^.]*$/i.test(path)),
    source.path,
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
