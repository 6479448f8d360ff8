import type { Arm } from "../syntax/facts.js";
import { closingOf, evaluate, integerValue, isIdentifier, splitAt } from "./arithmetic.js";
import { remember } from "./cache.js";
import { always, and, atom, type Condition, never, not, or } from "./logic.js";
import { spellings } from "./words.js";

/** What is known of macros where an `#if` stands. */
export interface MacroKnowledge {
  defined(name: string): Condition;
  value(name: string): number | undefined;
  /** What to call the macro, so that two files' own macros of one name are not taken for one. */
  identity(name: string): string;
}

const tokenCache = new Map<string, readonly string[]>();
const tokensOfTest = (test: string): readonly string[] => remember(tokenCache, test, () => spellings(test));

/** The tests that decide whether an arm is taken: those before it, and its own. */
const armsUpTo = (arm: Arm): readonly Arm[] => arm.conditional.arms.slice(0, arm.conditional.arms.indexOf(arm) + 1);

const testedNames = new WeakMap<Arm, readonly string[]>();

/** The macros that decide between an arm and its siblings. */
export function namesTested(arm: Arm): readonly string[] {
  return remember(testedNames, arm, () =>
    armsUpTo(arm)
      .flatMap(({ test }) => tokensOfTest(test ?? ""))
      .filter((token) => isIdentifier(token) && token !== "defined"),
  );
}

/** When an arm is taken, given that its `#if` is reached. */
export function takenWhen(arm: Arm, knowledge: MacroKnowledge): Condition {
  return armsUpTo(arm).reduce((taken, other) => {
    const holds = other.test === undefined ? always : conditionOfTest(tokensOfTest(other.test), knowledge, 0);
    return and(taken, other === arm ? holds : not(holds));
  }, always);
}

const valuesCompared = new Map<string, number[]>();

/** `BOARD == 1` and `BOARD == 2` exclude each other. */
function equals(identity: string, value: number): Condition {
  const values = remember(valuesCompared, identity, (): number[] => []);
  if (!values.includes(value)) values.push(value);
  return values
    .slice(0, values.indexOf(value))
    .reduce((rest, other) => and(rest, not(atom(`${identity} == ${other}`))), atom(`${identity} == ${value}`));
}

function conditionOfTest(tokens: readonly string[], knowledge: MacroKnowledge, depth: number): Condition {
  const opaque = (): Condition => atom(tokens.map((t) => (isIdentifier(t) ? knowledge.identity(t) : t)).join(" "));
  if (depth > 32 || tokens.length > 400 || splitAt(tokens, "?").length > 1) return opaque();
  const inner = (part: readonly string[]): Condition => conditionOfTest(part, knowledge, depth + 1);

  const alternatives = splitAt(tokens, "||");
  if (alternatives.length > 1) return alternatives.map(inner).reduce(or);
  const demands = splitAt(tokens, "&&");
  if (demands.length > 1) return demands.map(inner).reduce(and);
  if (tokens[0] === "(" && closingOf(tokens, 0) === tokens.length - 1) return inner(tokens.slice(1, -1));
  if (tokens[0] === "!" && isOneOperand(tokens.slice(1))) return not(inner(tokens.slice(1)));
  if (tokens[0] === "defined" && isOneOperand(tokens))
    return knowledge.defined(tokens[tokens[1] === "(" ? 2 : 1] ?? "");

  const value = evaluate(tokens, (name) => knowledge.value(name));
  if (value !== undefined) return value === 0 ? never : always;
  const [name, operator, operand] = tokens;
  if (isIdentifier(name) && tokens.length === 1) return and(knowledge.defined(name), opaque());
  const number = tokens.length === 3 && isIdentifier(name) ? integerValue(operand!) : undefined;
  if (number === undefined || (operator !== "==" && operator !== "!=")) return opaque();
  const isEqual = number === 0 ? not(inner([name!])) : and(inner([name!]), equals(knowledge.identity(name!), number));
  return operator === "==" ? isEqual : not(isEqual);
}

function isOneOperand(tokens: readonly string[]): boolean {
  if (tokens[0] === "!") return tokens.length < 64 && isOneOperand(tokens.slice(1));
  if (tokens.length === 1 || (tokens[0] === "defined" && tokens.length === 2)) return true;
  const open = tokens[0] === "(" ? 0 : 1;
  return tokens[open] === "(" && closingOf(tokens, open) === tokens.length - 1;
}
