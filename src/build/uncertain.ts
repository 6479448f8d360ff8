/* eslint-disable no-control-regex -- control characters are the marks, since no build file holds them */

// Text that differs between configurations stays one string: a choice is written inline, like a shell's `{a,b}`, and
// what cannot be known is one mark. Joining such strings is then plain concatenation, and `words` sorts it out.

/** Stands for any text: the output of `$(shell)`, or a variable from the environment. */
export const UNKNOWN = "\x01";
const OPEN = "\x02";
const OR = "\x03";
const CLOSE = "\x04";
const LAST_MARK = CLOSE.charCodeAt(0);
/** A space that does not end a word, as inside quotes. */
export const HARD_SPACE = "\x05";
/** The end of a list whose last word is not known: nothing on its own, and unknown when text is joined to it. */
const RAGGED = "\x06";

const MAX_OPTIONS = 256;
const MAX_DEPTH = 200;

export interface Word {
  /** What it may be. Never empty. */
  readonly options: readonly string[];
  /** One of the options is there in every configuration. */
  readonly sure: boolean;
}

export const plainWord = (text: string, sure = true): Word => ({ options: [text], sure });
export const isKnown = (text: string): boolean => !text.includes(UNKNOWN);
export const isPlain = (text: string): boolean => !/[\x01-\x04\x06]/.test(text);
/** Also drops the Ctrl-Z with which DOS editors end a file. */
export const withoutMarks = (text: string): string => text.replace(/[\x00-\x06\x1a]/g, "");

/** The text of a word that is the same in every configuration. */
export function certainText({ options, sure }: Word): string | undefined {
  return sure && options.length === 1 && isKnown(options[0]!) ? options[0] : undefined;
}

export function choice(options: readonly string[]): string {
  if (options.length === 2 && options[0] !== options[1]) return OPEN + options[0]! + OR + options[1]! + CLOSE;
  const distinct = options.length === 1 ? options : [...new Set(options)];
  return distinct.length > 1 ? OPEN + distinct.join(OR) + CLOSE : (distinct[0] ?? "");
}

export const perhaps = (text: string): string => choice([text, ""]);

/** A choice between a variable's values. What they all kept of its old value stays outside, so it does not double. */
export function mergeValues(before: string | undefined, values: readonly string[], separator = " "): string {
  if (before && values.some((value) => value !== values[0])) {
    const [head, tail] = [before + separator, separator + before];
    if (values.every((value) => value === before || value.startsWith(head))) {
      return head + choice(values.map((value) => value.slice(head.length)));
    }
    if (values.every((value) => value === before || value.endsWith(tail))) {
      return choice(values.map((value) => value.slice(0, -tail.length))) + tail;
    }
  }
  return choice(values);
}

type Piece = string | Choice;

interface Choice {
  readonly arms: Piece[][];
  /** As it is written, with its marks. */
  text: string;
}

function parsePieces(text: string): Piece[] {
  const whole: Piece[] = [];
  const open: { readonly choice: Choice; readonly start: number; readonly outer: Piece[] }[] = [];
  let pieces = whole;
  let from = 0;
  for (let at = 0; at < text.length; at++) {
    if (text.charCodeAt(at) > LAST_MARK || text[at]! < OPEN) continue;
    if (at > from) pieces.push(text.slice(from, at));
    from = at + 1;
    if (text[at] === OPEN ? open.length >= MAX_DEPTH : open.length === 0) return [UNKNOWN];
    if (text[at] === OPEN) open.push({ choice: { arms: [], text: "" }, start: at, outer: pieces });
    const { choice, start, outer } = open[open.length - 1]!;
    if (text[at] !== CLOSE) choice.arms.push((pieces = []));
    else {
      choice.text = text.slice(start, at + 1);
      (pieces = outer).push(choice);
      open.pop();
    }
  }
  if (from < text.length) pieces.push(text.slice(from));
  return open.length === 0 ? whole : [UNKNOWN];
}

/** Each text that it may be, or nothing if there are too many. Only choices that match `only` are resolved. */
export function alternatives(text: string, limit = 16, only?: RegExp): string[] | undefined {
  if (!text.includes(OPEN)) return [text];
  const expand = (pieces: readonly Piece[]): string[] | undefined => {
    let heads = [""];
    for (const piece of pieces) {
      if (typeof piece === "string" || (only && !only.test(piece.text))) {
        for (let i = 0; i < heads.length; i++) heads[i] += typeof piece === "string" ? piece : piece.text;
        continue;
      }
      const tails = piece.arms.flatMap((arm) => expand(arm) ?? [undefined]);
      if (tails.includes(undefined)) return undefined;
      heads = [...new Set(heads.flatMap((head) => tails.map((tail) => head + tail)))];
      if (heads.length > limit) return undefined;
    }
    return heads;
  };
  return expand(parsePieces(text));
}

/** A loop or a recipe splits the same long list of flags again and again. */
const recentWords = new Map<string, readonly Word[]>();
const MAX_RECENT = 256;
const SHORT = 100;

/** Splits at white space, or at `separator`. */
export function words(text: string, separator = /\s+/): Word[] {
  const found: Word[] = [];
  if (!/[\x02-\x06]/.test(text)) {
    for (const word of text.split(separator)) if (word) found.push(plainWord(word));
    return found;
  }
  const key = text.length < SHORT ? undefined : `${separator.source} ${text}`;
  const known = key && recentWords.get(key);
  if (known) return known.slice();
  endWord(scan(parsePieces(text), [""], true, separator, found), found);
  if (recentWords.size === MAX_RECENT) recentWords.clear();
  if (key) recentWords.set(key, found.slice());
  return found;
}

function endWord(partial: readonly string[], found: Word[]): void {
  const options: string[] = [];
  for (const text of partial) {
    if (!text || text === RAGGED) continue;
    options.push(/[\x05\x06]/.test(text) ? text.replaceAll(HARD_SPACE, " ").replaceAll(RAGGED, UNKNOWN) : text);
  }
  if (options.length > 0) found.push({ options, sure: options.length === partial.length });
}

/** Returns what the unfinished last word may be. `closed` says that no text is joined to the end of these pieces. */
function scan(pieces: readonly Piece[], start: string[], closed: boolean, separator: RegExp, found: Word[]): string[] {
  let partial = start;
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index]!;
    if (typeof piece === "string") {
      const parts = piece.split(separator);
      if (parts[0]) partial = partial.map((head) => head + parts[0]);
      for (let i = 1; i < parts.length; i++) {
        endWord(partial, found);
        partial = [parts[i]!];
      }
      continue;
    }
    if (partial.length === 1 && partial[0] === "" && !separator.test(piece.text)) {
      partial = optionsOf(piece, separator);
      continue;
    }
    const next = pieces[index + 1];
    const ends = next === undefined ? closed : typeof next === "string" && separator.test(next[0]!);
    const lists = piece.arms.map((): Word[] => []);
    const tails = piece.arms.map((arm, at) => scan(arm, partial, ends, separator, lists[at]!));
    if (ends && lists.some((list) => list.length > 0)) {
      tails.forEach((tail, at) => endWord(tail, lists[at]!));
      partial = [""];
    } else partial = union(tails);
    if (partial.length > MAX_OPTIONS) partial = [UNKNOWN];
    mergeLists(lists, found);
  }
  return partial;
}

/** Flags that conditionals set nest deeply, and the same few come again and again. */
const recentOptions = new Map<string, string[]>();

/** What a choice that starts a word, and has no separator in it, may be. */
function optionsOf(word: Choice, separator: RegExp): string[] {
  let options = recentOptions.get(word.text);
  if (!options) {
    options = union(word.arms.map((arm) => scan(arm, [""], false, separator, [])));
    if (options.length > MAX_OPTIONS) options = [UNKNOWN];
    if (recentOptions.size === MAX_RECENT) recentOptions.clear();
    recentOptions.set(word.text, options);
  }
  return options;
}

function union(lists: readonly (readonly string[])[]): string[] {
  // Comparing is quicker than hashing for so few.
  const all: string[] = [];
  for (const list of lists)
    for (const text of list) if (all.length <= MAX_OPTIONS && !all.includes(text)) all.push(text);
  return all;
}

/** Adds the words of lists of which a configuration takes one. */
function mergeLists(lists: readonly (readonly Word[])[], found: Word[]): void {
  const keyOf = ({ options }: Word): string => options.join(OR);
  const isSure = ({ sure }: Word): boolean => sure;
  const mayShare = lists.every((list) => list.some(isSure));
  const sureIn = mayShare ? lists.map((list) => new Set(list.filter(isSure).map(keyOf))) : undefined;
  // Repeats are kept, as `-I a -I b` needs both of its `-I`.
  for (const list of lists) {
    for (const word of list) {
      const sure = word.sure && (sureIn?.every((keys) => keys.has(keyOf(word))) ?? false);
      if (!sure || list === lists[0]) found.push(sure === word.sure ? word : { options: word.options, sure });
    }
  }
}

/** The reverse of `words`. */
export function joinWords(list: readonly Word[], separator = " "): string {
  const text = list
    .map(({ options, sure }) => choice(sure ? options : [...options, ""]).replaceAll(" ", HARD_SPACE))
    .join(separator);
  if (list.length < 2) return text;
  return (list[0]!.sure ? "" : RAGGED + separator) + text + (list.at(-1)!.sure ? "" : separator + RAGGED);
}

/** Matches whatever text with unknown parts may be. */
export function mayMatch(pattern: string, text: string): boolean {
  if (pattern[0] !== UNKNOWN && pattern[0] !== text[0]) return false;
  const parts = pattern.split(UNKNOWN);
  if (parts.length === 1) return pattern === text;
  const last = parts.pop()!;
  if (!text.startsWith(parts[0]!)) return false;
  let position = 0;
  for (const part of parts) {
    const at = text.indexOf(part, position);
    if (at < 0) return false;
    position = at + part.length;
  }
  return text.length - last.length >= position && text.endsWith(last);
}
