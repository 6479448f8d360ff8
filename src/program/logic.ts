import { remember } from "./cache.js";

/**
 * A set of configurations: a formula over `#if` tests, kept as a binary decision diagram, so that equal formulas
 * are equal numbers.
 */
export type Condition = number;

export const never: Condition = 0;
export const always: Condition = 1;

interface Node {
  readonly atom: number;
  readonly off: Condition;
  readonly on: Condition;
  readonly depth: number;
}

const leaf: Node = { atom: Infinity, off: never, on: never, depth: 0 };
const nodes: Node[] = [leaf, leaf];
const nodeIds = new Map<string, Condition>();
const atomIds = new Map<string, number>();
const choices = new Map<string, Condition>();

function node(atom: number, off: Condition, on: Condition): Condition {
  if (off === on) return off;
  const depth = 1 + Math.max(nodes[off]!.depth, nodes[on]!.depth);
  return remember(nodeIds, `${atom} ${off} ${on}`, () => nodes.push({ atom, off, on, depth }) - 1);
}

/** A test that may go either way, whatever the others do. */
export function atom(name: string): Condition {
  const id = remember(atomIds, name, () => atomIds.size);
  return node(id, never, always);
}

export function choose(test: Condition, then: Condition, otherwise: Condition): Condition {
  if (test === always || then === otherwise) return then;
  if (test === never) return otherwise;
  if (then === always && otherwise === never) return test;
  if (choices.size > 1_000_000) choices.clear();
  return remember(choices, `${test} ${then} ${otherwise}`, () => {
    const first = Math.min(nodes[test]!.atom, nodes[then]!.atom, nodes[otherwise]!.atom);
    const given = (side: "off" | "on", of: Condition): Condition => (nodes[of]!.atom === first ? nodes[of]![side] : of);
    const branch = (side: "off" | "on"): Condition =>
      choose(given(side, test), given(side, then), given(side, otherwise));
    return node(first, branch("off"), branch("on"));
  });
}

export const not = (a: Condition): Condition => choose(a, never, always);
export const and = (a: Condition, b: Condition): Condition => (a === b ? a : choose(a, b, never));
export const or = (a: Condition, b: Condition): Condition => (a === b ? a : choose(a, always, b));
export const implies = (a: Condition, b: Condition): boolean => a === b || choose(a, b, always) === always;
export const compatible = (a: Condition, b: Condition): boolean => and(a, b) !== never;

/** A diagram can double with each test, so one with more than this many is not combined further. */
const mostTests = 16;

const isUnwieldy = (condition: Condition): boolean => nodes[condition]!.depth > mostTests;

/** The union, or `always` where that is unwieldy: for what may happen. */
export function atMostAnyOf(conditions: Iterable<Condition>): Condition {
  let union = never;
  for (const condition of conditions) {
    union = or(union, condition);
    if (union === always || isUnwieldy(union)) return always;
  }
  return union;
}

/** The union, or a part of it where that is unwieldy: for what must happen. */
export function atLeastAnyOf(conditions: Iterable<Condition>): Condition {
  let union = never;
  for (const condition of conditions) {
    if (condition === always) return always;
    if (!isUnwieldy(union)) union = or(union, condition);
  }
  return union;
}
