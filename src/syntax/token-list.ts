import * as C from "./codes.js";
import { withRoom } from "./names.js";

/** How far readers may look past the last token. */
export const LOOK_AHEAD = 8;

/** Tokens in columns, so that a file of millions costs no objects. */
export class TokenList {
  count = 0;
  /** Where a comment that never ends starts. */
  openComment: number | undefined = undefined;

  constructor(
    public code = new Int32Array(256),
    public start = new Int32Array(256),
    public end = new Int32Array(256),
    /** 1 for the first token of a line. */
    public first = new Int32Array(256),
  ) {}

  copy(): TokenList {
    const [code, start, end, first] = [this.code, this.start, this.end, this.first].map((column) =>
      column.slice(0, this.count + LOOK_AHEAD),
    );
    return Object.assign(new TokenList(code, start, end, first), { count: this.count });
  }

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
    this.code.fill(C.NONE, count, count + LOOK_AHEAD);
  }

  /** Makes room for some more tokens. If it has to grow for that, it does so for as many as are `likely`. */
  reserve(tokens: number, likely = tokens): void {
    if (this.count + tokens + LOOK_AHEAD < this.code.length) return;
    const index = this.count + Math.max(tokens, likely) + LOOK_AHEAD;
    this.code = withRoom(this.code, index);
    this.start = withRoom(this.start, index);
    this.end = withRoom(this.end, index);
    this.first = withRoom(this.first, index);
  }
}
