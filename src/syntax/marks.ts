import * as C from "./codes.js";
import type { Dialect } from "./dialect.js";
import { intern, lookUp, spell, type NameId } from "./names.js";
import { callEnd, codeAt, groupEnd, spellPiece, type Piece } from "./pieces.js";
import { attributes } from "./vendors/attributes.js";
import * as W from "./words.js";

/** What the reader needs to know about the place where a statement stands. */
export interface Surroundings {
  readonly cpp: boolean;
  readonly dialect: Dialect;
  /** What a name means as a macro or a vendor's word. */
  wordOf(name: NameId): W.Word | undefined;
  seems(name: NameId): "type" | "value" | undefined;
}

/** A keyword or decoration that the grammar is not shown. It covers the pieces from `from` up to `to`. */
export interface Mark {
  readonly from: number;
  readonly to: number;
  readonly word: W.Word;
}

function table(rows: readonly (readonly [string, Partial<W.Word>])[], origin: W.Word["origin"]): Map<NameId, W.Word> {
  return new Map(
    rows.flatMap(([names, fields]) => names.split(" ").map((name) => [intern(name), W.word({ ...fields, origin })])),
  );
}

const keywords = table(
  [
    ["static", W.meanings.static],
    ["extern", W.meanings.extern],
    ["typedef", { storage: W.TYPEDEF_STORAGE }],
    ["const __const __const__", W.meanings.const],
    ["volatile __volatile __volatile__", W.meanings.volatile],
    ["inline __inline __inline__", W.meanings.inline],
    ["_Thread_local __thread", W.meanings["thread-local"]],
    ["_Atomic", { qualifiers: ["_Atomic"] }],
    ["register auto _Noreturn __restrict __restrict__ __extension__", {}],
  ],
  "keyword",
);

/** In C these are keywords, of C23, only where another word follows. */
const newKeywords = table(
  [
    ["constexpr", { traits: W.T.constexpr }],
    ["thread_local", W.meanings["thread-local"]],
  ],
  "keyword",
);
const cppKeywords = table(
  [
    ["consteval", { traits: W.T.constexpr | W.T.inline }],
    ["constinit virtual explicit friend mutable typename", {}],
  ],
  "keyword",
);

const attributeWords = table(
  attributes.map(([names, fields]) => [`${names} ${names.replace(/\w+/g, "__$&__")}`, fields]),
  "vendor",
);
const visibility = C.wordSet("visibility __visibility__");
const plainAttribute = W.word({});
const asmLabel = W.word({ traits: W.T.renamed });

export const isAttributeName = (name: NameId): boolean => attributeWords.has(name) || visibility.has(name);

export function startsAttributeList(pieces: readonly Piece[], at: number): boolean {
  return codeAt(pieces, at) === C.OPEN_BRACKET && codeAt(pieces, at + 1) === C.OPEN_BRACKET;
}

/** The keyword or decoration that starts at a piece. A word that is one only by position counts if it has an operand. */
export function markAt(pieces: readonly Piece[], from: number, around: Surroundings): Mark | undefined {
  const { code } = pieces[from]!;
  if (code < 0) {
    if (code === C.AT) return markAtSign(pieces, from, around.dialect);
    return startsAttributeList(pieces, from) ? attributeMark(pieces, from, groupEnd(pieces, from)) : undefined;
  }
  const kind = C.keywordClass(code);
  if (kind === C.SPECIFIER) return { from, to: from + 1, word: keywords.get(code)! };
  if (kind === C.ATTRIBUTE) return attributeMark(pieces, from, callEnd(pieces, from));
  if (kind === C.ASM) return { from, to: callEnd(pieces, from), word: from === 0 ? plainAttribute : asmLabel };
  if (kind !== 0) return undefined;

  const next = codeAt(pieces, from + 1);
  const keyword =
    (around.cpp || next >= 0 ? newKeywords.get(code) : undefined) ?? (around.cpp ? cppKeywords.get(code) : undefined);
  if (keyword) return { from, to: from + 1, word: keyword };
  const word = around.wordOf(code);
  if (word?.role !== "decoration") return undefined;
  const afterList = codeAt(pieces, from - 1) === C.CLOSE_PAREN;
  if (word.positional && !(word.takes === "operand" && (next === C.NUMBER || (afterList && next >= 0))))
    return undefined;
  if (word.takes === "operand") return { from, to: operandEnd(pieces, from, word), word };
  if (word.origin === "macro" && word.takes === "arguments" && next !== C.OPEN_PAREN) return undefined;
  const to = wordEnd(pieces, from, word);
  if (!(word.traits & W.T.sectioned) || to === from + 1) return { from, to, word };
  return { from, to, word: { ...word, section: word.section ?? stringAt(pieces, from + 2) } };
}

/** The index after a word and its arguments. */
export function wordEnd(pieces: readonly Piece[], at: number, word: W.Word): number {
  const opensDeclarator = word.origin !== "macro" && codeAt(pieces, at + 2) === C.STAR;
  return word.takes === "arguments" && !opensDeclarator ? callEnd(pieces, at) : at + 1;
}

function operandEnd(pieces: readonly Piece[], at: number, word: W.Word): number {
  const next = codeAt(pieces, at + 1);
  if (next === C.OPEN_PAREN && codeAt(pieces, at + 2) !== C.STAR) return groupEnd(pieces, at + 1);
  // In `__interrupt void tick(void)`, what follows is no operand.
  const needsOne = (word.traits & W.T.placed) !== 0 || codeAt(pieces, at - 1) === C.CLOSE_PAREN;
  const isOperand = next === C.NUMBER || (needsOne && C.isName(next) && !spell(next).startsWith("__"));
  return isOperand ? expressionEnd(pieces, at + 1) : at + 1;
}

const arithmetic = new Set("+ - | << : ^".split(" ").map(C.punctuator));

function expressionEnd(pieces: readonly Piece[], from: number): number {
  let i = groupEnd(pieces, from);
  while (arithmetic.has(codeAt(pieces, i)) && i + 1 < pieces.length) i = groupEnd(pieces, i + 1);
  return i;
}

/** Cosmic's `@near`, or the `@ 0x1B` and `@ "SECTION"` of IAR and others. */
function markAtSign(pieces: readonly Piece[], from: number, dialect: Dialect): Mark | undefined {
  const next = pieces[from + 1];
  if (!next) return undefined;
  const word = next.code >= 0 ? dialect.words.get(lookUp(`@${spell(next.code)}`) ?? -1) : undefined;
  if (word) return { from, to: from + 2, word };
  const section = stringAt(pieces, from + 1);
  const traits = section === undefined ? W.T.placed | W.ADDRESSED : W.SECTIONED;
  return { from, to: expressionEnd(pieces, from + 1), word: W.word({ traits, section, definitionOnly: true }) };
}

function stringAt(pieces: readonly Piece[], at: number): string | undefined {
  return codeAt(pieces, at) === C.STRING ? spellPiece(pieces[at]!).slice(1, -1) : undefined;
}

function attributeMark(pieces: readonly Piece[], from: number, to: number): Mark {
  const found: W.Word[] = [];
  for (let i = from + 2; i < to; i++) {
    const { code } = pieces[i]!;
    if (code < 0 || codeAt(pieces, i + 1) === C.SCOPE) continue;
    const word = attributeWords.get(code);
    if (word) found.push(word.traits & W.T.sectioned ? { ...word, section: stringAt(pieces, i + 2) } : word);
    else if (visibility.has(code) && stringAt(pieces, i + 2) === "default") found.push(W.word(W.meanings.exported));
    i = callEnd(pieces, i) - 1;
  }
  return { from, to, word: found.length === 0 ? plainAttribute : W.combine(found, {}) };
}
