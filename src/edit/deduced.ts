// An `extern` cannot say `auto`, so the type is written out where a literal makes it certain.
import type { Splice } from "../program/file.js";
import type { Anatomy } from "../syntax/anatomy.js";
import { tokenize } from "../syntax/tokens.js";

/** By suffix: the type, and the greatest value that it holds on every target. */
const integers: Record<string, readonly [string, bigint]> = {
  "": ["int", 0x7fffn],
  u: ["unsigned", 0xffffn],
  l: ["long", 0x7fff_ffffn],
  lu: ["unsigned long", 0xffff_ffffn],
  ll: ["long long", 0x7fff_ffff_ffff_ffffn],
  llu: ["unsigned long long", 0xffff_ffff_ffff_ffffn],
};
const reals: Record<string, string> = { "": "double", f: "float", l: "long double" };

function typeOfNumber(literal: string): string | undefined {
  const number = literal
    .replace(/^[-+]\s*/, "")
    .replaceAll("'", "")
    .toLowerCase();
  const real = /^(?:(?:\d+\.\d*|\.\d+)(?:e[-+]?\d+)?|\d+e[-+]?\d+)([fl]?)$/.exec(number);
  if (real) return reals[real[1]!];
  const [, digits, suffix] = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)([ul]*)$/.exec(number) ?? [];
  const [type, greatest] = integers[[...(suffix ?? "?")].sort().join("")] ?? [];
  if (!digits || !type || !greatest) return undefined;
  // 40000 is an int on Arm and a long on AVR.
  return BigInt(digits.replace(/^0(?=\d)/, "0o")) <= greatest ? type : `decltype(${literal})`;
}

function typeOfLiteral(literal: string): string | undefined {
  if (/^(true|false)$/.test(literal)) return "bool";
  return /^'([ -&(-[\]-~]|\\.)'$/.test(literal) ? "char" : typeOfNumber(literal);
}

/** Puts the type in the place of a statement's `auto`. Gives nothing if the statement's literals do not settle it. */
export function spellDeducedType({ text, specifiers, declarators }: Anatomy): Splice[] {
  const { type, initializer, span } = declarators[0]!;
  if (type.kind !== "named" || type.name !== "auto" || initializer?.style !== "equals") return [];
  const words = tokenize(text, specifiers);
  const word = words.find(({ start, end }) => text.slice(start, end) === "auto");
  const literal = text.slice(initializer.value.start, initializer.value.end).trim();
  if (!word) return [];
  const spelled = typeOfLiteral(literal);
  if (spelled) return [{ start: word.start, end: word.end, text: spelled }];
  // A qualifier or a second name would not belong to the pointer.
  const isString = /^"([^"\\]|\\.)*"$/.test(literal) && type.qualifiers.length === 0 && declarators.length === 1;
  const isLast =
    /^\s*$/.test(text.slice(word.end, span.start)) && !/\bconstexpr\b/.test(text.slice(specifiers.start, word.start));
  return isString && isLast ? [{ start: word.start, end: span.start, text: "const char *" }] : [];
}
