import * as C from "./codes.js";
import { intern, internSlice, mixHash, withRoom } from "./names.js";

/** Tokens in columns, so that a file of millions costs no objects. */
export class TokenList {
  count = 0;
  code = new Int32Array(256);
  start = new Int32Array(256);
  end = new Int32Array(256);
  /** 1 for the first token of a line. */
  first = new Int32Array(256);
  /** Where a comment that never ends starts. */
  openComment: number | undefined = undefined;

  push(code: C.Code, start: number, end: number, first: number): void {
    const index = this.count++;
    // The spare room lets readers look a few tokens past the end.
    if (index + 8 >= this.code.length) this.grow(index + 8);
    this.code[index] = code;
    this.start[index] = start;
    this.end[index] = end;
    this.first[index] = first;
  }

  /** Cuts the list, and blanks what a reader might look ahead to. */
  truncate(count: number): void {
    this.count = count;
    this.code.fill(C.NONE, count, count + 8);
  }

  private grow(index: number): void {
    this.code = withRoom(this.code, index);
    this.start = withRoom(this.start, index);
    this.end = withRoom(this.end, index);
    this.first = withRoom(this.first, index);
  }
}

const [TAB, LF, CR, CTRL_Z, SPACE, QUOTE, HASH, APOSTROPHE] = [9, 10, 13, 26, 32, 34, 35, 39];
const [ASTERISK, PLUS, DASH, PERIOD, SLASH, LESS, BACKSLASH] = [42, 43, 45, 46, 47, 60, 92];

const LETTER = 1;
const DIGIT = 2;
const wordCharacters = new Uint8Array(128).map((_, code) => {
  const character = String.fromCharCode(code);
  return /[A-Za-z_$]/.test(character) ? LETTER : /\d/.test(character) ? DIGIT : 0;
});
const isWordCharacter = (character: number): boolean => character >= 128 || wordCharacters[character]! > 0;
const isDigit = (character: number): boolean => character >= 48 && character <= 57;

/** The punctuator that a punctuator (or none, in row 0) becomes with one more character. */
const longer = new Int8Array(128 * 128);
for (const text of C.punctuators) {
  const row = text.length === 1 ? 0 : -C.punctuator(text.slice(0, -1));
  if (text !== "...") longer[row * 128 + text.charCodeAt(text.length - 1)] = C.punctuator(text);
}

const literalPrefixes = C.wordSet("L u U u8");
const rawPrefixes = C.wordSet("R LR uR UR u8R");
export const includeWords = C.wordSet("include include_next import");

/** Appends the tokens of a part of a text. It never throws. */
export function lex(text: string, from: number, to: number, out: TokenList, keepComments = false): void {
  let first = 1;
  let directive = -1;
  let rawStringsClose = true;
  let i = from;
  while (i < to) {
    let character = text.charCodeAt(i);
    if (character === SPACE || character === TAB) {
      i++;
      continue;
    }
    const start = i;
    let code: C.Code;
    if (character >= 128 || wordCharacters[character] === LETTER) {
      let hash = 0;
      let bits = 0;
      do {
        hash = mixHash(hash, character);
        bits |= character;
        character = ++i < to ? text.charCodeAt(i) : 0;
      } while (character >= 128 || wordCharacters[character] !== 0);
      if (bits > 0xff || character === BACKSLASH) {
        i = splicedWordEnd(text, i, to);
        code = intern(text.slice(start, i).replace(/\\[ \t]*[\r\n]+/g, ""));
      } else code = internSlice(text, start, i, hash);
      if (character === QUOTE || character === APOSTROPHE) {
        let end = -1;
        if (literalPrefixes.has(code)) end = literalEnd(text, i, to);
        else if (rawStringsClose && character === QUOTE && rawPrefixes.has(code)) {
          end = rawStringEnd(text, i, to);
          rawStringsClose = end !== 0;
        }
        if (end > 0) {
          i = end;
          code = character === QUOTE ? C.STRING : C.CHARACTER;
        }
      }
    } else if (character === LF || character === CR) {
      if (directive >= 0) out.push(C.END_OF_LINE, i, i, 0);
      directive = -1;
      first = 1;
      i++;
      continue;
    } else if (isDigit(character) || (character === PERIOD && isDigit(text.charCodeAt(i + 1)))) {
      i = numberEnd(text, i, to);
      code = C.NUMBER;
    } else if (character === SLASH && text.charCodeAt(i + 1) === ASTERISK) {
      i = text.indexOf("*/", i + 2) + 2;
      if (i === 1 || i > to) {
        out.openComment ??= start;
        i = to;
      }
      if (keepComments) out.push(C.COMMENT, start, i, 0);
      continue;
    } else if (character === SLASH && text.charCodeAt(i + 1) === SLASH) {
      i = lineEnd(text, i, to);
      if (keepComments) out.push(C.COMMENT, start, i, 0);
      continue;
    } else if (directive >= 0 && directive === out.count - 2 && startsHeaderName(character, out)) {
      i = headerNameEnd(text, i, to);
      code = C.HEADER_NAME;
    } else if (character === QUOTE || character === APOSTROPHE) {
      const end = literalEnd(text, i, to);
      code = end < 0 ? C.STRAY : character === QUOTE ? C.STRING : C.CHARACTER;
      i = end < 0 ? lineEnd(text, i, to) : end;
    } else if (character === HASH && first === 1) {
      directive = out.count;
      code = C.DIRECTIVE;
      i++;
    } else if ((code = longer[character]!) !== 0) {
      while (++i < to && (character = text.charCodeAt(i)) < 128 && longer[-code * 128 + character] !== 0) {
        code = longer[-code * 128 + character]!;
      }
      if (code === C.DOT && character === PERIOD && i + 1 < to && text.charCodeAt(i + 1) === PERIOD) {
        code = C.ELLIPSIS;
        i += 2;
      }
    } else if (character === CTRL_Z && endsFile(text, i, to)) {
      break;
    } else {
      i = character === BACKSLASH ? continuationEnd(text, i, to) : i;
      if (i > start) continue;
      i++;
      if (character < SPACE) continue;
      code = C.STRAY;
    }
    out.push(code, start, i, first);
    first = 0;
  }
  if (directive >= 0) out.push(C.END_OF_LINE, i, i, 0);
  out.truncate(out.count);
}

/** Past the line end that a backslash escapes, or the backslash's own offset if it escapes none. */
function continuationEnd(text: string, backslash: number, to: number): number {
  let i = backslash + 1;
  while (text.charCodeAt(i) === SPACE || text.charCodeAt(i) === TAB) i++;
  if (text.charCodeAt(i) === CR) i += text.charCodeAt(i + 1) === LF ? 2 : 1;
  else if (text.charCodeAt(i) === LF) i++;
  else return backslash;
  return Math.min(i, to);
}

function splicedWordEnd(text: string, from: number, to: number): number {
  let i = from;
  while (i < to && text.charCodeAt(i) === BACKSLASH) {
    const next = continuationEnd(text, i, to);
    if (next === to || !isWordCharacter(text.charCodeAt(next))) break;
    for (i = next; i < to && isWordCharacter(text.charCodeAt(i));) i++;
  }
  return i;
}

/** The next line end that no backslash escapes. */
export function lineEnd(text: string, from: number, to: number): number {
  for (let i = from; i < to; i++) {
    const character = text.charCodeAt(i);
    if (character === LF || character === CR || (character === CTRL_Z && endsFile(text, i, to))) return i;
    if (character === BACKSLASH) i = Math.max(i, continuationEnd(text, i, to) - 1);
  }
  return to;
}

/** DOS editors pad the last record after a Ctrl-Z. One that has more than a record after it is only a blank. */
function endsFile(text: string, at: number, to: number): boolean {
  return to - at <= 512 && !/[;{}#]/.test(text.slice(at, to));
}

/** Past the closing quote, or -1 if the line has none. */
export function literalEnd(text: string, open: number, to: number): number {
  const quote = text.charCodeAt(open);
  for (let i = open + 1; i < to; i++) {
    const character = text.charCodeAt(i);
    if (character === quote) return i + 1;
    if (character === LF || character === CR) break;
    if (character === BACKSLASH) i = Math.max(i + 1, continuationEnd(text, i, to) - 1);
  }
  return -1;
}

/** Past a raw string: -1 if none opens here, and 0 if it never closes. */
function rawStringEnd(text: string, quote: number, to: number): number {
  const delimiter = /^"([^\s()\\"]{0,16})\(/.exec(text.slice(quote, quote + 18))?.[1];
  if (delimiter === undefined) return -1;
  const close = text.indexOf(`)${delimiter}"`, quote);
  const end = close + delimiter.length + 2;
  return close < 0 || end > to ? 0 : end;
}

function numberEnd(text: string, start: number, to: number): number {
  let i = start + 1;
  for (; i < to; i++) {
    const character = text.charCodeAt(i);
    if (isWordCharacter(character) || character === PERIOD) continue;
    if (character === APOSTROPHE && isWordCharacter(text.charCodeAt(i + 1))) continue;
    if ((character !== PLUS && character !== DASH) || !"eEpP".includes(text[i - 1]!)) break;
  }
  return i;
}

function startsHeaderName(character: number, out: TokenList): boolean {
  return (character === QUOTE || character === LESS) && includeWords.has(out.code[out.count - 1]!);
}

/** A header's name has no escapes and no comments. */
function headerNameEnd(text: string, open: number, to: number): number {
  const close = text[open] === "<" ? ">" : '"';
  let i = open + 1;
  while (i < to && text[i] !== close && text[i] !== "\n" && text[i] !== "\r") i++;
  return i < to && text[i] === close ? i + 1 : i;
}

/** A token's spelling, without line continuations. */
export function tokenText(text: string, tokens: TokenList, index: number): string {
  const spelling = text.slice(tokens.start[index], tokens.end[index]);
  return spelling.includes("\\") ? spelling.replace(/\\[ \t]*(\r\n?|\n)/g, "") : spelling;
}
