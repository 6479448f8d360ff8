import { expand } from "../syntax/expand.js";
import type { Macro } from "../syntax/facts.js";
import { UnreadableText } from "../syntax/limits.js";
import { remember } from "./cache.js";
import type { Place } from "./file.js";
import type { Program } from "./program.js";
import { macrosAt } from "./visible.js";

const mostMeanings = 32;

/**
 * What some tokens become at a place, in enough ways that each definition of each macro is taken in one.
 * Nothing if they cannot be expanded.
 */
export function expansionsOf(program: Program, tokens: readonly string[], place: Place): string[][] | undefined {
  const known = new Map<string, Macro[]>();
  const expansions = new Map<string, string[]>();
  try {
    for (let turn = 0, turns = 1; turn < turns; turn++) {
      const expanded = expand(tokens, (name) => {
        const meanings = remember(known, name, () => macrosAt(program, name, place));
        turns = Math.max(turns, meanings.length);
        return meanings[turn % meanings.length];
      });
      if (turns > mostMeanings) return undefined;
      expansions.set(expanded.join(" "), expanded);
    }
  } catch (error) {
    if (error instanceof UnreadableText) return undefined;
    throw error;
  }
  return [...expansions.values()];
}
