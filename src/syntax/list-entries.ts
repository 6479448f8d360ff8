import * as C from "./codes.js";
import type { FileContext } from "./file-context.js";
import { callEnd, codeAt, type Piece } from "./pieces.js";
import type { Understanding } from "./understand.js";

/** Reads entries of an X-macro list. What they mean is up to each includer, so they declare nothing themselves. */
export function readListEntries(pieces: readonly Piece[], context: FileContext): Understanding | undefined {
  for (let i = 0; i < pieces.length;) {
    const { code } = pieces[i]!;
    if (!C.isName(code) || codeAt(pieces, i + 1) !== C.OPEN_PAREN) return undefined;
    const isListMacro = (): boolean => context.scope.privateDefinitions(code).some(({ parameters }) => parameters);
    if (!context.scope.remember(`list ${code}`, isListMacro)) return undefined;
    i = callEnd(pieces, i);
    if (codeAt(pieces, i) === C.COMMA || codeAt(pieces, i) === C.SEMICOLON) i++;
  }
  return { form: "macro", declared: [], listMacro: pieces[0]!.code };
}
