// A source of Linux reads thousands of headers, so the set of them is a bit for each file.
import { remember } from "./cache.js";
import type { CodeFile } from "./file.js";
import { borderAround, bordersOf, type IncludePaths, type SearchContext } from "./include-choice.js";
import type { Edge } from "./includes.js";

/** The includes of one state of the tree. */
export interface IncludeGraph {
  /** By a file's id. */
  readonly edges: readonly (readonly Edge[] | undefined)[];
  /** The headers that are included most. What one leads to is found once for many units. */
  readonly hubs: readonly CodeFile[];
  contextOf(unit: CodeFile): SearchContext;
  resolverIn(context: SearchContext): (edge: Edge) => readonly CodeFile[];
}

/** For units that resolve includes alike: what the hub leads to, and those of them that lead back to it. */
interface Core {
  readonly behind: Int32Array;
  readonly entrances: ReadonlySet<CodeFile>;
}

/** A hub with fewer is not one of the headers that all include each other. */
const fewestEntrances = 100;

const hasBit = (bits: Int32Array, bit: number): boolean =>
  bit >> 5 < bits.length && (bits[bit >> 5]! & (1 << bit)) !== 0;

function overlap(a: Int32Array, b: Int32Array): boolean {
  for (let i = Math.min(a.length, b.length) - 1; i >= 0; i--) if ((a[i]! & b[i]!) !== 0) return true;
  return false;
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
  #bitCount = 1;
  /** By a unit's id. */
  readonly #sets: (Int32Array | undefined)[];
  readonly #cores = new Map<IncludePaths, Map<string, Core | undefined>>();
  #hubBorders: ReadonlySet<string> | undefined;

  /** What was found `earlier` is kept, unless an include on its way has changed. */
  constructor(
    readonly graph: IncludeGraph,
    earlier: Closures | undefined,
  ) {
    this.#bits = new Int32Array(graph.edges.length);
    this.#sets = graph.edges.map(() => undefined);
    if (!earlier) return;

    this.#bits.set(earlier.#bits);
    this.#bitCount = earlier.#bitCount;
    const isSame = earlier.graph.edges.map((edges, id) => areAlike(edges, graph.edges[id]));
    const stale = new Int32Array((this.#bitCount >> 5) + 1);
    earlier.#bits.forEach((bit, id) => {
      if (!isSame[id]) stale[bit >> 5]! |= 1 << bit;
    });
    earlier.#sets.forEach((set, id) => {
      if (set && isSame[id] && !overlap(set, stale)) this.#sets[id] = set;
    });
  }

  /** Whether a unit may read another file. */
  holds(unit: CodeFile, file: CodeFile): boolean {
    return hasBit((this.#sets[unit.id] ??= this.#find(unit)), this.#bits[file.id]!);
  }

  /** Those of some units that are a file or may read it. */
  readersOf(file: CodeFile, units: readonly CodeFile[], ids: Int32Array): CodeFile[] {
    const sets = this.#sets;
    for (let i = 0; i < ids.length; i++) sets[ids[i]!] ??= this.#find(units[i]!);
    const bit = this.#bits[file.id]!;
    const readers: CodeFile[] = [];
    for (let i = 0; i < ids.length; i++) if (hasBit(sets[ids[i]!]!, bit) || ids[i] === file.id) readers.push(units[i]!);
    return readers;
  }

  #find(unit: CodeFile): Int32Array {
    const { hubs, contextOf } = this.graph;
    const context = contextOf(unit);
    const cores = remember(this.#cores, context.paths, () => new Map<string, Core | undefined>());
    const border = borderAround(context, (this.#hubBorders ??= this.#bordersBehind(hubs)));
    const core = remember(cores, border, () => this.#coreIn(context));
    return this.#walk(unit, context, core);
  }

  #coreIn(context: SearchContext): Core | undefined {
    for (const hub of this.graph.hubs) {
      const core = this.#coreOf(hub, context);
      if (core.entrances.size >= fewestEntrances) return core;
    }
    return undefined;
  }

  #walk(start: CodeFile, context: SearchContext, core?: Core): Int32Array {
    const { edges } = this.graph;
    const filesOf = this.graph.resolverIn(context);
    const bits = this.#bits;
    const met = new Int32Array((edges.length >> 5) + 1);
    let covered: Int32Array | undefined;
    const queue = [start.id];
    for (const from of queue) {
      if (covered && hasBit(covered, bits[from]!)) continue;
      for (const edge of edges[from]!) {
        for (const target of filesOf(edge)) {
          const bit = (bits[target.id] ||= this.#bitCount++);
          if (hasBit(met, bit)) continue;
          met[bit >> 5]! |= 1 << bit;
          queue.push(target.id);
          if (covered || !core?.entrances.has(target)) continue;
          covered = core.behind;
          for (let i = 0; i < covered.length; i++) met[i]! |= covered[i]!;
        }
      }
    }
    let length = (this.#bitCount >> 5) + 1;
    while (length > 0 && !met[length - 1]) length--;
    return met.slice(0, length);
  }

  #coreOf(hub: CodeFile, context: SearchContext): Core {
    const filesOf = this.graph.resolverIn(context);
    const includers = new Map<CodeFile, CodeFile[]>([[hub, []]]);
    for (const from of includers.keys()) {
      for (const edge of this.graph.edges[from.id]!)
        for (const target of filesOf(edge)) remember(includers, target, (): CodeFile[] => []).push(from);
    }
    const entrances = new Set([hub]);
    for (const file of entrances) for (const from of includers.get(file)!) entrances.add(from);
    return { behind: this.#walk(hub, context), entrances };
  }

  #bordersBehind(hubs: readonly CodeFile[]): ReadonlySet<string> {
    const files = new Set(hubs);
    const lookups = new Set<Edge["lookup"]>();
    for (const { id } of files) {
      for (const { lookup, targets } of this.graph.edges[id]!) {
        if (!lookups.has(lookup)) for (const target of targets) files.add(target);
        lookups.add(lookup);
      }
    }
    return bordersOf(lookups);
  }
}
