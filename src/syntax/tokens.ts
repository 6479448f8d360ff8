import * as C from "./codes.js";
import type { Span } from "./facts.js";
import { lex } from "./lexer.js";
import { TokenList } from "./token-list.js";
import { spell } from "./names.js";

export interface Token extends Span {
  /** Keywords are identifiers, and a whole directive is one token. */
  readonly kind: "identifier" | "number" | "string" | "character" | "punctuation" | "comment" | "directive";
  readonly text: string;
}

const kinds = new Map<C.Code, Token["kind"]>([
  [C.NUMBER, "number"],
  [C.STRING, "string"],
  [C.CHARACTER, "character"],
  [C.COMMENT, "comment"],
  [C.DIRECTIVE, "directive"],
]);
const scratch = new TokenList();

/** The tokens of a text or of a part of it. It never throws. */
export function tokenize(text: string, span: Span = { start: 0, end: text.length }): Token[] {
  scratch.truncate(0);
  lex(text, span.start, Math.min(span.end, text.length), scratch, true);
  const tokens: Token[] = [];
  for (let i = 0; i < scratch.count; i++) {
    const code = scratch.code[i]!;
    const start = scratch.start[i]!;
    if (code === C.DIRECTIVE) i = scratch.code.indexOf(C.END_OF_LINE, i);
    const end = scratch.end[i]!;
    if (code >= 0) tokens.push({ kind: "identifier", text: spell(code), start, end });
    else tokens.push({ kind: kinds.get(code) ?? "punctuation", text: text.slice(start, end), start, end });
  }
  return tokens;
}
