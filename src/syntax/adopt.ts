// Each thread numbers names for itself, so an outline that another thread made must be numbered afresh.
import { MACRO_ROW } from "./directives.js";
import { internAll, type NameList, nameCount, namesFrom, withRoom } from "./names.js";
import type { Outline } from "./outline.js";
import { renumber } from "./pieces.js";

let listed = 0;

/** The names that this thread has met since it was last asked. */
export function newNames(): NameList {
  const names = namesFrom(listed);
  listed = nameCount();
  return names;
}

/** Turns one other thread's names into this thread's. */
export class Adopter {
  private ids = new Int32Array(0);
  private count = 0;

  /** Must be given each of that thread's lists, in order. */
  learn(names: NameList): void {
    this.ids = withRoom(this.ids, this.count + names.ends.length);
    internAll(names, this.ids, this.count);
    this.count += names.ends.length;
  }

  /** Uses up the outline that it is given. */
  adopt(outline: Outline): Outline {
    const { ids } = this;
    const { macros, mentions, hints, groups } = outline;
    translate(macros, MACRO_ROW, ids);
    translate(mentions, 1, ids);
    mentions.sort();
    translate(hints, 1, ids);
    const inner = (statements: readonly Uint8Array[]): Uint8Array[] =>
      statements.map((one) => renumber(one, groups, ids));
    return {
      ...outline,
      pieces: renumber(outline.pieces, groups, ids),
      blockScope: outline.blockScope && new Map([...outline.blockScope].map(([group, own]) => [group, inner(own)])),
    };
  }
}

/** Renumbers every `step`th entry, which is a name or the complement of one. */
function translate(entries: Int32Array, step: number, ids: Int32Array): void {
  for (let i = 0; i < entries.length; i += step) {
    const entry = entries[i]!;
    entries[i] = entry < 0 ? ~ids[~entry]! : ids[entry]!;
  }
}
