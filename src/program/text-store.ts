import { asBuffer, decode, type Encoding } from "../source/encoding.js";
import { late } from "../source/late.js";
import type { Tree } from "../source/tree.js";
import { UserError } from "../source/user-error.js";

const keptForGood = 4 * 2 ** 20;
const keptWhileInUse = 96 * 2 ** 20;
/** The directives after one that is asked for are often asked for next. */
const readAhead = 4_000;
/** Opening a file takes as long as reading this much of it. */
const costOfOpening = 20_000;

const zlib = late<typeof import("node:zlib")>("node:zlib");

const digestOf = (bytes: Uint8Array): number => zlib().crc32(bytes);

/** What is kept of a file whose text is not. */
export interface Fingerprint {
  readonly digest: number;
  readonly size: number;
}

export const fingerprintOf = (bytes: Uint8Array): Fingerprint => ({ digest: digestOf(bytes), size: bytes.length });

/** A file's text, which may not be in memory. */
export interface Text {
  whole(): string;
  /** A preprocessor line. */
  directive(start: number, end: number): string;
}

export const textInMemory = (text: string): Text => ({
  whole: () => text,
  directive: (start, end) => text.slice(start, end),
});

const hasByteOffsets = ({ charset, mark }: Encoding): boolean =>
  !mark && (charset === "ascii" || charset === "utf-8" || charset === "code-page");

/** Keeps the text of a small tree. For a large one, it reads a file again when its text is needed. */
export class TextStore {
  #kept = 0;
  #inUse = 0;
  readonly #recent = new Map<string, string>();
  #lastPart = { path: "", start: 0, text: "" };

  constructor(readonly tree: Tree) {}

  keep(path: string, bytes: Uint8Array, text: string, encoding: Encoding): Text {
    this.#kept += text.length;
    return this.#kept <= keptForGood ? textInMemory(text) : this.onDisk(path, fingerprintOf(bytes), encoding);
  }

  onDisk(path: string, { digest, size }: Fingerprint, encoding: Encoding): Text {
    const whole = (): string => this.#recent.get(path) ?? this.#readAgain(path, digest);
    let spent = 0;
    // A header of registers may have megabytes of macros, of which few may ever be asked for.
    const directive = (start: number, end: number): string => {
      if (!hasByteOffsets(encoding) || this.#recent.has(path)) return whole().slice(start, end);
      const held = this.#held(path, start, end);
      if (held !== undefined) return held;
      spent += costOfOpening;
      if (spent <= size) this.#readPart(path, start, end);
      else spent = 0;
      return this.#held(path, start, end) ?? whole().slice(start, end);
    };
    return { whole, directive };
  }

  /** A directive that lies in the part last read. If it should and does not, reading the whole file will tell why. */
  #held(path: string, start: number, end: number): string | undefined {
    const part = this.#lastPart;
    const line = part.path === path && start >= part.start ? part.text.slice(start - part.start, end - part.start) : "";
    return line.startsWith("#") && line.length === end - start ? line : undefined;
  }

  #readPart(path: string, start: number, end: number): void {
    const bytes = orNothing(() => this.tree.readPart?.(path, start, Math.max(end - start, readAhead)));
    this.#lastPart = { path, start, text: bytes ? asBuffer(bytes).toString("latin1") : "" };
  }

  #readAgain(path: string, digest: number): string {
    const bytes = orNothing(() => this.tree.read(path, true));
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

/** A file that is gone has changed too. */
function orNothing(read: () => Uint8Array | undefined): Uint8Array | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
