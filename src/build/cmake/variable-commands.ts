import { posix } from "node:path";
import { type FileIndex, folderOf, isOutside, nameMatcher, nameOf } from "../file-index.js";
import {
  alternatives,
  choice,
  isKnown,
  isPlain,
  joinWords,
  mayMatch,
  plainWord,
  UNKNOWN,
  type Word,
} from "../uncertain.js";
import { fixedText, listOf, type Scopes } from "./scope.js";

export interface Context {
  readonly index: FileIndex;
  readonly scopes: Scopes;
  /** The current source folder. */
  readonly folder: string;
}

/** Returns false for a form of the command that it does not know. */
type VariableCommand = (context: Context, values: readonly string[]) => boolean | void;

const joined = (values: readonly (string | undefined)[]): string => values.filter(Boolean).join(";");
const forEach = (text: string, change: (each: string) => string): string =>
  choice(alternatives(text)?.map((each) => (isKnown(each) ? change(each) : UNKNOWN)) ?? [UNKNOWN]);

function set({ scopes }: Context, [written = "", ...rest]: readonly string[]): void {
  const cache = rest.indexOf("CACHE");
  const toParent = rest.at(-1) === "PARENT_SCOPE";
  const value = joined(cache >= 0 ? rest.slice(0, cache) : toParent ? rest.slice(0, -1) : rest);
  const names = alternatives(written) ?? [];
  for (const name of names) {
    const isFixed = rest[cache + 1] === "INTERNAL" || rest.at(-1) === "FORCE";
    const assign = (): void => {
      if (cache < 0) scopes.set(name, value, toParent ? "parent" : "here");
      // A cache entry is a default that -D replaces.
      else scopes.set(name, isFixed ? value : choice([value, /FLAGS/.test(name) ? "" : UNKNOWN]), "cache");
    };
    if (names.length > 1) scopes.variables.perhaps(assign);
    else assign();
  }
}

function list({ scopes }: Context, [verb = "", name = "", ...rest]: readonly string[]): boolean {
  const old = scopes.find(name);
  const keep = (judge: (text: string) => boolean | undefined): void => {
    const kept = listOf([old ?? ""]).flatMap((word): Word | [] => {
      const options = word.options.filter((text) => judge(text) !== false);
      return options.length === 0 ? [] : { options, sure: word.sure && word.options.every(judge) };
    });
    scopes.set(name, joinWords(kept, ";"));
  };
  if (verb === "APPEND") scopes.set(name, joined([old, ...rest]));
  else if (verb === "PREPEND" || verb === "INSERT")
    scopes.set(name, joined([...rest.slice(verb === "INSERT" ? 1 : 0), old]));
  else if (verb === "REMOVE_ITEM") {
    const items = listOf(rest);
    const surely = new Set(items.map(fixedText));
    const possibly = items.flatMap((word) => word.options);
    keep((text) => {
      scopes.variables.spend(" ".repeat(possibly.length));
      return surely.has(text) ? false : possibly.some((item) => mayMatch(item, text)) ? undefined : true;
    });
  } else if (verb === "FILTER") {
    const matches = simpleMatcher(rest[2] ?? UNKNOWN);
    keep((text) => (matches && isKnown(text) ? matches(text) === (rest[0] === "INCLUDE") : undefined));
  } else if (/^(?:REMOVE_AT|POP_)/.test(verb)) keep(() => undefined);
  else if (["LENGTH", "GET", "FIND", "JOIN", "SUBLIST"].includes(verb)) scopes.set(rest.at(-1) ?? "", UNKNOWN);
  else if (verb === "TRANSFORM" && rest.length === 2 && /^(?:PRE|AP)PEND$/.test(rest[0]!)) {
    const change = (text: string): string => (rest[0] === "APPEND" ? text + rest[1] : rest[1] + text);
    scopes.set(
      name,
      listOf([old ?? ""])
        .map(({ options, sure }) => choice([...options.map(change), ...(sure ? [] : [""])]))
        .join(";"),
    );
  } else return ["REMOVE_DUPLICATES", "SORT", "REVERSE"].includes(verb);
  return true;
}

/** Only a regular expression that cannot take long is run. */
function simpleMatcher(pattern: string): ((text: string) => boolean) | undefined {
  const core = pattern.replace(/^\^?\.\*|\.\*\$?$/g, "");
  if (!isPlain(core) || /[({]|\\\w/.test(core) || (core.match(/[*+?]/g) ?? []).length > 2) return undefined;
  try {
    const expression = new RegExp(core);
    return (text) => expression.test(text.slice(-1000));
  } catch {
    return undefined;
  }
}

function string({ scopes }: Context, [verb = "", first = "", ...rest]: readonly string[]): boolean {
  if (verb === "APPEND") scopes.set(first, (scopes.find(first) ?? "") + rest.join(""));
  else if (verb === "CONCAT") scopes.set(first, rest.join(""));
  else if (verb === "TOLOWER")
    scopes.set(
      rest[0] ?? "",
      forEach(first, (text) => text.toLowerCase()),
    );
  else if (verb === "TOUPPER")
    scopes.set(
      rest[0] ?? "",
      forEach(first, (text) => text.toUpperCase()),
    );
  else if (verb === "REGEX" && first === "REPLACE") {
    const [pattern = "", to = "", name = "", ...inputs] = rest;
    const text = inputs.join("");
    scopes.set(name, pattern === ";" && to === " " ? text.replaceAll(";", " ") : choice([text, UNKNOWN]));
  } else return false;
  return true;
}

function globbed({ index, folder }: Context, pattern: string, recurse: boolean): Word[] {
  const path = index.resolve(folder, pattern);
  if (isOutside(path) || path.startsWith(UNKNOWN)) return [plainWord(UNKNOWN)];
  const matches = nameMatcher(nameOf(path));
  const found = recurse
    ? index.glob(folderOf(path)).flatMap((each) => index.filesUnder(each).filter((file) => matches(nameOf(file))))
    : index.glob(path);
  const list = found.map((file) => plainWord(index.unbroken(file), isKnown(path)));
  return isKnown(path) ? list : [...list, plainWord(UNKNOWN)];
}

function file(context: Context, [verb = "", name = "", ...rest]: readonly string[]): boolean {
  if (!verb.startsWith("GLOB")) return false;
  const { index, scopes, folder } = context;
  const base = rest.includes("RELATIVE") ? rest[rest.indexOf("RELATIVE") + 1] : undefined;
  const patterns = rest.filter(
    (text, at) => !/^[A-Z_]+$/.test(text) && !/^(?:RELATIVE|LIST_DIRECTORIES)$/.test(rest[at - 1] ?? ""),
  );
  const spell = (path: string): string =>
    base === undefined || !isKnown(path)
      ? path
      : isPlain(base)
        ? posix.relative(index.unbroken(index.resolve(folder, base)), path)
        : UNKNOWN;
  const found = listOf(patterns).flatMap(({ options, sure }) =>
    options
      .flatMap((pattern) => globbed(context, pattern, verb === "GLOB_RECURSE"))
      .map((word) => ({ options: word.options.map(spell), sure: word.sure && sure && options.length === 1 })),
  );
  scopes.set(name, joinWords(found, ";"));
  return true;
}

function auxSourceDirectory(context: Context, [folder = "", name = ""]: readonly string[]): void {
  const found = (alternatives(folder) ?? [UNKNOWN]).map((each) =>
    joinWords(
      ["c", "cc", "cpp", "cxx", "C"].flatMap((extension) => globbed(context, `${each}/*.${extension}`, false)),
      ";",
    ),
  );
  context.scopes.set(name, joined([context.scopes.find(name), choice(found)]));
}

function filenameComponent(
  { index, scopes, folder }: Context,
  [name = "", path = "", part = ""]: readonly string[],
): void {
  const value = forEach(path, (text) => {
    if (part === "DIRECTORY" || part === "PATH") return folderOf(text);
    if (part === "NAME" || part === "NAME_WE") return part === "NAME" ? nameOf(text) : nameOf(text).replace(/\..*/, "");
    return part === "ABSOLUTE" || part === "REALPATH" ? index.unbroken(index.resolve(folder, text)) : UNKNOWN;
  });
  scopes.set(name, value);
}

/** The commands of cmake-commands(7) that compute lists of sources and flags. */
export const variableCommands = new Map<string, VariableCommand>(
  Object.entries({
    set,
    list,
    string,
    file,
    unset: ({ scopes }, [name = "", where]) =>
      void (where === "CACHE" || scopes.set(name, "", where ? "parent" : "here")),
    aux_source_directory: auxSourceDirectory,
    get_filename_component: filenameComponent,
  } satisfies Record<string, VariableCommand>),
);
