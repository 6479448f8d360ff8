/** What a file is for, as far as its name tells. */
export type FileRole = "source" | "header" | "grammar" | "assembly" | "linker-script" | "other";

export interface TreeFile {
  /** Relative to the root, with forward slashes. A file with several names is listed once, under its real one. */
  readonly path: string;
  readonly role: FileRole;
  /** Why it must never be written. A notice in its text can add "generated" later. */
  readonly readOnly?: "excluded" | "generated" | "outside" | undefined;
}

export interface Unreadable {
  readonly path: string;
  /** Completes "cannot be read: …". */
  readonly cause: string;
}

/** The files of one run, on disk or in memory. */
export interface Tree {
  /** Absolute, with links resolved. */
  readonly root: string;
  /** Every file that is not ignored, whatever its role, in code-unit order of path. */
  readonly files: readonly TreeFile[];
  /** Paths that lead through symbolic links, each with the path of the file that it reaches. */
  readonly aliases: ReadonlyMap<string, string>;
  /** Folders that cannot be listed, and C files that are dangling links or not regular files. */
  readonly unreadable: readonly Unreadable[];
  /** Throws an Error whose message is the cause. With `isBrief`, the bytes may last only until the next read. */
  read(path: string, isBrief?: boolean): Uint8Array;
  /** At most `length` bytes of a file on disk. Throws as `read` does. */
  readPart?(path: string, start: number, length: number): Uint8Array;
}

/** The new content of one file. */
export interface FileChange {
  readonly path: string;
  /** The bytes that were read, or nothing for a new file. */
  readonly before: Uint8Array | undefined;
  readonly after: Uint8Array;
}
