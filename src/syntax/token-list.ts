import * as C from "./codes.js";
import { withRoom } from "./names.js";

/** Tokens in columns, so that a file of millions costs no objects. */
export class TokenList {
  count = 0;
  code = new Int32Array(256);
  start = new Int32Array(256);
  end = new Int32Array(256);
  /** 1 for the first token of a line. */
  first = new Int32Array(256);
  /** Where a comment that never ends starts. */
  openComment: number | undefined = undefined;

  push(code: C.Code, start: number, end: number, first: number): void {
    this.reserve(1);
    const index = this.count++;
    this.code[index] = code;
    this.start[index] = start;
    this.end[index] = end;
    this.first[index] = first;
  }

  /** The index of the first such token from some index on, or the count. */
  next(token: C.Code, from: number): number {
    const { code, count } = this;
    let i = from;
    while (i < count && code[i] !== token) i++;
    return i;
  }

  /** Cuts the list, and blanks what a reader might look ahead to. */
  truncate(count: number): void {
    this.count = count;
    this.code.fill(C.NONE, count, count + 8);
  }

  reserve(tokens: number): void {
    // The spare room lets readers look a few tokens past the end.
    const index = this.count + tokens + 8;
    if (index < this.code.length) return;
    this.code = withRoom(this.code, index);
    this.start = withRoom(this.start, index);
    this.end = withRoom(this.end, index);
    this.first = withRoom(this.first, index);
  }
}
