import * as C from "./codes.js";
import { intern, internBytes, mixHash, reserveNames } from "./names.js";
import type { TokenList } from "./token-list.js";

const [TAB, LF, CR, CTRL_Z, SPACE, QUOTE, HASH, APOSTROPHE] = [9, 10, 13, 26, 32, 34, 35, 39];
const [ASTERISK, PLUS, DASH, PERIOD, SLASH, LESS, BACKSLASH] = [42, 43, 45, 46, 47, 60, 92];

// What a byte may start. The first two are those of words.
const LETTER = 0;
const DIGIT = 1;
const BLANK = 2;
const PUNCTUATION = 3;
const LINE_END = 4;
/** Anything that takes a closer look, such as a quote or a slash. */
const OTHER = 5;

const kinds = new Uint8Array(256).fill(OTHER);
for (const [kind, characters] of [
  [LETTER, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"],
  [DIGIT, "0123456789"],
  [BLANK, " \t"],
  [PUNCTUATION, "()[]{};,=*&:->~!|@^+?%"],
  [LINE_END, "\r\n"],
] as const) {
  for (const character of characters) kinds[character.charCodeAt(0)] = kind;
}
/** The bytes after a word or a number that may make it part of something longer. */
const prolongs = new Uint8Array(256).fill(1, 128);
for (const character of [QUOTE, APOSTROPHE, BACKSLASH]) prolongs[character] = 1;

const isWordCharacter = (character: number): boolean => character >= 128 || kinds[character]! <= DIGIT;
const isDigit = (character: number): boolean => character >= 48 && character <= 57;

/** The punctuator that a punctuator (or none, in row 0) becomes with one more character. */
const longer = new Int8Array(128 * 256);
for (const text of C.punctuators) {
  const row = text.length === 1 ? 0 : -C.punctuator(text.slice(0, -1));
  if (text !== "...") longer[row * 256 + text.charCodeAt(text.length - 1)] = C.punctuator(text);
}

const literalPrefixes = C.wordSet("L u U u8");
const rawPrefixes = C.wordSet("R LR uR UR u8R");
export const includeWords = C.wordSet("include include_next import");

/** The text that is being lexed, at the same offsets, with a zero after it. Bytes are quicker to read than a string. */
let bytes = Buffer.allocUnsafeSlow(1 << 16);
const TOKENS_AT_ONCE = 2048;

/** Appends the tokens of a part of a text. It never throws. */
export function lex(text: string, from: number, to: number, out: TokenList, keepComments = false): void {
  if (from < to) {
    if (bytes.length <= to) bytes = Buffer.allocUnsafeSlow(to * 2);
    bytes.write(text.slice(from, to).replace(/[\u0100-\uffff]/g, "\x80"), from, "latin1");
    bytes[to] = 0;
    new Lexer(text, from, to, out, keepComments).run();
  }
  out.truncate(out.count);
}

class Lexer {
  /** 1 until the line has a token. */
  private first = 1;
  /** The index of the `#` of the directive that is being read, or -1. */
  private directive = -1;
  private rawStringsClose = true;

  constructor(
    private readonly text: string,
    private at: number,
    private readonly to: number,
    private readonly out: TokenList,
    private readonly keepComments: boolean,
  ) {}

  run(): void {
    this.takeAll();
    // V8 would compile this with the loop before it had ever run, and then fall back from that code on every call.
    if (this.directive >= 0) this.out.push(C.END_OF_LINE, this.at, this.at, 0);
  }

  private takeAll(): void {
    const { out, to } = this;
    for (let limit = 0, goesOn = true; goesOn && this.at < to;) {
      if (out.count >= limit) {
        const tokens = Math.min(TOKENS_AT_ONCE, to - this.at);
        out.reserve(tokens, (to - this.at) >> 2);
        reserveNames(tokens, to - this.at);
        limit = out.count + tokens;
      }
      this.takePlain(limit);
      if (out.count < limit && this.at < to) goesOn = this.takeOther();
    }
  }

  /**
   * Takes ordinary words, numbers and punctuation, until the list has `limit` tokens or something else comes. Nothing
   * rare belongs here: V8 throws away its compiled form of a function each time that a new branch is first taken.
   */
  private takePlain(limit: number): void {
    const source = bytes;
    const { code: codes, start: starts, end: ends, first: firsts } = this.out;
    let { count } = this.out;
    let { at: i, first } = this;
    while (count < limit) {
      let character = source[i]!;
      const kind = kinds[character]!;
      if (kind === BLANK) {
        i++;
        continue;
      }
      let end = i;
      let code = C.NUMBER;
      if (kind === LETTER) {
        let hash = 0;
        do {
          hash = mixHash(hash, character);
          character = source[++end]!;
        } while (kinds[character]! <= DIGIT);
        if (prolongs[character] !== 0) break;
        code = internBytes(source, i, end, hash);
      } else if (kind === PUNCTUATION) {
        code = longer[character]!;
        for (let next; (next = longer[source[++end]! - code * 256]!) !== 0;) code = next;
      } else if (kind === DIGIT) {
        do character = source[++end]!;
        while (kinds[character]! <= DIGIT);
        if (prolongs[character] !== 0 || character === PERIOD || character === PLUS || character === DASH) break;
      } else if (kind === LINE_END) {
        first = 1;
        if (this.directive < 0) {
          i++;
          continue;
        }
        this.directive = -1;
        first = 0;
        code = C.END_OF_LINE;
      } else break;
      codes[count] = code;
      starts[count] = i;
      ends[count] = end;
      firsts[count++] = first;
      first = 0;
      i = end;
    }
    this.at = i;
    this.first = first;
    this.out.count = count;
  }

  /** Takes one token, comment or continuation. Says whether the text goes on. */
  private takeOther(): boolean {
    const { text, at, to, out } = this;
    const character = bytes[at]!;
    const next = bytes[at + 1]!;
    if (character === SLASH && next === ASTERISK) this.takeComment();
    else if (character === SLASH && next === SLASH) this.skipComment(lineEnd(text, at, to));
    else if (isDigit(character) || (character === PERIOD && isDigit(next)))
      this.take(C.NUMBER, numberEnd(text, at, to));
    else if (isWordCharacter(character)) this.takeWord();
    else if (this.directive >= 0 && this.directive === out.count - 2 && startsHeaderName(character, out))
      this.take(C.HEADER_NAME, headerNameEnd(text, at, to));
    else if (character === QUOTE || character === APOSTROPHE) this.takeLiteral();
    else if (character === HASH && this.first === 1) {
      this.directive = out.count;
      this.take(C.DIRECTIVE, at + 1);
    } else if (longer[character] !== 0) this.takePunctuator();
    else if (character === CTRL_Z && endsFile(text, at, to)) return false;
    else this.takeStray();
    return true;
  }

  private take(code: C.Code, end: number): void {
    this.out.push(code, this.at, end, this.first);
    this.at = end;
    this.first = 0;
  }

  private takeComment(): void {
    const end = this.text.indexOf("*/", this.at + 2) + 2;
    const isOpen = end === 1 || end > this.to;
    if (isOpen) this.out.openComment ??= this.at;
    this.skipComment(isOpen ? this.to : end);
  }

  private skipComment(end: number): void {
    if (this.keepComments) this.out.push(C.COMMENT, this.at, end, 0);
    this.at = end;
  }

  /** One that is not ASCII, is continued on the next line, or is the prefix of a literal. */
  private takeWord(): void {
    const { text, at, to } = this;
    let plainEnd = at;
    while (isWordCharacter(bytes[plainEnd]!)) plainEnd++;
    const end = splicedWordEnd(text, plainEnd, to);
    const code = intern(text.slice(at, end).replace(/\\[ \t]*[\r\n]+/g, ""));
    const quote = bytes[plainEnd];
    let close = -1;
    if ((quote === QUOTE || quote === APOSTROPHE) && literalPrefixes.has(code)) close = literalEnd(text, end, to);
    else if (this.rawStringsClose && quote === QUOTE && rawPrefixes.has(code)) {
      close = rawStringEnd(text, end, to);
      this.rawStringsClose = close !== 0;
    }
    if (close > 0) this.take(quote === QUOTE ? C.STRING : C.CHARACTER, close);
    else this.take(code, end);
  }

  private takeLiteral(): void {
    const { text, at, to } = this;
    const end = literalEnd(text, at, to);
    if (end < 0) this.take(C.STRAY, lineEnd(text, at, to));
    else this.take(bytes[at] === QUOTE ? C.STRING : C.CHARACTER, end);
  }

  private takePunctuator(): void {
    let end = this.at;
    let code = 0;
    for (let next; (next = longer[bytes[end]! - code * 256]!) !== 0; end++) code = next;
    if (code === C.DOT && bytes[end] === PERIOD && bytes[end + 1] === PERIOD) this.take(C.ELLIPSIS, end + 2);
    else this.take(code, end);
  }

  private takeStray(): void {
    const { text, at, to } = this;
    const end = bytes[at] === BACKSLASH ? continuationEnd(text, at, to) : at;
    if (end > at) this.at = end;
    else if (bytes[at]! < SPACE) this.at++;
    else this.take(C.STRAY, at + 1);
  }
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
