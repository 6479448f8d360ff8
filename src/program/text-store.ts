import { createHash } from "node:crypto";
import { decode } from "../source/encoding.js";
import type { Tree } from "../source/tree.js";
import { UserError } from "../source/user-error.js";

const keptForGood = 64 * 2 ** 20;
const keptWhileInUse = 96 * 2 ** 20;

export const digestOf = (bytes: Uint8Array): string => createHash("sha1").update(bytes).digest("base64");

/** Keeps the text of a small tree. For a large one, it reads a file again when its text is needed. */
export class TextStore {
  #kept = 0;
  #inUse = 0;
  readonly #recent = new Map<string, string>();

  constructor(readonly tree: Tree) {}

  keep(path: string, bytes: Uint8Array, text: string): () => string {
    this.#kept += text.length;
    return this.#kept <= keptForGood ? constant(text) : this.reader(path, digestOf(bytes));
  }

  /** For a file whose text is not at hand. */
  reader(path: string, digest: string): () => string {
    return () => this.#recent.get(path) ?? this.#readAgain(path, digest);
  }

  #readAgain(path: string, digest: string): string {
    let bytes: Uint8Array | undefined;
    try {
      bytes = this.tree.read(path, true);
    } catch {
      // A file that is gone has changed too.
    }
    if (!bytes || digestOf(bytes) !== digest) throw new UserError(`${path} changed while it was being read.`);
    if (this.#inUse > keptWhileInUse) {
      this.#recent.clear();
      this.#inUse = 0;
    }
    const { text } = decode(bytes);
    this.#recent.set(path, text);
    this.#inUse += text.length;
    return text;
  }
}

// Apart from `keep`, so that no closure there holds on to the text.
const constant = (text: string) => (): string => text;
