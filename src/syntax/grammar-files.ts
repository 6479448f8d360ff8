import type { Span } from "./facts.js";
import { lineEnd, literalEnd } from "./lexer.js";

const CTRL_Z = "\x1a";

/** A stretch of C in a yacc or lex file. An action is code in a generated function, and has no braces of its own. */
export interface Region extends Span {
  readonly action: boolean;
}

/** The C in a grammar: its prologues, `%code` blocks, actions and epilogue. */
export function regionsOf(text: string, flavour: "yacc" | "lex"): Region[] {
  const regions: Region[] = [];
  const add = (start: number, end: number, action: boolean): number => {
    regions.push({ start, end, action });
    return end;
  };
  let section = 0;
  for (let i = 0; i < text.length;) {
    const atLineStart = i === 0 || text[i - 1] === "\n" || text[i - 1] === "\r";
    const block = text[i] === "%" ? /^%(code(\s+\w+)?|top)\s*\{/.exec(text.slice(i, i + 64)) : null;
    if (text.startsWith("%%", i) && (atLineStart || flavour === "yacc")) {
      i += 2;
      if (++section === 2) i = add(i, text.length, false);
    } else if (text.startsWith("%{", i)) {
      i = add(i + 2, endOfCode(text, i + 2, "%}"), section > 0) + 2;
    } else if (block) {
      i = add(i + block[0].length, endOfCode(text, i + block[0].length, "}"), false) + 1;
    } else if (text.startsWith("/*", i) || text[i] === "\n" || text[i] === "\r" || text[i] === CTRL_Z) {
      i = skipToken(text, i);
    } else if (flavour === "yacc") {
      i = text[i] === "{" ? add(i + 1, endOfCode(text, i + 1, "}"), true) + 1 : skipToken(text, i);
    } else if (section === 0) {
      const indented = atLineStart && (text[i] === " " || text[i] === "\t");
      i = indented ? add(i, endOfCode(text, i, "\n"), false) : lineEnd(text, i, text.length);
    } else {
      const start = patternEnd(text, i);
      const opensStateScope = /^\s*<[^>]*>\s*\{\s*$/.test(text.slice(i, lineEnd(text, i, text.length)));
      if (opensStateScope) i = lineEnd(text, i, text.length);
      else if (text.startsWith("%{", start)) i = start;
      else i = add(start, endOfCode(text, start, "\n"), true);
    }
  }
  return regions.filter(({ start, end }) => start < end);
}

function skipToken(text: string, at: number): number {
  if (text.startsWith("/*", at)) {
    const close = text.indexOf("*/", at + 2);
    return close < 0 ? text.length : close + 2;
  }
  if (text.startsWith("//", at)) return lineEnd(text, at, text.length);
  if (text[at] !== '"' && text[at] !== "'") return at + 1;
  const end = literalEnd(text, at, text.length);
  return end < 0 ? lineEnd(text, at, text.length) : end;
}

/** Where C code meets its closer, outside comments and literals, and for all but `%}`, outside braces. */
function endOfCode(text: string, from: number, closer: "%}" | "}" | "\n"): number {
  let depth = 0;
  for (let i = from; i < text.length; i = skipToken(text, i)) {
    const closes = text.startsWith(closer, i) || (closer === "\n" && text[i] === "\r");
    if (closes && (depth <= 0 || closer === "%}")) return i;
    if (text[i] === "{") depth++;
    else if (text[i] === "}") depth--;
  }
  return text.length;
}

/** Past a lex pattern and the blanks around it. An indented line of code has no pattern. */
function patternEnd(text: string, from: number): number {
  const end = lineEnd(text, from, text.length);
  let i = from;
  while (i < end && (text[i] === " " || text[i] === "\t")) i++;
  if (i > from && /^(\w+[ \t]*[=(;]|\w+[ \t]+[\w*]|\/[*/])/.test(text.slice(i, end))) return i;
  for (let closer = ""; i < end; i++) {
    const character = text[i];
    if (character === "\\") i++;
    else if (closer) closer = character === closer ? "" : closer;
    else if (character === '"' || character === "[") closer = character === "[" ? "]" : '"';
    else if (character === " " || character === "\t") break;
  }
  while (i < end && (text[i] === " " || text[i] === "\t")) i++;
  return Math.min(i, end);
}
