import * as C from "./codes.js";
import { anglesEnd } from "./cpp-names.js";
import { typeName, type Declared } from "./declared.js";
import type { Surroundings } from "./marks.js";
import { intern, spell } from "./names.js";
import { callEnd, codeAt, type Piece } from "./pieces.js";
import { NO_STORAGE, T } from "./words.js";

const CONCEPT = intern("concept");

/** What a statement declares if it has no declarator for the grammar to read. Otherwise nothing. */
export function readSimpleStatement(pieces: readonly Piece[], around: Surroundings): Declared[] | undefined {
  const head = pieces[0]!.code;
  const second = codeAt(pieces, 1);
  if (head === C.ACTION || C.staticAssertions.has(head)) return [];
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
