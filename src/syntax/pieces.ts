import * as C from "./codes.js";
import type { Span } from "./facts.js";
import { spell, withRoom } from "./names.js";

/** A token of an outline. */
export interface Piece extends Span {
  readonly code: C.Code;
  /** The first of its line. */
  readonly first: boolean;
  /** An index into the file's arms, or -1. */
  readonly arm: number;
  /** For folded braces, its group and flags. For a short literal, its spelling as a name. Or -1. */
  readonly detail: number;
}

export const TYPE_BODY = 1;
/** The two braces lie in different arms. */
export const CROSSES_ARMS = 2;
/** The braces have no partner, so they may have taken in what follows. */
export const GUESSED_END = 4;
export const groupOf = (braces: Piece): number => braces.detail >> 3;
export const isTypeBody = (piece: Piece | undefined): boolean =>
  piece?.code === C.BRACES && (piece.detail & TYPE_BODY) !== 0;

const hasDetail = (code: C.Code): boolean => code === C.BRACES || C.isLiteral(code);
const ONE_BYTE_CODES = 100;
let output = new Uint8Array(1 << 12);
let written = 0;
let input: Uint8Array = output;
let taken = 0;

function startOutput(mostBytes: number): void {
  if (output.length < mostBytes) output = new Uint8Array(mostBytes * 2);
  written = 0;
}

function put(value: number): void {
  let rest = value;
  for (; rest > 127; rest >>>= 7) output[written++] = rest | 128;
  output[written++] = rest;
}

function take(): number {
  let value = 0;
  for (let shift = 0; ; shift += 7) {
    const byte = input[taken++]!;
    value |= (byte & 127) << shift;
    if (byte < 128) return value;
  }
}

/** Pieces as variable-length integers: about four bytes each, since all of a tree's outlines are alive at once. */
export function pack(pieces: readonly Piece[]): Uint8Array {
  startOutput(pieces.length * 25);
  let offset = 0;
  let arm = -1;
  for (const piece of pieces) {
    put(piece.code + ONE_BYTE_CODES);
    put((piece.start - offset) * 4 + (piece.arm === arm ? 0 : 2) + (piece.first ? 1 : 0));
    put(piece.end - piece.start);
    if (piece.arm !== arm) put((arm = piece.arm) + 1);
    if (hasDetail(piece.code)) put(piece.detail + 1);
    offset = piece.start;
  }
  return output.slice(0, written);
}

export function unpack(packed: Uint8Array): Piece[] {
  input = packed;
  taken = 0;
  const pieces: Piece[] = [];
  for (let start = 0, arm = -1; taken < packed.length;) {
    const code = take() - ONE_BYTE_CODES;
    const step = take();
    start += step >>> 2;
    const end = start + take();
    if (step & 2) arm = take() - 1;
    pieces.push({ code, start, end, first: (step & 1) === 1, arm, detail: hasDetail(code) ? take() - 1 : -1 });
  }
  return pieces;
}

/** Packed pieces with other ids for their names. What their braces held is renumbered in place. */
export function renumber(packed: Uint8Array, groups: Int32Array, ids: Int32Array): Uint8Array {
  input = packed;
  taken = 0;
  startOutput(packed.length * 5);
  while (taken < packed.length) {
    const code = take() - ONE_BYTE_CODES;
    put((code < 0 ? code : ids[code]!) + ONE_BYTE_CODES);
    const step = take();
    put(step);
    put(take());
    if (step & 2) put(take());
    if (!hasDetail(code)) continue;
    const detail = take() - 1;
    put((code === C.BRACES || detail < 0 ? detail : ids[detail]!) + 1);
    if (code !== C.BRACES) continue;
    const group = detail >> 3;
    const last = group + groups[group]!;
    for (let i = group + 1; i <= last; i += detail & TYPE_BODY ? 3 : 2) groups[i] = ids[groups[i]!]!;
  }
  return output.slice(0, written);
}

/** A growing list of integers. */
export class IntList {
  length = 0;
  private items = new Int32Array(0);

  push(value: number): void {
    if (this.length === this.items.length) this.items = withRoom(this.items, this.length);
    this.items[this.length++] = value;
  }

  /** Hands over the contents, and starts again. */
  take(): Int32Array {
    const contents = this.items.slice(0, this.length);
    this.length = 0;
    return contents;
  }
}

export const codeAt = (pieces: readonly Piece[], index: number): C.Code =>
  index >= 0 && index < pieces.length ? pieces[index]!.code : C.NONE;

/** The index after the bracket that closes the one at `open`, or after the last piece if none does. */
export function groupEnd(pieces: readonly Piece[], open: number): number {
  for (let i = open, depth = 0; i < pieces.length; i++) {
    const { code } = pieces[i]!;
    if (code >= 0) {
      if (depth === 0) return i + 1;
    } else if (C.isOpener(code)) depth++;
    else if ((C.isCloser(code) ? --depth : depth) <= 0) return i + 1;
  }
  return pieces.length;
}

/** The index after a word and the parentheses that follow it, if any do. */
export function callEnd(pieces: readonly Piece[], word: number): number {
  return codeAt(pieces, word + 1) === C.OPEN_PAREN ? groupEnd(pieces, word + 1) : word + 1;
}

/** A piece's spelling. Folded braces and long literals get a stand-in. */
export function spellPiece({ code, detail }: Piece): string {
  if (code >= 0) return spell(code);
  if (code === C.BRACES) return "{}";
  if (C.isLiteral(code)) return detail >= 0 ? spell(detail) : code === C.STRING ? '""' : "0";
  return C.spellPunctuator(code) ?? "`";
}

export function spanOf(pieces: readonly Piece[], from: number, to: number): Span {
  return { start: pieces[from]!.start, end: pieces[to - 1]!.end };
}
