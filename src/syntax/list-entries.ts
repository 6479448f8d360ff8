import * as C from "./codes.js";
import { expandDeclarations } from "./expand.js";
import type { Macro } from "./facts.js";
import type { FileContext } from "./file-context.js";
import { UnreadableText } from "./limits.js";
import { readVariant } from "./macro-statements.js";
import { callEnd, codeAt, spellPiece, type Piece } from "./pieces.js";
import type { Understanding } from "./understand.js";
import { STATIC_STORAGE } from "./words.js";

const NOWHERE = { from: 0, to: 0, isCall: true };

/**
 * Reads entries of an X-macro list, whose macro each includer defines in its own way. They declare nothing, but
 * remain a doubt if some includer would make an external definition of them.
 */
export function readListEntries(pieces: readonly Piece[], context: FileContext): Understanding | undefined {
  for (let i = 0; i < pieces.length;) {
    const { code } = pieces[i]!;
    if (!C.isName(code) || codeAt(pieces, i + 1) !== C.OPEN_PAREN) return undefined;
    const end = callEnd(pieces, i);
    const call = pieces.slice(i, end).map(spellPiece);
    const isHarmless = (): boolean => {
      const definitions = context.scope.privateDefinitions(code).filter(({ parameters }) => parameters);
      return definitions.length > 0 && !definitions.some((macro) => definesExternally(call, macro, context));
    };
    if (!context.scope.remember(`list ${code}`, isHarmless)) return undefined;
    i = codeAt(pieces, end) === C.COMMA || codeAt(pieces, end) === C.SEMICOLON ? end + 1 : end;
  }
  return { form: "macro", declared: [] };
}

function definesExternally(call: readonly string[], macro: Macro, context: FileContext): boolean {
  try {
    const texts = context.variants((definitionOf) =>
      expandDeclarations(call, (name) => (name === macro.name ? macro : definitionOf(name))).join(" "),
    );
    return [...new Set(texts)].some((text) =>
      readVariant(text, () => NOWHERE, context)?.declared.some(
        ({ kind, role, storage }) =>
          (kind === "variable" || kind === "function") && role !== "declaration" && storage !== STATIC_STORAGE,
      ),
    );
  } catch (error) {
    if (error instanceof UnreadableText) return true;
    throw error;
  }
}
