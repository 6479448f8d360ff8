// Attributes that make a compiler warn about a use which a plainer declaration lets pass.
import { cached } from "../program/cache.js";
import { mayExpandTo } from "../program/definers.js";
import type { Declaration } from "../program/file.js";
import { declaratorOf, isSymbol } from "../program/symbols.js";
import { spellings } from "../program/words.js";

/** From the manuals of GCC and Clang, with the macros of Linux, whose definitions may be out of sight. */
const checks: Record<string, readonly string[]> = {
  deprecated: ["__deprecated"],
  unavailable: [],
  warn_unused_result: ["__must_check"],
  nodiscard: [],
  nonnull: [],
  format: ["__printf", "__scanf"],
  sentinel: [],
};

const openers = ["__attribute__", "__attribute", "__declspec", "["];

/** The checks that a declaration asks for, in words or through macros. */
export const checksOf = cached((program, declaration: Declaration): readonly string[] => {
  const { file, statement } = declaration;
  if (!isSymbol(declaration)) return [];
  const declarator = declaration.role === "definition" ? declaratorOf(declaration) : undefined;
  const isInFile = statement.form !== "macro";
  const end = (isInFile && (declarator?.body ?? declarator?.initializer?.span)?.start) || statement.end;
  const words = spellings(file.text, { start: statement.start, end });
  const first = words.findIndex((word, at) => /^__(attribute|declspec)/.test(word) || word + words[at + 1] === "[[");
  const written = first < 0 ? [] : words.slice(first);
  const attributeMacros = words.filter((word) => openers.some((opener) => mayExpandTo(program, word, opener)));
  const asks = (check: string): boolean =>
    [check, `__${check}__`].some(
      (spelling) => written.includes(spelling) || attributeMacros.some((word) => mayExpandTo(program, word, spelling)),
    ) || checks[check]!.some((macro) => words.includes(macro));
  return Object.keys(checks).filter(asks);
});
