import * as C from "./codes.js";
import { intern, nameCount, withRoom, type NameId } from "./names.js";

let stamps = new Int32Array(0);
let lastStamp = 0;
let found = new Int32Array(0);

/** Gathers distinct names without hashing. Only the newest one may be in use. */
export class Mentions {
  private readonly stamp = ++lastStamp;
  private count = 0;

  constructor() {
    this.reserve();
  }

  /** Makes room for every name that there is. */
  private reserve(): void {
    stamps = withRoom(stamps, nameCount());
    found = withRoom(found, nameCount());
  }

  /** Takes a name that is older than this list. */
  add(id: NameId): void {
    if (stamps[id] === this.stamp) return;
    stamps[id] = this.stamp;
    found[this.count++] = id;
  }

  /** Many compilers put an underscore before each C name, so assembly may mean either. */
  addAssembly(text: string): void {
    const ids: NameId[] = [];
    const words = text.replace(/\\[nt]/g, " ").match(/\b[A-Za-z_]\w*/g) ?? [];
    for (const word of words) for (const name of cNamesOf(word)) ids.push(intern(name));
    this.reserve();
    for (const id of ids) this.add(id);
  }

  sorted(): Int32Array {
    return found.slice(0, this.count).sort();
  }
}

export function cNamesOf(symbol: string): string[] {
  return symbol[0] === "_" && /^_\D/.test(symbol) ? [symbol, symbol.slice(1)] : [symbol];
}

/** Words whose parentheses hold strings that name symbols. */
export const symbolStringWords = C.wordSet("alias __alias__ __alias weakref __weakref__ ifunc __ASM _Pragma");
