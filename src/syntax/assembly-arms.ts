import * as C from "./codes.js";
import { ENDIF_WORD, laterArmWords, opensConditional } from "./conditions.js";
import type { TokenList } from "./token-list.js";
import { intern } from "./names.js";

/** Macros that only an assembler's preprocessor defines. */
export const assemblerMacros = /\b(__ASSEMBL(Y|ER)__|__IAR_SYSTEMS_ASM__|_?_LANGUAGE_ASSEMBLY(__)?)\b/;

const EQU = intern("EQU");
const macroEnds = ["ENDM", "endm"].map(intern);
const [LOWEST, HIGHEST] = [Math.min(EQU, ...macroEnds), Math.max(EQU, ...macroEnds)];

/** Stands for the whole file. */
export const OUTSIDE_ARMS = -1;

function nextSuspect(code: Int32Array, from: number, to: number): number {
  let i = from;
  while (i < to && (code[i]! < LOWEST || code[i]! > HIGHEST)) i++;
  return i;
}

/**
 * Some headers, or arms of them, are written for an assembler, and its `;` comments would pass for declarations.
 * Gives the index of the `#` that starts each arm with a line of `ENDM`, `.endm` or `name EQU value`.
 */
export function assemblyArms({ code, first, count }: TokenList): ReadonlySet<number> | undefined {
  const isSign = (at: number): boolean => {
    if (code[at] === EQU)
      return (
        first[at - 1] === 1 &&
        first[at] === 0 &&
        first[at + 1] === 0 &&
        code[at - 1]! >= 0 &&
        (code[at + 1] === C.NUMBER || (code[at + 1] === C.OPEN_PAREN && code[at + 2] === C.NUMBER))
      );
    const startsLine = first[at] === 1 || (first[at - 1] === 1 && code[at - 1] === C.DOT);
    return macroEnds.includes(code[at]!) && startsLine && (at + 1 === count || first[at + 1] === 1);
  };
  let at = nextSuspect(code, 0, count);
  while (at < count && !isSign(at)) at = nextSuspect(code, at + 1, count);
  if (at === count) return undefined;

  const found = new Set<number>();
  const open: number[] = [];
  for (let i = 0, braces = 0; i < count; i++) {
    if (code[i] === C.DIRECTIVE) {
      const word = code[i + 1]!;
      if (word === ENDIF_WORD || laterArmWords.has(word)) open.pop();
      if (opensConditional(word) || laterArmWords.has(word)) open.push(i);
      i = code.indexOf(C.END_OF_LINE, i);
    } else if (code[i] === C.OPEN_BRACE) braces++;
    else if (code[i] === C.CLOSE_BRACE) braces--;
    else if (braces <= 0 && isSign(i)) found.add(open.at(-1) ?? OUTSIDE_ARMS);
  }
  return found;
}
