import type { Span } from "../syntax/facts.js";
import { type Token, tokenize } from "../syntax/tokens.js";
import type { CodeFile } from "./file.js";

/** The spelling of each token but the comments. */
export function spellings(text: string, span?: Span): string[] {
  return tokenize(text, span)
    .filter((token) => token.kind !== "comment")
    .map((token) => token.text);
}

const keywords = new Set(
  `alignas alignof asm auto break case char const continue default defined do double else enum extern float for goto if
  inline int long register restrict return short signed sizeof static struct switch typedef typeof union unsigned void
  volatile while _Alignas _Alignof _Atomic _Bool _Complex _Generic _Noreturn _Static_assert _Thread_local __asm __asm__
  __attribute__ __declspec __extension__ __inline __inline__ __restrict __restrict__ __thread __typeof__ __volatile__`.split(
    /\s+/,
  ),
);

const cppKeywords = new Set(
  `and bool catch char8_t char16_t char32_t class const_cast consteval constexpr constinit decltype delete dynamic_cast
  explicit false final friend mutable namespace new noexcept not nullptr operator or override private protected public
  reinterpret_cast static_assert static_cast template this thread_local throw true try typeid typename using virtual
  wchar_t xor`.split(/\s+/),
);

export const isKeyword = (word: string, language: CodeFile["language"]): boolean =>
  keywords.has(word) || (language === "c++" && cppKeywords.has(word));

/** The distinct names in a piece of code, without keywords and members. Its directives' names count. */
export function namesIn(text: string, language: CodeFile["language"]): string[] {
  const names = new Set<string>();
  const collect = (tokens: readonly Token[]): void =>
    tokens.forEach((token, index) => {
      if (token.kind === "directive") collect(tokenize(token.text.replace(/^#\s*\w*/, "").replaceAll("#", " ")));
      const isMember = [".", "->"].includes(tokens[index - 1]?.text ?? "");
      if (token.kind === "identifier" && !isMember && !isKeyword(token.text, language)) names.add(token.text);
    });
  collect(tokenize(text));
  return [...names];
}

const recent = new Map<CodeFile, readonly Token[]>();

/** All of a file's tokens, comments included. */
export function tokensOf(file: CodeFile): readonly Token[] {
  const tokens = recent.get(file) ?? tokenize(file.text);
  recent.delete(file);
  recent.set(file, tokens);
  if (recent.size > 32) recent.delete(recent.keys().next().value!);
  return tokens;
}
