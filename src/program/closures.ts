// A source of Linux reads thousands of headers, so the set of them is a bit for each file.
import { remember } from "./cache.js";
import type { CodeFile } from "./file.js";
import { borderAround, type IncludePaths, type SearchContext } from "./include-choice.js";
import type { Resolver, Steps } from "./routes.js";

/** The includes of one state of the tree. */
export interface IncludeGraph {
  /** By a file's id. They are the same array in two states if they mean the same. */
  readonly steps: readonly (Steps | undefined)[];
  /** The ids of the headers that are included most, and the folders in which what they lead to can differ. */
  hubs(): { readonly ids: readonly number[]; readonly borders: ReadonlySet<string> };
  contextOf(unit: CodeFile): SearchContext;
  resolverIn(context: SearchContext): Resolver;
}

/** For units that resolve includes alike: what a hub leads to, and the ids of those that lead back to it. */
interface Core {
  readonly behind: Int32Array;
  readonly entrances: ReadonlySet<number>;
}

/** A hub with fewer is not one of the headers that all include each other. */
const fewestEntrances = 100;

const hasBit = (bits: Int32Array, bit: number): boolean =>
  bit >> 5 < bits.length && (bits[bit >> 5]! & (1 << bit)) !== 0;

/** Which units read which files, laid out so that the readers of one file are found in one run of memory. */
class Readings {
  /** By a file's id: its bit, or 0 until some unit reads it. Few sources get one, which keeps the table small. */
  readonly bits: Int32Array;
  bitCount = 1;
  /** By a unit's id: 1 once its bits are there. */
  readonly known: Uint8Array;
  /** For each 32 bits, a word for each unit. */
  readonly columns: Int32Array[] = [];

  constructor(readonly capacity: number) {
    this.bits = new Int32Array(capacity);
    this.known = new Uint8Array(capacity);
  }

  has(unit: number, file: number): boolean {
    const bit = this.bits[file]!;
    return bit !== 0 && (this.columns[bit >> 5]![unit]! & (1 << bit)) !== 0;
  }

  add(unit: number, words: Int32Array): void {
    const { columns } = this;
    while (columns.length <= this.bitCount >> 5) columns.push(new Int32Array(this.capacity));
    for (let i = 0; i < columns.length; i++) if (words[i]) columns[i]![unit] = words[i]!;
    this.known[unit] = 1;
  }

  /** Forgets the units that are, or read, any of some files. */
  forget(files: readonly number[]): void {
    const masks = new Map<Int32Array, number>();
    for (const bit of files.map((file) => this.bits[file]!)) {
      const column = this.columns[bit >> 5];
      if (column) masks.set(column, (masks.get(column) ?? 0) | (1 << bit));
    }
    const units = new Set(files.filter((file) => this.known[file]));
    for (const [column, mask] of masks) {
      for (let unit = 0; unit < column.length; unit++) if (column[unit]! & mask) units.add(unit);
    }
    for (const column of this.columns) for (const unit of units) if (column[unit]) column[unit] = 0;
    for (const unit of units) this.known[unit] = 0;
  }
}

/** The files that each translation unit may read. A unit's are found when it is first asked about. */
export class Closures {
  #readings: Readings | undefined;
  readonly #cores = new Map<IncludePaths, Map<string, Core | undefined>>();
  readonly #met: Int32Array;

  /** Takes over what was found `earlier`, unless an include on its way has changed. */
  constructor(
    readonly graph: IncludeGraph,
    earlier: Closures | undefined,
  ) {
    const { steps } = graph;
    this.#met = new Int32Array((steps.length >> 5) + 1);
    const readings = earlier ? earlier.#readings : undefined;
    if (!earlier || !readings || readings.capacity < steps.length) return;
    const changed: number[] = [];
    earlier.graph.steps.forEach((own, id) => own !== steps[id] && changed.push(id));
    readings.forget(changed);
    [this.#readings, earlier.#readings] = [readings, undefined];
  }

  /** Whether a unit may read another file. */
  holds(unit: CodeFile, file: CodeFile): boolean {
    return this.#knowing(unit).has(unit.id, file.id);
  }

  /** Those of some units that are a file or may read it. */
  readersOf(file: CodeFile, units: readonly CodeFile[], ids: Int32Array): CodeFile[] {
    const readings = this.#table();
    for (let i = 0; i < ids.length; i++) if (!readings.known[ids[i]!]) this.#knowing(units[i]!);
    const { id } = file;
    const readers: CodeFile[] = [];
    for (let i = 0; i < ids.length; i++) if (readings.has(ids[i]!, id) || ids[i] === id) readers.push(units[i]!);
    return readers;
  }

  #table(): Readings {
    // The room is for the files that changes will create.
    return (this.#readings ??= new Readings(Math.ceil(this.graph.steps.length * 1.05) + 100));
  }

  #knowing(unit: CodeFile): Readings {
    const readings = this.#table();
    if (readings.known[unit.id]) return readings;
    const context = this.graph.contextOf(unit);
    const cores = remember(this.#cores, context.paths, () => new Map<string, Core | undefined>());
    const core = remember(cores, borderAround(context, this.graph.hubs().borders), () => this.#coreIn(context));
    readings.add(unit.id, this.#walk(unit.id, context, core));
    return readings;
  }

  #coreIn(context: SearchContext): Core | undefined {
    for (const hub of this.graph.hubs().ids) {
      const entrances = this.#entrancesOf(hub, context);
      if (entrances.size >= fewestEntrances) return { behind: this.#walk(hub, context).slice(), entrances };
    }
    return undefined;
  }

  /** The bits of what a file leads to. They last until the next walk. */
  #walk(start: number, context: SearchContext, core?: Core): Int32Array {
    const { steps } = this.graph;
    const idsOf = this.graph.resolverIn(context);
    const readings = this.#table();
    const { bits } = readings;
    const met = this.#met.fill(0);
    let covered: Int32Array | undefined;
    const queue = [start];
    const meet = (target: number): void => {
      const bit = (bits[target] ||= readings.bitCount++);
      if (hasBit(met, bit)) return;
      met[bit >> 5]! |= 1 << bit;
      queue.push(target);
      if (covered || !core?.entrances.has(target)) return;
      covered = core.behind;
      for (let i = 0; i < covered.length; i++) met[i]! |= covered[i]!;
    };
    for (const from of queue) {
      if (covered && hasBit(covered, bits[from]!)) continue;
      for (const step of steps[from]!) {
        if (step >= 0) meet(step);
        else for (const target of idsOf(step)) meet(target);
      }
    }
    return met.subarray(0, (readings.bitCount >> 5) + 1);
  }

  #entrancesOf(hub: number, context: SearchContext): ReadonlySet<number> {
    const idsOf = this.graph.resolverIn(context);
    const includers = new Map<number, number[]>([[hub, []]]);
    for (const from of includers.keys()) {
      for (const step of this.graph.steps[from]!) {
        for (const target of step >= 0 ? [step] : idsOf(step)) {
          if (!includers.get(target)?.push(from)) includers.set(target, [from]);
        }
      }
    }
    const entrances = new Set([hub]);
    for (const file of entrances) for (const from of includers.get(file)!) entrances.add(from);
    return entrances;
  }
}
