// What a C++ definition inherits from an earlier declaration, which may be inside its class.
import { mayExpandTo } from "./definers.js";
import type { Declaration } from "./file.js";
import type { Program } from "./program.js";
import { signatureOf } from "./providers.js";
import { maySeeHeader } from "./sight.js";
import { anatomyOf, declaratorOf } from "./symbols.js";
import { spellings } from "./words.js";

const inlineWord = /^(_*(force|always_)?inline_*|constexpr|consteval)$/i;

/** The words between a `(` and its `)`. */
function argumentsAt(words: readonly string[], open: number): string[] {
  let close = open;
  for (let depth = 1; depth > 0 && ++close < words.length;)
    depth += Number(words[close] === "(") - Number(words[close] === ")");
  return words.slice(open + 1, close);
}

/** Each place where a class's text declares a function of some name: the words before it, and its parameters. */
function* prototypesIn(words: readonly string[], name: string): Iterable<{ head: string[]; parameters: string[] }> {
  const parts = spellings(name);
  for (let i = 1; i < words.length; i++) {
    const open = i + parts.length;
    if (words[open] !== "(" || words[i - 1] === "~" || parts.some((part, k) => words[i + k] !== part)) continue;
    const parameters = argumentsAt(words, open);
    const start = words.findLastIndex((word, k) => k < i && /^[;{}]$/.test(word));
    const head = words.slice(start + 1, i);
    const end = words.find((word, k) => k > open + parameters.length && /^[;{=]$/.test(word));
    const isCall = /^(return|=|\.|->|\(|,)$/.test(head.at(-1) ?? "");
    if (end === ";" && !isCall) yield { head, parameters };
  }
}

/** Whether a C++ function is `inline` although its definition does not say so. */
export function isDeclaredInline(program: Program, definition: Declaration): boolean {
  const { file, kind, name, scope, traits } = definition;
  if (kind !== "function" || file.language !== "c++") return false;
  const isInSight = (other: Declaration): boolean =>
    maySeeHeader(program, file, other.file) || maySeeHeader(program, other.file, file);
  const isEarlier = (other: Declaration): boolean =>
    other.traits.has("inline") && signatureOf(other) === signatureOf(definition) && isInSight(other);
  if (program.named(definition.nameId).some((other) => other.role === "declaration" && isEarlier(other))) return true;

  const list = declaratorOf(definition)?.parameters;
  if (!traits.has("qualified") || !list) return false;
  const ours = spellings(anatomyOf(definition)!.text, list).slice(1, -1);
  const commas = (words: readonly string[]): number => words.filter((word) => word === ",").length;
  const distance = (theirs: readonly string[]): number =>
    Math.abs(commas(ours) - commas(theirs)) * 100 +
    ours.filter((word) => !theirs.includes(word)).length +
    theirs.filter((word) => !ours.includes(word)).length;
  const [best] = scope
    .split("::")
    .flatMap((part) => program.named(part))
    .filter((one) => one.kind === "tag" && one.role === "definition")
    .flatMap((type) => [...prototypesIn(spellings(type.file.text, type.statement), name)])
    .sort((a, b) => distance(a.parameters) - distance(b.parameters));
  return best?.head.some((word) => inlineWord.test(word) || mayExpandTo(program, word, "inline")) ?? false;
}
