import type { FileChange } from "../source/tree.js";

export type Preset = "link" | "split" | "strict";

/** "safe": whatever built before builds after, and behaves the same. */
export type Safety = "safe" | "unsafe";

/** Something that a transform found. Its place is in the files as they were read. */
export interface Finding {
  readonly transform: string;
  readonly symbol: string;
  /** Relative to the root, with forward slashes. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** A sentence that starts with the symbol, without a full stop. */
  readonly reason: string;
}

/** Replaces a range of a file's bytes, as they were read. */
export interface ByteEdit {
  readonly file: string;
  readonly start: number;
  readonly end: number;
  /** In the file's own encoding. */
  readonly bytes: Uint8Array;
  /** The same, decoded. */
  readonly text: string;
}

export interface PlannedChange extends Finding {
  /** Names this change again in another plan of the same files. */
  readonly id: string;
  readonly safety: Safety;
  /** What it would take to make this change alone. Changes share an include, so the plan's files are not their sum. */
  readonly edits: readonly ByteEdit[];
  /** The sources that it gives a definition. */
  readonly owners: readonly string[];
  /** Symbols that objects may lose or that change their linkage or kind of section, on purpose. */
  readonly removes: readonly string[];
  readonly copiesRemoved: number;
}

export interface Skipped extends Finding {
  /** What to do about it, as a sentence. */
  readonly remedy: string;
}

export interface Summary {
  readonly filesRead: number;
  readonly programs: number;
  /** File-scope statements, and how many of them were not understood. */
  readonly declarations: number;
  readonly notUnderstood: number;
  readonly changes: number;
  readonly skipped: number;
  readonly filesChanged: number;
  /** In the order in which they ran, also those without a change. */
  readonly transforms: readonly { readonly name: string; readonly changes: number; readonly copiesRemoved: number }[];
  /** New sources, each with the build file that must list it, if one is known. */
  readonly newSources: readonly { readonly file: string; readonly buildFile: string | undefined }[];
  readonly unreadable: readonly { readonly file: string; readonly cause: string }[];
}

/** What a run would do. Nothing has been written. */
export interface Plan {
  /** Absolute. */
  readonly root: string;
  readonly changes: readonly PlannedChange[];
  readonly skipped: readonly Skipped[];
  /** The result of all the changes together, in order of path. */
  readonly files: readonly FileChange[];
  readonly summary: Summary;
}
