// Each thread numbers names for itself, so an outline that another thread made must be numbered afresh.
import * as C from "./codes.js";
import { MACRO_ROW, type Mutable } from "./directives.js";
import { intern, nameCount, spell, withRoom } from "./names.js";
import type { Outline } from "./outline.js";
import { groupOf, isTypeBody, pack, type Piece, unpack } from "./pieces.js";

/** Some names, in the order of their ids. */
export interface NameList {
  readonly joined: string;
  readonly lengths: readonly number[];
}

let listed = 0;

/** The names that this thread has met since it was last asked. */
export function newNames(): NameList {
  const names: string[] = [];
  while (listed < nameCount()) names.push(spell(listed++));
  return { joined: names.join(""), lengths: names.map(({ length }) => length) };
}

/** Turns one other thread's names into this thread's. */
export class Adopter {
  private ids = new Int32Array(0);
  private count = 0;

  /** Must be given each of that thread's lists, in order. */
  learn({ joined, lengths }: NameList): void {
    this.ids = withRoom(this.ids, this.count + lengths.length);
    let at = 0;
    for (const length of lengths) this.ids[this.count++] = intern(joined.slice(at, (at += length)));
  }

  /** Uses up the outline that it is given. */
  adopt(outline: Outline): Outline {
    const { ids } = this;
    const { macros, mentions, hints, groups } = outline;
    for (let i = 0; i < macros.length; i += MACRO_ROW) macros[i] = ids[macros[i]!]!;
    for (let i = 0; i < mentions.length; i++) mentions[i] = ids[mentions[i]!]!;
    mentions.sort();
    for (let i = 0; i < hints.length; i++) hints[i] = hints[i]! < 0 ? ~ids[~hints[i]!]! : ids[hints[i]!]!;
    const inner = (statements: readonly Uint8Array[]): Uint8Array[] =>
      statements.map((one) => this.repack(one, groups));
    return {
      ...outline,
      pieces: this.repack(outline.pieces, groups),
      blockScope: outline.blockScope && new Map([...outline.blockScope].map(([group, own]) => [group, inner(own)])),
    };
  }

  /** Also renumbers what the folded braces among the pieces held. */
  private repack(packed: Uint8Array, groups: Int32Array): Uint8Array {
    const { ids } = this;
    const pieces = unpack(packed) as Mutable<Piece>[];
    for (const piece of pieces) {
      if (piece.code >= 0) piece.code = ids[piece.code]!;
      else if (C.isLiteral(piece.code) && piece.detail >= 0) piece.detail = ids[piece.detail]!;
      else if (piece.code === C.BRACES) {
        const [start, step] = [groupOf(piece), isTypeBody(piece) ? 3 : 2];
        for (let i = start + 1; i <= start + groups[start]!; i += step) groups[i] = ids[groups[i]!]!;
      }
    }
    return pack(pieces);
  }
}
