import { posix } from "node:path";
import { type FileIndex, isOutside, nameOf, withoutExtension } from "../file-index.js";
import {
  alternatives,
  certainText,
  choice,
  isKnown,
  isPlain,
  joinWords,
  plainWord,
  UNKNOWN,
  type Word,
  words,
} from "../uncertain.js";
import { TooMuchWork } from "../variables.js";

export interface Place {
  readonly index: FileIndex;
  /** Where make runs. */
  readonly folder: string;
}

/** What `%` stands for, if `text` matches. */
export function stemOf(pattern: string, text: string): string | undefined {
  const at = pattern.indexOf("%");
  if (at < 0) return pattern === text ? "" : undefined;
  const tail = pattern.length - at - 1;
  const matches =
    text.length >= at + tail && text.startsWith(pattern.slice(0, at)) && text.endsWith(pattern.slice(at + 1));
  return matches ? text.slice(at, text.length - tail) : undefined;
}

const MAX_RESULT = 4 << 20;

const isOneWord = (text: string): boolean => /^[!-~]+$/.test(text);

/** Changes each word. `change` may return several words, or choices. */
function mapWords(text: string, change: (word: string) => string): string {
  let size = 0;
  if (/^[\w./-]+$/.test(text)) {
    const result = change(text);
    if (/^[\w./-]*$/.test(result)) return result;
  }
  const changed: Word[] = [];
  for (const { options, sure } of words(text)) {
    const results = options.map(change);
    const result = choice(sure ? results : [...results, ""]);
    if ((size += result.length) > MAX_RESULT) throw new TooMuchWork();
    if (results.length === 1 && isOneWord(results[0]!)) changed.push({ options: results, sure });
    else for (const word of words(result)) changed.push(word);
  }
  return joinWords(changed);
}

/** Applies `apply` to each text that `text` may be. */
function forEach(text: string, apply: (alternative: string) => string): string {
  return choice(alternatives(text)?.map(apply) ?? [UNKNOWN]);
}

export function patsubst(pattern: string, replacement: string, text: string): string {
  const patterns = alternatives(pattern.trim());
  if (!patterns) return UNKNOWN;
  return mapWords(text, (word) => {
    const results = patterns.flatMap((each) => {
      const stem = stemOf(each, word);
      if (stem === undefined) return [];
      if (!each.includes("%")) return replacement;
      return isPlain(replacement) ? replacement.replace("%", () => stem) : replacement.replaceAll("%", () => stem);
    });
    // A pattern and a word with the same choice in them, such as a folder, match in every configuration.
    return choice(results.length > 0 ? results : patterns.every(isKnown) ? [word] : [word, UNKNOWN]);
  });
}

function filter(patternText: string, text: string, keep: boolean): string {
  const patterns = words(patternText);
  const matcher = (list: readonly string[]): ((word: string) => boolean) => {
    const literal = new Set(list);
    const wild = list.filter((pattern) => pattern.includes("%"));
    return (word) => literal.has(word) || wild.some((pattern) => stemOf(pattern, word) !== undefined);
  };
  const all = patterns.flatMap((word) => word.options);
  const surely = matcher(patterns.flatMap((word) => certainText(word) ?? []));
  const possibly = matcher(
    all.map((pattern) => (isKnown(pattern) ? pattern : `%${pattern.split(UNKNOWN).at(-1)!.replace(/^.*%/, "")}`)),
  );
  const bySuffix = all.every((pattern) => /^%[^/]*$/.test(pattern));
  return mapWords(text, (word) => {
    if (surely(word)) return keep ? word : "";
    const open = !isKnown(word) && (!bySuffix || word.endsWith(UNKNOWN));
    return open || possibly(word) ? choice([word, ""]) : keep ? "" : word;
  });
}

/** The files that match, spelled as the pattern spells their folder. */
export function wildcard({ index, folder }: Place, pattern: string): Word[] {
  const path = index.resolve(folder, pattern);
  if (isOutside(path) || path.startsWith(UNKNOWN)) return [plainWord(UNKNOWN)];
  const segments = pattern.replace(/\/+$/, "").split("/");
  const first = segments.findIndex((segment) => /[*?[]/.test(segment) || !isKnown(segment));
  const matches = index.glob(path).filter((found) => !pattern.endsWith("/") || index.isFolder(found));
  if (first < 0) return matches.map(() => plainWord(pattern));
  const tail = segments.slice(first).filter((segment) => segment !== "" && segment !== ".").length;
  const found = matches.map((match) => {
    const spelled = [...segments.slice(0, first), ...match.split("/").slice(-tail)].join("/");
    return plainWord(spelled + (/\/\.?$/.exec(pattern)?.[0] ?? ""), isKnown(pattern));
  });
  return isKnown(pattern) ? found : [...found, plainWord(UNKNOWN)];
}

/** For functions that count words, which needs the whole list. */
function positional(text: string, pick: (list: string[]) => string): string {
  return forEach(text, (each) => (isKnown(each) ? pick(each.split(/\s+/).filter(Boolean)) : UNKNOWN));
}

function edgeWord(text: string, at: 0 | -1): string {
  const word = words(text).at(at);
  return word?.sure ? joinWords([word]) : positional(text, (list) => list.at(at) ?? "");
}

function subst(from: string, to: string, text: string): string {
  if (!isPlain(from) || !isPlain(to)) return isPlain(text) && isPlain(from) ? text.replaceAll(from, () => to) : UNKNOWN;
  if (from === "") return text + to;
  if (text.length * to.length > MAX_RESULT * 16) return UNKNOWN;
  const replace = (each: string): string => each.replaceAll(from, () => to);
  return isPlain(text) || /\s/.test(from) ? replace(text) : mapWords(text, replace);
}

function absolute(place: Place, text: string): string {
  return mapWords(text, (word) =>
    isKnown(word) ? place.index.unbroken(place.index.resolve(place.folder, word)) : word,
  );
}

function shell(place: Place, command: string): string {
  if (command.trim() === "pwd") return place.index.unbroken(place.folder);
  // These print the flags of installed libraries, which are no part of the tree.
  return /^[^;|&]*\s--(?:libs|cflags|cxxflags|ldflags)\b[^;|&]*$/.test(command) ? "" : UNKNOWN;
}

type MakeFunction = readonly [arity: number, apply: (place: Place, ...values: string[]) => string];

/** GNU make's functions whose arguments are all expanded first (GNU make manual, chapter 8). */
export const functions = new Map<string, MakeFunction>(
  Object.entries({
    subst: [3, (_, from, to, text) => subst(from, to, text)],
    patsubst: [3, (_, pattern, replacement, text) => patsubst(pattern, replacement, text)],
    strip: [1, (_, text) => (isPlain(text) ? text.trim().replace(/\s+/g, " ") : joinWords(words(text)))],
    findstring: [2, (_, find, text) => (isPlain(find + text) ? (text.includes(find) ? find : "") : choice([find, ""]))],
    filter: [2, (_, patterns, text) => filter(patterns, text, true)],
    "filter-out": [2, (_, patterns, text) => filter(patterns, text, false)],
    sort: [1, (_, text) => (isPlain(text) ? [...new Set(text.split(/\s+/))].sort().join(" ").trim() : text)],
    word: [2, (_, n, text) => (isPlain(n) ? positional(text, (list) => list[Number(n) - 1] ?? "") : UNKNOWN)],
    wordlist: [
      3,
      (_, from, to, text) =>
        isPlain(from + to) ? positional(text, (list) => list.slice(Number(from) - 1, Number(to)).join(" ")) : UNKNOWN,
    ],
    words: [1, (_, text) => positional(text, (list) => String(list.length))],
    firstword: [1, (_, text) => edgeWord(text, 0)],
    lastword: [1, (_, text) => edgeWord(text, -1)],
    dir: [
      1,
      (_, text) =>
        mapWords(text, (word) =>
          isKnown(nameOf(word)) ? word.slice(0, word.lastIndexOf("/") + 1) || "./" : `${UNKNOWN}/`,
        ),
    ],
    notdir: [1, (_, text) => mapWords(text, nameOf)],
    suffix: [1, (_, text) => mapWords(text, (word) => (word.endsWith(UNKNOWN) ? UNKNOWN : posix.extname(word)))],
    basename: [1, (_, text) => mapWords(text, withoutExtension)],
    addsuffix: [2, (_, suffix, text) => mapWords(text, (word) => word + suffix)],
    addprefix: [2, (_, prefix, text) => mapWords(text, (word) => prefix + word)],
    join: [2, () => UNKNOWN],
    wildcard: [1, (place, text) => mapWords(text, (pattern) => joinWords(wildcard(place, pattern)))],
    abspath: [1, absolute],
    realpath: [1, absolute],
    shell: [1, shell],
  } satisfies Record<string, MakeFunction>),
);
