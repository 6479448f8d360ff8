import { skipAngles } from "./code.js";
import * as C from "./codes.js";
import { joinTokens } from "./expand.js";
import { callEnd, codeAt, groupEnd, spellPiece, type Piece } from "./pieces.js";

export const anglesEnd = (pieces: readonly Piece[], open: number): number => skipAngles((i) => codeAt(pieces, i), open);

/** The index after a C++ name, with its qualifiers and template arguments. */
export function qualifiedNameEnd(pieces: readonly Piece[], from: number): number {
  for (let i = codeAt(pieces, from) === C.SCOPE ? from + 1 : from; ; i++) {
    if (codeAt(pieces, i) === C.TILDE || codeAt(pieces, i) === C.TEMPLATE) i++;
    if (codeAt(pieces, i) === C.OPERATOR) {
      i += codeAt(pieces, i + 1) === C.OPEN_PAREN ? 3 : 2;
      while (i < pieces.length && codeAt(pieces, i) !== C.OPEN_PAREN) i++;
      return Math.min(i, pieces.length);
    }
    if (codeAt(pieces, i) < 0) return Math.max(Math.min(i, pieces.length), from + 1);
    i++;
    if (codeAt(pieces, i) === C.LESS) i = argumentsEnd(pieces, i);
    if (codeAt(pieces, i) !== C.SCOPE) return i;
  }
}

/** The index after template arguments. `a < b, c = d > e` has none. */
function argumentsEnd(pieces: readonly Piece[], open: number): number {
  const end = anglesEnd(pieces, open);
  for (let i = open; i < end; i = groupEnd(pieces, i)) if (pieces[i]!.code === C.EQUALS) return open;
  return Math.max(open, end);
}

/** A qualified name's last part, and the parts before it without their template arguments. */
export function splitName(
  pieces: readonly Piece[],
  from: number,
  to: number,
): { name: string; at: number; qualifiers: string[] } {
  const qualifiers: string[] = [];
  let at = from;
  let name = "";
  for (let i = from; i < to; i++) {
    const { code } = pieces[i]!;
    if (code === C.OPERATOR) return { name: joinTokens(pieces.slice(i, to).map(spellPiece)), at: i, qualifiers };
    if (code === C.LESS) i = Math.max(i, anglesEnd(pieces, i) - 1);
    else if (code === C.SCOPE) {
      if (name) qualifiers.push(name);
      name = "";
      at = i + 1;
    } else if (code !== C.TEMPLATE) name += spellPiece(pieces[i]!);
  }
  return { name, at, qualifiers };
}

const suffixWords = C.wordSet("noexcept throw override final");
const REQUIRES = [...C.wordSet("requires")][0]!;

/** The index after one thing that only C++ lets follow a parameter list, or `from` if there is none. */
export function functionSuffixEnd(pieces: readonly Piece[], from: number): number {
  const code = codeAt(pieces, from);
  if (suffixWords.has(code)) return callEnd(pieces, from);
  if (code === C.AMPERSAND || code === C.AND) return from + 1;
  if (code !== C.ARROW && code !== REQUIRES) return from;
  let i = from + 1;
  for (
    ;
    i < pieces.length;
    i = codeAt(pieces, i) === C.LESS ? Math.max(i + 1, anglesEnd(pieces, i)) : groupEnd(pieces, i)
  ) {
    const next = codeAt(pieces, i);
    if (next === C.BRACES || next === C.SEMICOLON || next === C.EQUALS || next === C.COLON || next === C.TRY) break;
  }
  return i;
}

/** The index after the `requires` clause of a template's head, or `from` if there is none. */
export function constraintEnd(pieces: readonly Piece[], from: number): number {
  let i = from;
  while (codeAt(pieces, i) === (i === from ? REQUIRES : C.AND) || (i > from && codeAt(pieces, i) === C.OR)) {
    i = codeAt(pieces, i + 1) === C.OPEN_PAREN ? groupEnd(pieces, i + 1) : qualifiedNameEnd(pieces, i + 1);
  }
  return i;
}
