import * as C from "./codes.js";
import { anglesEnd } from "./cpp-names.js";
import { typeName, type Declared } from "./declared.js";
import type { Surroundings } from "./marks.js";
import { intern, spell } from "./names.js";
import { callEnd, codeAt, groupEnd, type Piece } from "./pieces.js";
import { NO_STORAGE, T } from "./words.js";

const objectiveWords = C.wordSet("interface protocol class");
const CONCEPT = intern("concept");

/** What a statement declares if it has no declarator for the grammar to read. Otherwise nothing. */
export function readSimpleStatement(pieces: readonly Piece[], around: Surroundings): Declared[] | undefined {
  const head = pieces[0]!.code;
  const second = codeAt(pieces, 1);
  if (head === C.ACTION || C.staticAssertions.has(head)) return [];
  if (startsValues(pieces, 0)) return holdsOnlyValues(pieces) ? [] : undefined;
  if (head === C.AT && objectiveWords.has(second)) return [];
  if (C.keywordClass(head) === C.ASM)
    return second === C.OPEN_PAREN || second === C.BRACES || codeAt(pieces, 2) === C.OPEN_PAREN ? [] : undefined;
  if (around.cpp) {
    const start = head === C.TEMPLATE && second === C.LESS ? anglesEnd(pieces, 1) : 0;
    const word = codeAt(pieces, start);
    if (word === C.USING) {
      const alias = pieces[start + 1];
      if (!alias || alias.code < 0 || codeAt(pieces, start + 2) !== C.EQUALS) return [];
      return [{ ...typeName("typedef", alias.code, alias.start), traits: start > 0 ? T.template : 0 }];
    }
    const instantiates = (head === C.TEMPLATE && second !== C.LESS) || (head === C.EXTERN && second === C.TEMPLATE);
    if (instantiates || (start > 0 && word === CONCEPT) || (head === C.NAMESPACE && codeAt(pieces, 2) === C.EQUALS))
      return [];
  }
  const word = C.isName(head) ? around.wordOf(head) : undefined;
  if (word?.role === "inert") return callEnd(pieces, 0) >= pieces.length - 1 ? [] : undefined;
  if (word?.role !== "handler" || !isHandler(pieces)) return undefined;
  const defines = pieces.at(-1)!.code === C.BRACES || codeAt(pieces, 3) === C.COMMA || spell(head).startsWith("EMPTY");
  const { code: name, start: at } = pieces[2]!;
  const role = defines ? "definition" : "declaration";
  return [
    {
      kind: "function",
      name,
      scope: "",
      at,
      role,
      storage: NO_STORAGE,
      storageMacro: undefined,
      traits: word.traits | T["c-linkage"],
    },
  ];
}

function isHandler(pieces: readonly Piece[]): boolean {
  return codeAt(pieces, 1) === C.OPEN_PAREN && C.isName(codeAt(pieces, 2)) && callEnd(pieces, 0) >= pieces.length - 1;
}

/** Whether a piece starts the items of an initializer, as in a file that is included between braces. */
export function startsValues(pieces: readonly Piece[], at: number): boolean {
  const [head, next] = [codeAt(pieces, at), codeAt(pieces, at + 1)];
  if (head === C.BRACES || C.isName(head)) return next === C.COMMA;
  return (
    C.isLiteral(head) || head === C.COMMA || head === C.DOT || (head === C.OPEN_BRACKET && next !== C.OPEN_BRACKET)
  );
}

function holdsOnlyValues(pieces: readonly Piece[]): boolean {
  for (let i = 0; i < pieces.length; i = groupEnd(pieces, i)) {
    const kind = C.keywordClass(pieces[i]!.code);
    const isBody =
      pieces[i]!.code === C.BRACES && codeAt(pieces, i - 1) === C.CLOSE_PAREN && codeAt(pieces, i + 1) !== C.COMMA;
    if (pieces[i]!.code === C.SEMICOLON || isBody || (kind !== 0 && kind <= C.TAG)) return false;
  }
  return true;
}
