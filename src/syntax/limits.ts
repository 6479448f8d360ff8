/** Text that has no end, or is past a limit. The message is the cause, with its line where there is one. */
export class UnreadableText extends Error {
  override readonly name = "UnreadableText";
}

export const limits = {
  /** Braces, parentheses and brackets inside one another. */
  brackets: 1000,
  conditions: 1000,
  /** The tokens that one expansion may handle. */
  expansion: 500_000,
  /** Roughly, the tokens that all the expansions of one file may handle. */
  expansionPerFile: 5_000_000,
  /** Macro calls inside one another's arguments. */
  macroNesting: 200,
  /** The parts of one declaration, bodies, initializers and parameter lists counting as one each. */
  declarationParts: 4000,
} as const;

export function unreadableAt(text: string, offset: number, cause: string): UnreadableText {
  let line = 1;
  for (let i = 0; i < offset; i++) {
    const character = text.charCodeAt(i);
    if (character === 10 || (character === 13 && text.charCodeAt(i + 1) !== 10)) line++;
  }
  return new UnreadableText(`line ${line}: ${cause}`);
}
