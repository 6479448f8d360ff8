import * as C from "./codes.js";
import { qualifiedNameEnd } from "./cpp-names.js";
import type { Surroundings } from "./marks.js";
import { spell } from "./names.js";
import { codeAt, groupEnd, type Piece } from "./pieces.js";

/** What the parentheses after a name hold. Bare "names" could be types, values or a macro's arguments. */
export type ListKind = "parameters" | "values" | "names";

/** The pieces of each item of the list between two brackets, as ranges. */
export function listItems(pieces: readonly Piece[], open: number, close: number, cpp: boolean): [number, number][] {
  const items: [number, number][] = [];
  let from = open + 1;
  for (let i = from; i < close;) {
    const code = pieces[i]!.code;
    if (code === C.COMMA) {
      items.push([from, i]);
      from = ++i;
    } else i = cpp && C.isName(code) ? qualifiedNameEnd(pieces, i) : groupEnd(pieces, i);
  }
  if (from < close) items.push([from, close]);
  return items;
}

const valueWords = C.wordSet("true false nullptr NULL this new static_cast reinterpret_cast const_cast dynamic_cast");
const typeWords = C.wordSet("bool wchar_t class typename FILE va_list string String byte boolean");

export function classifyList(pieces: readonly Piece[], open: number, close: number, around: Surroundings): ListKind {
  if (close <= open + 1) return "parameters";
  if (!around.cpp && startsWithType(pieces, open + 1) && !pieces.slice(open, close).some(isBareLiteral, pieces))
    return "parameters";
  const items = listItems(pieces, open, close, around.cpp);
  const kinds = items.map(([from, to]) => classifyItem(pieces, from, to, around));
  const hasTypeAndName = ([from]: [number, number], n: number): boolean =>
    kinds[n] === "parameters" && codeAt(pieces, from) >= 0 && codeAt(pieces, from + 1) >= 0;
  if (around.cpp && items.some(hasTypeAndName) && !items.some(([from]) => C.isLiteral(codeAt(pieces, from))))
    return "parameters";
  return kinds.includes("values") ? "values" : kinds.includes("parameters") ? "parameters" : "names";
}

const isBareLiteral = ({ code }: Piece): boolean => C.isLiteral(code);

function startsWithType(pieces: readonly Piece[], at: number): boolean {
  const kind = C.keywordClass(codeAt(pieces, at));
  return (kind !== 0 && kind <= C.TYPEOF) || kind === C.ATTRIBUTE;
}

function classifyItem(pieces: readonly Piece[], from: number, to: number, around: Surroundings): ListKind {
  const head = codeAt(pieces, from);
  const isCast =
    codeAt(pieces, from + 1) === C.BRACES ||
    (codeAt(pieces, from + 1) === C.OPEN_PAREN &&
      (C.isLiteral(codeAt(pieces, from + 2)) || codeAt(pieces, from + 2) === C.MINUS));
  if (around.cpp && C.keywordClass(head) === C.BASIC_TYPE && isCast) return "values";
  if (head === C.ELLIPSIS || head === C.OPEN_BRACKET || startsWithType(pieces, from)) return "parameters";
  if ((!C.isName(head) && head !== C.SCOPE) || (around.cpp && valueWords.has(head))) return "values";
  const end = around.cpp ? qualifiedNameEnd(pieces, from) : from + 1;
  const next = end < to ? codeAt(pieces, end) : C.NONE;
  if (next >= 0 || next === C.ELLIPSIS || next === C.EQUALS) return "parameters";
  // C++/CLI and C++/CX write a handle as `System::String ^name`.
  if (next === C.CARET && (end + 1 === to || (end + 2 === to && C.isName(codeAt(pieces, end + 1))))) {
    const isValue = (at: number): boolean => at < to && around.seems(codeAt(pieces, at)) === "value";
    if (!isValue(end - 1) && !isValue(end + 1) && /[a-z]/.test(spell(codeAt(pieces, end - 1)))) return "parameters";
  }
  const isPointer =
    C.isPointerOperator(next) || (next === C.OPEN_PAREN && C.isPointerOperator(codeAt(pieces, end + 1)));
  if (next !== C.NONE && !isPointer && next !== C.OPEN_BRACKET && next !== C.OPEN_PAREN) return "values";
  if (
    isPointer &&
    pieces.slice(end, to).some(isBareLiteral) &&
    !pieces.slice(end, to).some(({ code }) => code === C.EQUALS || code === C.OPEN_BRACKET)
  ) {
    return "values";
  }

  const last = codeAt(pieces, end - 1);
  const seems =
    last < 0 || typeWords.has(last) ? "type" : (around.seems(last) ?? (/_t$/.test(spell(last)) ? "type" : undefined));
  if (next === C.OPEN_PAREN && seems === "type" && end + 2 === to) return "parameters";
  if (next === C.OPEN_PAREN && !isPointer) return around.cpp && around.wordOf(head) === undefined ? "values" : "names";
  if (seems === "value" && around.cpp) return "values";
  return isPointer || seems === "type" || (next === C.OPEN_BRACKET && !around.cpp) ? "parameters" : "names";
}

/** Whether parentheses hold only names and commas, as a K&R definition's do. */
export function isIdentifierList(pieces: readonly Piece[], open: number, close: number): boolean {
  for (let i = open + 1; i < close; i++) {
    if ((i - open) % 2 === 1 ? !C.isName(pieces[i]!.code) : pieces[i]!.code !== C.COMMA) return false;
  }
  return close > open + 1;
}
