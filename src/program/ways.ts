// The order in which a translation unit reads its files, and the include that first leads to each.
import { lasting, once } from "./cache.js";
import type { CodeFile, Place } from "./file.js";
import { type Edge, edgesOf, includeGraph, stepsOf } from "./includes.js";
import type { Program } from "./program.js";
import type { Steps } from "./routes.js";

/** The offsets of the includes that lead to a place, then its own. These sort as the compiler reads. */
export type Moment = readonly number[];

/** A turn is a file's place in the order of reading. */
interface Walk {
  /** By turn. */
  readonly ids: Int32Array;
  /** Two numbers for each turn: that of the includer, and the index of the include there. */
  readonly ways: Int32Array;
  /** The same two for each include of a file outside the tree. */
  readonly outside: readonly number[];
}

/** By a file's id, the last walk that read it. */
const marks = once(({ workspace }) => ({ last: 0, byId: new Int32Array(workspace.idCount) }));

function walk(program: Program, start: CodeFile, unit: CodeFile, skips?: (edge: Edge) => boolean): Walk {
  const graph = includeGraph(program);
  const idsOf = graph.resolverIn(graph.contextOf(unit));
  const { byId } = marks(program);
  const mark = ++marks(program).last;
  const [ids, ways, outside]: [number[], number[], number[]] = [[], [], []];
  const pending = [start.id, -1, 0];
  while (pending.length > 0) {
    const index = pending.pop()!;
    const from = pending.pop()!;
    const id = pending.pop()!;
    if (byId[id] === mark) continue;
    if (from >= 0 || program.has(start)) byId[id] = mark;
    const turn = ids.push(id) - 1;
    ways.push(from, index);
    const steps = from < 0 ? stepsOf(program, start) : graph.steps[id]!;
    const edges = skips && edgesOf(program, from < 0 ? start : program.withId(id));
    for (let i = steps.length - 1; i >= 0; i--) {
      if (skips?.(edges![i]!)) continue;
      const step = steps[i]!;
      if (step >= 0) {
        if (byId[step] !== mark) pending.push(step, turn, i);
        continue;
      }
      const targets = idsOf(step);
      if (targets.length === 0) outside.push(turn, i);
      for (const target of targets) if (byId[target] !== mark) pending.push(target, turn, i);
    }
  }
  return { ids: new Int32Array(ids), ways: new Int32Array(ways), outside };
}

const mostTurnsKept = 8_000_000;

/** The walks from units, by id, each with the steps of the state that last checked it. */
const kept = lasting(() => ({
  turns: 0,
  walks: new Map<number, { walk: Walk; steps: readonly (Steps | undefined)[] }>(),
}));

function walkOfUnit(program: Program, unit: CodeFile): Walk {
  const { steps } = includeGraph(program);
  const store = kept(program);
  const old = store.walks.get(unit.id);
  const isValid = old && (old.steps === steps || old.walk.ids.every((id) => old.steps[id] === steps[id]));
  const found = isValid ? old.walk : walk(program, unit, unit);
  if (!isValid && (store.turns += found.ids.length) > mostTurnsKept) {
    store.walks.clear();
    store.turns = 0;
  }
  store.walks.set(unit.id, { walk: found, steps });
  return found;
}

const often = 100;

/** The files that are read from one file on. A unit of a kernel reads thousands, and is asked about a few. */
export class Ways {
  readonly #walk: Walk;
  #turns: ReadonlyMap<number, number> | undefined;
  #asked = 0;
  #outside: readonly Edge[] | undefined;

  /** Includes are resolved as in `unit`. */
  constructor(
    private readonly program: Program,
    private readonly start: CodeFile,
    unit: CodeFile,
    skips?: (edge: Edge) => boolean,
  ) {
    const isUsual = start === unit && !skips && program.has(unit);
    this.#walk = isUsual ? walkOfUnit(program, unit) : walk(program, start, unit, skips);
  }

  get size(): number {
    return this.#walk.ids.length;
  }

  has(file: CodeFile): boolean {
    return this.#turnOf(file) >= 0;
  }

  /** The include that first leads to a file. */
  get(file: CodeFile): Edge | undefined {
    const turn = this.#turnOf(file);
    return turn > 0 ? this.#edgeAt(this.#walk.ways, turn * 2) : undefined;
  }

  keys(): CodeFile[] {
    const files: CodeFile[] = [];
    for (let turn = 0; turn < this.size; turn++) files.push(this.#fileAt(turn));
    return files;
  }

  /** The includes of files outside the tree. */
  get outside(): readonly Edge[] {
    const { outside } = this.#walk;
    return (this.#outside ??= Array.from({ length: outside.length / 2 }, (_, i) => this.#edgeAt(outside, i * 2)));
  }

  momentOf({ file, at }: Place): Moment {
    const moment = this.#turnsDownTo(file).map((turn) => this.#offsetOf(turn));
    moment.push(at);
    return moment;
  }

  /** Whether a place comes before a moment. The outermost includes mostly settle that. */
  isBefore({ file, at }: Place, moment: Moment): boolean {
    const turns = this.#turnsDownTo(file);
    for (let depth = 0; depth <= turns.length && depth < moment.length; depth++) {
      const offset = depth < turns.length ? this.#offsetOf(turns[depth]!) : at;
      if (offset !== moment[depth]) return offset < moment[depth]!;
    }
    return turns.length + 1 < moment.length;
  }

  #turnsDownTo(file: CodeFile): number[] {
    const turns: number[] = [];
    for (let turn = this.#turnOf(file); turn > 0; turn = this.#walk.ways[turn * 2]!) turns.push(turn);
    return turns.reverse();
  }

  #turnOf(file: CodeFile): number {
    if (file === this.start) return 0;
    if (!this.program.has(file)) return -1;
    const { ids } = this.#walk;
    if (++this.#asked === often) {
      const turns = new Map<number, number>();
      for (let turn = 1; turn < ids.length; turn++) turns.set(ids[turn]!, turn);
      this.#turns = turns;
    }
    return this.#turns ? (this.#turns.get(file.id) ?? -1) : ids.indexOf(file.id, 1);
  }

  #offsetOf(turn: number): number {
    return this.#edgeAt(this.#walk.ways, turn * 2).include.start;
  }

  #edgeAt(pairs: ArrayLike<number>, at: number): Edge {
    return edgesOf(this.program, this.#fileAt(pairs[at]!))[pairs[at + 1]!]!;
  }

  #fileAt(turn: number): CodeFile {
    return turn === 0 ? this.start : this.program.withId(this.#walk.ids[turn]!);
  }
}
