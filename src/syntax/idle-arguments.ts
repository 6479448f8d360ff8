import * as C from "./codes.js";
import { expandDeclarations, startsWord } from "./expand.js";
import type { FileContext } from "./file-context.js";
import { UnreadableText } from "./limits.js";
import { lookUp, spell, type NameId } from "./names.js";
import { isShouted } from "./suspicion.js";

export const PLACEHOLDER = /\$(\d+)\$/g;
const MOST_ARGUMENTS = 30;

/**
 * A bit for each argument of a macro that cannot change what a call declares in C, because it ends up only in bodies,
 * initializers, bounds and parameter lists. Calls that differ in no other argument need only one expansion.
 */
export function idleArguments(macro: NameId, count: number, context: FileContext): number {
  if (count > MOST_ARGUMENTS) return 0;
  return context.scope.remember(-(macro * (MOST_ARGUMENTS + 1) + count) - 1, () => {
    const call = [
      spell(macro),
      "(",
      ...Array.from({ length: count }, (_, n) => [",", `$${n}$`])
        .flat()
        .slice(1),
      ")",
    ];
    let idle = (1 << count) - 1;
    const matters = (token: string): void => {
      if (!token.includes("$") || token.endsWith('"')) return;
      for (const [, n] of token.matchAll(PLACEHOLDER)) idle &= ~(1 << Number(n));
    };
    try {
      context.variants((definitionOf) => {
        const output = expandDeclarations(call, (name) => {
          // A pasted name may select another macro.
          if (!/^\$\d+\$$/.test(name)) matters(name);
          return definitionOf(name);
        });
        const isMacro = (name: string): boolean => {
          const id = lookUp(name) ?? C.NONE;
          return context.expands(id) || context.dialect.words.has(id);
        };
        declaringTokens(output, isMacro).forEach(matters);
      });
    } catch (error) {
      if (error instanceof UnreadableText) return 0;
      throw error;
    }
    return idle;
  });
}

function declaringTokens(tokens: readonly string[], isMacro: (name: string) => boolean): string[] {
  const kept: string[] = [];
  let inInitializer = false;
  let inEnum = false;
  for (let i = 0, hidden = 0, parentheses = 0; i < tokens.length; i++) {
    const token = tokens[i]!;
    const opens = token === "(" || token === "[" || token === "{";
    if (hidden > 0) hidden += opens ? 1 : token === ")" || token === "]" || token === "}" ? -1 : 0;
    else if (opens && (inInitializer || token === "[" || (token === "{" && !inEnum))) hidden = 1;
    else if (token === "(" && parentheses === 0 && startsParameters(tokens, i, isMacro)) hidden = 1;
    else if (token === "(" || token === ")") parentheses += opens ? 1 : -1;
    else if (token === "=" || token === ";" || token === "," || token === "}") inInitializer = token === "=";
    else if (!inInitializer) kept.push(token);
    if (
      token === "enum" ||
      token === ";" ||
      token === "{" ||
      (token === "(" && hidden === 1 && tokens[i - 2] !== "enum")
    )
      inEnum = hidden === 0 && token === "enum";
  }
  return kept;
}

function startsParameters(tokens: readonly string[], open: number, isMacro: (name: string) => boolean): boolean {
  const [type = ";", name = ";", first = ")"] = [tokens[open - 2], tokens[open - 1], tokens[open + 1]];
  if (name === ")") return true;
  // The call of a macro that is missing is not understood, whatever its arguments are.
  if ((type === ";" || type === "}") && startsWord(name) && isShouted(name) && !isMacro(name) && !name.includes("$"))
    return true;
  const followsType = type === "*" || (startsWord(type) && C.keywordClass(lookUp(type) ?? C.NONE) !== C.SPECIFIER);
  return (
    followsType &&
    first !== "*" &&
    startsWord(name) &&
    C.keywordClass(lookUp(name) ?? C.NONE) === 0 &&
    !isMacro(name) &&
    !/^[^a-z$]*$/.test(name)
  );
}
