import type { Occurrence } from "./anatomy.js";
import { skipGroup, type LiveCode } from "./code.js";
import * as C from "./codes.js";
import { spell } from "./names.js";
import { firstAtOrAfter } from "./search.js";

/** Tokens in which to look around a name. */
export interface Expressions {
  readonly live: LiveCode;
  /** For each token, the index of the innermost bracket around it, or -1. */
  readonly parent: Int32Array;
  readonly text: string;
  readonly cpp: boolean;
}

export type Operand = Pick<Occurrence, "access" | "path" | "operand" | "dereferences" | "calls">;

const updates = new Set("+= -= *= /= %= &= |= ^= <<= >>= ++ --".split(" ").map(C.punctuator));
const headedStatements = C.wordSet("if while for switch");
const RETURN = C.wordSet("return");

export function parentsOf({ tokens, partner }: LiveCode): Int32Array {
  const parent = new Int32Array(tokens.count);
  for (let i = 0, open = -1; i < tokens.count; i++) {
    while (open >= 0 && partner[open]! <= i) open = parent[open]!;
    parent[i] = open;
    if (C.isOpener(tokens.code[i]!) && partner[i]! > i) open = i;
  }
  return parent;
}

/** What the expression around the name at `at` does with it. */
export function operandAt(within: Expressions, at: number): Operand {
  const { live } = within;
  const { code, start, end } = live.tokens;
  let from = at;
  while (code[from - 1] === C.SCOPE) from -= C.isName(code[from - 2]!) ? 2 : 1;
  let to = at + 1;
  const path: Occurrence["path"][number][] = [];
  let operand = { start: start[from]!, end: end[at]! };
  let callee = operand;
  let dereferences = 0;
  for (;;) {
    const next = code[to]!;
    const step =
      next === C.DOT
        ? "member"
        : next === C.ARROW
          ? "arrow"
          : next === C.OPEN_BRACKET
            ? "index"
            : next === C.OPEN_PAREN
              ? "call"
              : undefined;
    if (step) {
      // `(*p).x` is `p[0].x`.
      for (; dereferences > 0; dereferences--) if (step !== "call") path.push("index");
      path.push(step);
      callee = operand;
      to = Math.min(C.isOpener(next) ? skipGroup(live, to) : to + 2, live.tokens.count);
      operand = { start: start[from]!, end: end[to - 1]! };
    } else if (code[from - 1] === C.STAR && isUnary(live, from - 1) && next !== C.INCREMENT && next !== C.DECREMENT) {
      dereferences++;
      from--;
    } else if (code[from - 1] === C.OPEN_PAREN && live.partner[from - 1] === to && groups(live, from - 1)) {
      from--;
      to++;
    } else break;
  }
  const access = accessOf(within, from, to);
  const takesAddress = access === "address" && code[from - 1] === C.AMPERSAND;
  const calls = callsAround(within, takesAddress ? from - 1 : from, to);
  if (path.at(-1) !== "call" || (access !== "value" && dereferences === 0))
    return { access, path, operand, dereferences, calls };
  return { access: "call", path: path.slice(0, -1), operand: callee, dereferences: 0, calls };
}

/** Whether a `(` only groups, and belongs to no call or statement. */
function groups({ tokens: { code } }: LiveCode, open: number): boolean {
  const before = code[open - 1] ?? C.NONE;
  if (before >= 0) return C.keywordClass(before) === C.CONTROL && !headedStatements.has(before);
  return before !== C.CLOSE_BRACKET && before !== C.STRING;
}

/** Whether a `*` or `&` has no left operand. After parentheses that could be a cast, it is taken to have none. */
function isUnary({ tokens: { code }, partner }: LiveCode, at: number): boolean {
  const before = code[at - 1] ?? C.NONE;
  if (before !== C.CLOSE_PAREN) {
    return (
      !C.isName(before) &&
      !C.isLiteral(before) &&
      before !== C.CLOSE_BRACKET &&
      before !== C.INCREMENT &&
      before !== C.DECREMENT
    );
  }
  const open = partner[at - 1]!;
  if (open < 0 || headedStatements.has(code[open - 1]!)) return true;
  if (C.isName(code[open - 1] ?? C.NONE) || C.keywordClass(code[open - 1]!) === C.SIZEOF) return false;
  const last = code[at - 2]!;
  return (
    code.subarray(open + 1, at - 1).every((token) => token >= 0 || token === C.SCOPE) ||
    last === C.STAR ||
    C.keywordClass(code[open + 1]!) !== 0
  );
}

function accessOf(within: Expressions, from: number, to: number): Occurrence["access"] {
  const { live, text, cpp } = within;
  const { code, start, end } = live.tokens;
  const [before, after] = [code[from - 1] ?? C.NONE, code[to]!];
  if (updates.has(after) || before === C.INCREMENT || before === C.DECREMENT) return "update";
  if (after === C.EQUALS) return "write";
  if (before === C.AMPERSAND && isUnary(live, from - 1)) return "address";
  if (before === C.OPEN_PAREN && code[from - 2] === C.STRING) {
    const constraint = text.slice(start[from - 2], end[from - 2]);
    return constraint.includes("=")
      ? "write"
      : constraint.includes("+")
        ? "update"
        : constraint.includes("m")
          ? "address"
          : "value";
  }
  if (!cpp) return "value";
  const bindsReference =
    (before === C.EQUALS || before === C.COLON || C.isOpener(before)) &&
    C.isName(code[from - 2]!) &&
    (code[from - 3] === C.AMPERSAND || code[from - 3] === C.AND);
  if (bindsReference && code[from - 4]! >= 0 && (before === C.EQUALS || before === C.COLON || after === before - 1))
    return "address";
  if (RETURN.has(before) && after === C.SEMICOLON && returnsReference(within, from)) return "address";
  return before === C.SHIFT_RIGHT && isExtraction(code, from - 1) ? "update" : "value";
}

/** `in >> count;`, where a shift would have no effect. */
function isExtraction(code: Int32Array, operator: number): boolean {
  let i = operator;
  while (
    C.isName(code[i]!) ||
    code[i] === C.SHIFT_RIGHT ||
    code[i] === C.SCOPE ||
    code[i] === C.DOT ||
    code[i] === C.ARROW
  )
    i--;
  const isCondition =
    code[i] === C.OPEN_PAREN && headedStatements.has(code[i - 1]!) && code[operator + 2] === C.CLOSE_PAREN;
  return (
    isCondition ||
    code[i] === C.SEMICOLON ||
    code[i] === C.OPEN_BRACE ||
    code[i] === C.CLOSE_BRACE ||
    code[i] === C.CLOSE_PAREN
  );
}

function returnsReference({ live: { tokens, partner }, parent }: Expressions, at: number): boolean {
  const { code } = tokens;
  for (let brace = parent[at]!; brace >= 0; brace = parent[brace]!) {
    let i = brace - 1;
    while (code[i]! >= 0) i--;
    if (code[i] === C.AMPERSAND) return true;
    if (code[i] !== C.CLOSE_PAREN || !C.isName(code[partner[i]! - 1]!)) continue;
    for (i = partner[i]! - 2; code[i] === C.SCOPE;) i -= 2;
    return code[i] === C.AMPERSAND;
  }
  return false;
}

function callsAround({ live, parent }: Expressions, from: number, to: number): Occurrence["calls"] {
  const { code } = live.tokens;
  const calls: Occurrence["calls"][number][] = [];
  for (let open = parent[from]!; open >= 0; open = parent[open]!) {
    if (code[open] !== C.OPEN_PAREN) continue;
    let word = open - 1;
    while (C.keywordClass(code[word]!) === C.SPECIFIER || code[word] === C.GOTO) word--;
    if (C.keywordClass(code[word]!) !== C.ASM) word = open - 1;
    const isIndirect =
      code[word] === C.CLOSE_BRACKET || (code[word] === C.CLOSE_PAREN && code[live.partner[word]! + 1] === C.STAR);
    if (!isIndirect && !C.isName(code[word] ?? C.NONE) && C.keywordClass(code[word]!) !== C.ASM) continue;
    const argument = argumentAt(live, open, from);
    const whole =
      open === parent[from] &&
      (from === open + 1 || code[from - 1] === C.COMMA) &&
      (to === live.partner[open] || code[to] === C.COMMA);
    calls.push({ callee: isIndirect ? "" : spell(code[word]!), argument, whole });
  }
  return calls;
}

/** The commas of the lists that were last looked into, since a long one may hold a name many times. */
let commas: { readonly live: LiveCode; readonly byList: Map<number, number[]> } | undefined;

function argumentAt(live: LiveCode, open: number, at: number): number {
  if (commas?.live !== live) commas = { live, byList: new Map() };
  const known = commas.byList.get(open);
  const list = known ?? [];
  if (!known) {
    for (let i = open + 1; i < live.partner[open]!; i = skipGroup(live, i))
      if (live.tokens.code[i] === C.COMMA) list.push(i);
    commas.byList.set(open, list);
  }
  return firstAtOrAfter(list.length, (i) => list[i]!, at);
}
