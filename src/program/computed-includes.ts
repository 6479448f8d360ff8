// The file names that `#include NAME` or `#include QUOTE(boards/BOARD.h)` may spell.
import { expand } from "../syntax/expand.js";
import type { Macro } from "../syntax/facts.js";
import { UnreadableText } from "../syntax/limits.js";
import { tokenize } from "../syntax/tokens.js";
import type { Program } from "./program.js";

/** With more ways to define its macros, as Linux's tracing has, an include is not followed. */
const mostExpansions = 200;

const tokensIn = (text: string): string[] => tokenize(text).map((token) => token.text);

function definitionsOf(program: Program, name: string): Macro[] {
  const given = { name, path: "", start: 0, end: 0, arm: undefined, parameters: undefined, variadic: false };
  const fromBuild = (program.build.macros.get(name) ?? []).map((value): Macro => ({ ...given, body: tokensIn(value) }));
  const all = [...program.macros(name).filter(({ body }) => body), ...fromBuild];
  return [...new Map(all.map((macro) => [JSON.stringify([macro.parameters, macro.body]), macro])).values()];
}

/** What some tokens come to, under each choice among the definitions of the macros that they lead to. */
function expansionsOf(program: Program, tokens: readonly string[]): string[] {
  const results: string[] = [];
  const choices = [new Map<string, Macro | undefined>()];
  for (const chosen of choices) {
    const choose = (name: string): Macro | undefined => {
      if (chosen.has(name)) return chosen.get(name);
      const [first, ...others] = definitionsOf(program, name);
      if (choices.length + others.length > mostExpansions) throw new UnreadableText("too many definitions");
      choices.push(...others.map((other) => new Map(chosen).set(name, other)));
      chosen.set(name, first);
      return first;
    };
    results.push(expand(tokens, choose).join(""));
  }
  return results;
}

function valuesOf(program: Program, operand: string): string[] {
  const direct = program.macros(operand).flatMap(({ body }) => body?.join("") ?? []);
  const values = [...direct, ...(program.build.macros.get(operand) ?? [])];
  if (values.length > 0 && values.every((value) => /^["<]/.test(value))) return values;
  try {
    return [...values, ...expansionsOf(program, tokensIn(operand))];
  } catch (error) {
    if (error instanceof UnreadableText) return values;
    throw error;
  }
}

/** Each name that a computed include spells under some definition of its macros, without its delimiters. */
export function namesSpelledBy(program: Program, operand: string): string[] {
  const names = valuesOf(program, operand).filter((value) => /^(".+"|<.+>)$/.test(value));
  return [...new Set(names)].map((name) => name.slice(1, -1));
}
