import * as C from "./codes.js";
import type { Arm, Guard } from "./facts.js";
import { tokenText } from "./lexer.js";
import type { TokenList } from "./token-list.js";
import { intern, spell } from "./names.js";

export const IF_WORD = intern("if");
export const IFDEF = intern("ifdef");
export const IFNDEF = intern("ifndef");
export const ELSE_WORD = intern("else");
export const ENDIF_WORD = intern("endif");
export const DEFINE = intern("define");
export const PRAGMA = intern("pragma");
export const ONCE = intern("once");
const DEFINED = intern("defined");
export const opensConditional = (word: C.Code): boolean => word === IF_WORD || word === IFDEF || word === IFNDEF;
export const laterArmWords = C.wordSet("elif elifdef elifndef else");

/** The value of a test that is the same in every configuration, such as `0` or `0 && X`. */
export function constantTest(
  text: string,
  tokens: TokenList,
  from: number,
  to: number,
  depth = 0,
): boolean | undefined {
  const { code } = tokens;
  if (depth > 8 || from >= to) return undefined;
  if (to - from === 1) {
    const digits = code[from] === C.NUMBER && /^(\d+)[uUlL]*$/.exec(tokenText(text, tokens, from));
    return digits ? Number(digits[1]) !== 0 : undefined;
  }
  for (const operator of [C.punctuator("?"), C.OR, C.AND]) {
    const cuts = [from - 1];
    for (let i = from, open = 0; i < to; i++) {
      open += code[i] === C.OPEN_PAREN ? 1 : code[i] === C.CLOSE_PAREN ? -1 : 0;
      if (open === 0 && code[i] === operator) cuts.push(i);
    }
    if (cuts.length === 1) continue;
    if (operator !== C.OR && operator !== C.AND) return undefined;
    const values = cuts.map((cut, n) => constantTest(text, tokens, cut + 1, cuts[n + 1] ?? to, depth + 1));
    const decisive = operator === C.OR;
    return values.includes(decisive) ? decisive : values.includes(undefined) ? undefined : !decisive;
  }
  if (code[from] === C.NOT && to - from === 2) {
    const value = constantTest(text, tokens, from + 1, to, depth + 1);
    return value === undefined ? undefined : !value;
  }
  if (code[from] !== C.OPEN_PAREN || code.indexOf(C.CLOSE_PAREN, from) !== to - 1) return undefined;
  return constantTest(text, tokens, from + 1, to - 1, depth + 1);
}

/** A file's include guard, and the index of the `#` of each of its three directives. */
export function findGuard(tokens: TokenList): { guard: Guard; directives: readonly number[] } | undefined {
  const { code, count } = tokens;
  const endOf = (hash: number): number => tokens.next(C.END_OF_LINE, hash);
  const pastPragmas = (from: number): number => {
    let i = from;
    while (code[i] === C.DIRECTIVE && code[i + 1] === PRAGMA && code[i + 2] === ONCE) i = endOf(i) + 1;
    return i;
  };

  const ifndef = pastPragmas(0);
  if (code[ifndef] !== C.DIRECTIVE) return undefined;
  const test = [...code.subarray(ifndef + 1, endOf(ifndef))].filter((c) => c !== C.OPEN_PAREN && c !== C.CLOSE_PAREN);
  const negates = test.length === 4 && test[0] === IF_WORD && test[1] === C.NOT && test[2] === DEFINED;
  const name = test[0] === IFNDEF ? test[1] : negates ? test[3] : undefined;
  const define = pastPragmas(endOf(ifndef) + 1);
  if (name === undefined || name < 0) return undefined;
  if (code[define] !== C.DIRECTIVE || code[define + 1] !== DEFINE || code[define + 2] !== name) return undefined;
  const value = endOf(define) - define - 3;
  if (value > 0 && code[define + 3] === C.OPEN_PAREN && tokens.start[define + 3] === tokens.end[define + 2]) return;

  for (let i = define, depth = 1; i < count; i = tokens.next(C.DIRECTIVE, i + 1)) {
    const word = code[i + 1]!;
    if (word === DEFINE) continue;
    if (opensConditional(word)) depth++;
    else if (depth === 1 && laterArmWords.has(word)) return undefined;
    else if (word === ENDIF_WORD && --depth === 0) {
      const onlyGivesDefault = value > 0 && endOf(define) + 1 === i;
      if (onlyGivesDefault || pastPragmas(endOf(i) + 1) < count) return undefined;
      const span = (hash: number) => ({ start: tokens.start[hash]!, end: tokens.end[endOf(hash)]! });
      const guard = { name: spell(name), ifndef: span(ifndef), define: span(define), endif: span(i) };
      return { guard, directives: [ifndef, define, i] };
    }
  }
  return undefined;
}

/** Whether code in `inner` is compiled only when `outer` is. No arm stands for the whole file. */
export function liesWithin(inner: Arm | undefined, outer: Arm | undefined): boolean {
  return !outer || (inner !== undefined && inner.start >= outer.start && inner.end <= outer.end);
}

/** Whether an arm is compiled only if a macro is defined, as far as the plainest tests tell. */
export function requiresMacro(inner: Arm | undefined, names: RegExp): boolean {
  for (let arm = inner; arm; arm = arm.conditional.parent) {
    const [head] = arm.conditional.arms;
    const test = arm.test ?? (head!.test?.startsWith("!") && !head!.test.includes("&&") ? head!.test.slice(1) : "");
    if (!names.test(test)) continue;
    const isRequired = (term: string): boolean => names.test(term) && !/!|<|==\s*0/.test(term);
    if (test.split("||").every((option) => option.split("&&").some(isRequired))) return true;
  }
  return false;
}

export const isCppOnly = (arm: Arm | undefined): boolean => requiresMacro(arm, /\b(__cplusplus|c_plusplus)\b/);
