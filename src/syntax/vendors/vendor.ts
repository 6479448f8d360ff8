import type { Meaning, Word } from "../words.js";

/**
 * Words that share a meaning, parted by spaces, and anything that the meaning does not say. After a word, `()` means
 * that it may take arguments, `#` that it takes an operand, and `?` that it is a keyword only by its position.
 */
export type Entry = readonly [words: string, meaning: Meaning, more?: Partial<Word>];

export interface Vendor {
  readonly name: string;
  /** Where its words are documented. */
  readonly manual: string;
  readonly entries: readonly Entry[];
}
