import type { Transform } from "./transform.js";
import type { Preset } from "./plan.js";

export interface Progress {
  readonly phase: "reading" | "parsing" | "planning";
  readonly done: number;
  readonly total: number;
}

/** Paths and globs are relative to the root, unless they are absolute. */
export interface PlanOptions {
  /** "split" by default. */
  readonly preset?: Preset | undefined;
  /** Built-in names or plugins, to run in place of a preset. */
  readonly transforms?: readonly (string | Transform)[] | undefined;
  /** Each transform's options, by its name. */
  readonly transformOptions?: Readonly<Record<string, Readonly<Record<string, unknown>>>> | undefined;
  /** Symbols, or globs of symbols or of the files that findings are in. */
  readonly only?: readonly string[] | undefined;
  readonly skip?: readonly string[] | undefined;
  /** Keeps only the findings in these files. */
  readonly within?: readonly string[] | undefined;
  /** Read but never written. */
  readonly exclude?: readonly string[] | undefined;
  /** Not even read. */
  readonly ignore?: readonly string[] | undefined;
  readonly unsafe?: boolean | undefined;
  /** The source that is to define each symbol. */
  readonly owners?: Readonly<Record<string, string>> | undefined;
  /** The source that is to define all the others. */
  readonly into?: string | undefined;
  readonly includePaths?: readonly string[] | undefined;
  /** As after `-D`: `NAME`, `NAME=VALUE` or `NAME(a)=VALUE`. */
  readonly defines?: readonly string[] | undefined;
  readonly undefines?: readonly string[] | undefined;
  /** As after `-std=`, one for C and one for C++ at most. */
  readonly standards?: readonly string[] | undefined;
  readonly compileCommands?: string | undefined;
  readonly buildLog?: string | undefined;
  /** Vendor words, each with its meaning: see docs/dialects.md. */
  readonly words?: Readonly<Record<string, string>> | undefined;
  /** How many threads read files. */
  readonly jobs?: number | undefined;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

/** How a second plan of the same files differs from the first. */
export interface Revision {
  /** Changes to leave out, by id. One with a reason and a remedy is listed among the skipped. */
  readonly withdrawn?: ReadonlyMap<string, { readonly reason: string; readonly remedy: string } | undefined>;
  /** Further choices of owner. */
  readonly owners?: Readonly<Record<string, string>>;
  /** Runs only the first so many transforms. */
  readonly transformCount?: number;
}
