// A source of Linux reads thousands of headers, so the walk is over integers and its result is a bit for each file.
import type { CodeFile } from "./file.js";
import type { Edge } from "./includes.js";

type Resolver = (edge: Edge) => readonly CodeFile[];

const hasBit = (bits: Int32Array, bit: number): boolean =>
  bit >> 5 < bits.length && (bits[bit >> 5]! & (1 << bit)) !== 0;

const overlap = (a: Int32Array, b: Int32Array): boolean => a.some((word, i) => i < b.length && (word & b[i]!) !== 0);

function bitsOf(numbers: ArrayLike<number>, count: number): Int32Array {
  let highest = 0;
  for (let i = 0; i < count; i++) highest = Math.max(highest, numbers[i]!);
  const bits = new Int32Array((highest >> 5) + 1);
  for (let i = 0; i < count; i++) bits[numbers[i]! >> 5]! |= 1 << numbers[i]!;
  return bits;
}

/** Whether two lists of includes mean the same. */
const areAlike = (a: readonly Edge[] | undefined, b: readonly Edge[] | undefined): boolean =>
  a === b ||
  (a?.length === b?.length &&
    a!.every(({ lookup, targets }, i) => lookup === b![i]!.lookup && targets.length === b![i]!.targets.length));

/** The files that each translation unit may read. A unit's are found when it is first asked about. */
export class Closures {
  /** By a file's id: its bit, or 0 until some unit reads it. Few sources get one, which keeps the sets short. */
  readonly #bits: Int32Array;
  #bitCount: number;
  /** By a unit's id. */
  readonly #sets: (Int32Array | undefined)[];
  /** By a file's id: the ids of its includes' lookups. */
  readonly #lookups: (readonly number[] | undefined)[];
  /** By a lookup's id: the ids of the files that it means, and the resolver that said so. */
  readonly #meanings: (readonly number[] | undefined)[];
  readonly #resolvers: (Resolver | undefined)[];
  readonly #ids = new Map<readonly CodeFile[], readonly number[]>();
  /** The last walk that met each lookup, and each file. */
  readonly #lookupWalks: Int32Array;
  readonly #fileWalks: Int32Array;
  #walk = 0;
  readonly #queue: Int32Array;

  /** `edges` are by a file's id. What was found `earlier` is kept unless an include on its way has changed. */
  constructor(
    lookupCount: number,
    readonly edges: readonly (readonly Edge[] | undefined)[],
    earlier: Closures | undefined,
  ) {
    this.#bits = new Int32Array(edges.length);
    this.#bitCount = earlier ? earlier.#bitCount : 1;
    this.#sets = edges.map(() => undefined);
    this.#lookups = edges.map(() => undefined);
    this.#meanings = new Array<undefined>(lookupCount).fill(undefined);
    this.#resolvers = new Array<undefined>(lookupCount).fill(undefined);
    this.#lookupWalks = new Int32Array(lookupCount);
    this.#fileWalks = new Int32Array(edges.length);
    this.#queue = new Int32Array(edges.length);
    if (earlier) this.#inherit(earlier);
  }

  #inherit(earlier: Closures): void {
    this.#bits.set(earlier.#bits);
    const isSame = earlier.edges.map((edges, id) => areAlike(edges, this.edges[id]));
    const changed = earlier.#bits.filter((bit, id) => bit > 0 && !isSame[id]);
    const stale = bitsOf(changed, changed.length);
    earlier.#sets.forEach((set, id) => {
      if (set && isSame[id] && !(changed.length > 0 && overlap(set, stale))) this.#sets[id] = set;
    });
  }

  /** Whether a unit may read another file. */
  holds(unit: CodeFile, file: CodeFile, resolverOf: () => Resolver): boolean {
    const set = (this.#sets[unit.id] ??= this.#find(unit, resolverOf()));
    return hasBit(set, this.#bits[file.id]!);
  }

  #find(unit: CodeFile, resolver: Resolver): Int32Array {
    const [queue, lookupWalks, fileWalks, walk] = [this.#queue, this.#lookupWalks, this.#fileWalks, ++this.#walk];
    let count = 0;
    queue[count++] = unit.id;
    fileWalks[unit.id] = walk;
    for (let next = 0; next < count; next++) {
      const from = queue[next]!;
      const lookups = (this.#lookups[from] ??= this.edges[from]!.map(({ lookup }) => lookup.id));
      for (let i = 0; i < lookups.length; i++) {
        const lookup = lookups[i]!;
        if (lookupWalks[lookup] === walk) continue;
        lookupWalks[lookup] = walk;
        if (this.#resolvers[lookup] !== resolver) this.#resolve(this.edges[from]![i]!, resolver);
        for (const target of this.#meanings[lookup]!) {
          if (fileWalks[target] === walk) continue;
          fileWalks[target] = walk;
          queue[count++] = target;
        }
      }
    }
    for (let i = 1; i < count; i++) queue[i - 1] = this.#bits[queue[i]!] ||= this.#bitCount++;
    return bitsOf(queue, count - 1);
  }

  #resolve(edge: Edge, resolver: Resolver): void {
    const files = resolver(edge);
    let ids = this.#ids.get(files);
    if (!ids) this.#ids.set(files, (ids = files.map(({ id }) => id)));
    this.#meanings[edge.lookup.id] = ids;
    this.#resolvers[edge.lookup.id] = resolver;
  }
}
