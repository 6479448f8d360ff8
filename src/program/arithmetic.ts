type Operator = readonly [precedence: number, apply: (a: number, b: number) => number];

const bits =
  (apply: (a: bigint, b: bigint) => bigint) =>
  (a: number, b: number): number =>
    Number.isSafeInteger(a) && Number.isSafeInteger(b) ? Number(apply(BigInt(a), BigInt(b))) : NaN;

const operators = new Map<string, Operator>([
  ["*", [10, (a, b) => a * b]],
  ["/", [10, (a, b) => Math.trunc(a / b)]],
  ["%", [10, (a, b) => a % b]],
  ["+", [9, (a, b) => a + b]],
  ["-", [9, (a, b) => a - b]],
  ["<<", [8, (a, b) => a * 2 ** b]],
  [">>", [8, (a, b) => Math.floor(a / 2 ** b)]],
  ["<", [7, (a, b) => Number(a < b)]],
  [">", [7, (a, b) => Number(a > b)]],
  ["<=", [7, (a, b) => Number(a <= b)]],
  [">=", [7, (a, b) => Number(a >= b)]],
  ["==", [6, (a, b) => Number(a === b)]],
  ["!=", [6, (a, b) => Number(a !== b)]],
  ["&", [5, bits((a, b) => a & b)]],
  ["^", [4, bits((a, b) => a ^ b)]],
  ["|", [3, bits((a, b) => a | b)]],
  ["&&", [2, (a, b) => Number(a !== 0 && b !== 0)]],
  ["||", [1, (a, b) => Number(a !== 0 || b !== 0)]],
]);

export const isIdentifier = (token: string | undefined): token is string => /^[A-Za-z_$][\w$]*$/.test(token ?? "");

export function integerValue(token: string): number | undefined {
  if (/^'[ -[\]-~]'$/.test(token)) return token.charCodeAt(1);
  const digits = /^(0x[\da-f']+|0b[01']+|\d[\d']*)[ul]*$/i.exec(token)?.[1]?.replaceAll("'", "");
  return digits === undefined ? undefined : /^0\d/.test(digits) ? parseInt(digits, 8) : Number(digits);
}

/** The value of an integer expression, or nothing if any part of it is unknown or depends on the target. */
export function evaluate(
  tokens: readonly string[],
  valueOf: (name: string) => number | undefined = () => undefined,
): number | undefined {
  let next = 0;
  let unknown = tokens.length > 1000;

  function operand(): number {
    const token = tokens[next++] ?? "";
    if (token === "-") return -operand();
    if (token === "+") return operand();
    if (token === "!") return Number(operand() === 0);
    if (token === "(") {
      const inner = expression(0);
      unknown ||= tokens[next++] !== ")";
      return inner;
    }
    const value = isIdentifier(token) ? valueOf(token) : integerValue(token);
    unknown ||= value === undefined;
    return value ?? 0;
  }

  function expression(above: number): number {
    let left = operand();
    for (let operator; (operator = operators.get(tokens[next] ?? "")) && operator[0] > above;) {
      next++;
      left = operator[1](left, expression(operator[0]));
      unknown ||= !Number.isSafeInteger(left);
    }
    return left;
  }

  const value = unknown ? 0 : expression(0);
  return unknown || next !== tokens.length ? undefined : value;
}

const nesting = (token: string): number => (/^[([{]$/.test(token) ? 1 : /^[)\]}]$/.test(token) ? -1 : 0);

/** Splits at each `separator` that is outside all brackets. */
export function splitAt(tokens: readonly string[], separator: string): string[][] {
  const parts: string[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    if (depth === 0 && token === separator) parts.push([]);
    else parts.at(-1)!.push(token);
    if (token.length === 1) depth += nesting(token);
  }
  return parts;
}

/** The index of the bracket that closes the one at `open`, or -1. */
export function closingOf(tokens: readonly string[], open: number): number {
  for (let i = open, depth = 0; i < tokens.length; i++) {
    depth += nesting(tokens[i]!);
    if (depth === 0) return i;
  }
  return -1;
}
