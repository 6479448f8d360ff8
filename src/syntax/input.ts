import type { Dialect } from "./dialect.js";
import type { Language } from "./facts.js";
import type { MacroTable } from "./macros.js";
import type { Outline } from "./outline.js";

/** A file, and what it takes to read it. */
export interface SyntaxInput {
  readonly path: string;
  /** May be a lazy getter: `readFacts` does not touch it. */
  readonly text: string;
  readonly outline: Outline;
  readonly language: Language;
  readonly macros: MacroTable;
  readonly dialect: Dialect;
}
