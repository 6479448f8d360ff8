import type { Macro } from "../syntax/facts.js";
import { cached, once } from "./cache.js";
import type { CodeFile, Place } from "./file.js";
import { type Edge, edgesOf, mayRead, resolve, resolverOf } from "./includes.js";
import type { Program } from "./program.js";

/** The files that a translation unit may read, in the order in which it would first read them. */
export interface View {
  readonly unit: CodeFile;
  /** Each file, with the include that first leads to it. */
  readonly via: Pick<Ways, "has" | "get" | "keys">;
  /** The includes of files outside the tree. */
  readonly outside: readonly Edge[];
}

/** The offsets of the includes that lead to a place, then its own. These sort as the compiler reads. */
export type Moment = readonly number[];

const often = 100;

/** Two lists in place of a map, since a unit of a kernel reads thousands of files and is asked about a few. */
class Ways {
  readonly files: CodeFile[] = [];
  readonly edges: (Edge | undefined)[] = [];
  #set: ReadonlySet<CodeFile> | undefined;
  #indexes: ReadonlyMap<CodeFile, number> | undefined;
  #asked = 0;

  has(file: CodeFile): boolean {
    return (this.#set ??= new Set(this.files)).has(file);
  }

  get(file: CodeFile): Edge | undefined {
    if (++this.#asked === often) this.#indexes = new Map(this.files.map((one, index) => [one, index]));
    const index = this.#indexes ? (this.#indexes.get(file) ?? -1) : this.files.indexOf(file);
    return index < 0 ? undefined : this.edges[index];
  }

  keys(): Iterable<CodeFile> {
    return this.files;
  }
}

/** By a file's id, the last walk that read it. */
const walks = once(({ workspace }) => ({ last: 0, byId: new Int32Array(workspace.idCount) }));

/** The view from any file, with includes resolved as in `unit`. */
export function viewFrom(
  program: Program,
  start: CodeFile,
  unit: CodeFile,
  skips?: (edge: Edge) => boolean,
): View & { readonly via: Ways } {
  const filesOf = resolverOf(program, unit);
  const { byId } = walks(program);
  const walk = ++walks(program).last;
  const via = new Ways();
  const outside: Edge[] = [];
  const pending = [start];
  const ways: (Edge | undefined)[] = [undefined];
  for (let file; (file = pending.pop());) {
    const through = ways.pop();
    if (byId[file.id] === walk) continue;
    if (through || program.has(file)) byId[file.id] = walk;
    via.files.push(file);
    via.edges.push(through);
    const edges = edgesOf(program, file);
    for (let i = edges.length - 1; i >= 0; i--) {
      if (skips?.(edges[i]!)) continue;
      const files = filesOf(edges[i]!);
      if (files.length === 0) outside.push(edges[i]!);
      for (const target of files) {
        if (byId[target.id] === walk) continue;
        pending.push(target);
        ways.push(edges[i]);
      }
    }
  }
  return { unit, via, outside };
}

const fullViewOf = cached(
  (program, unit: CodeFile) => viewFrom(program, unit, unit),
  3_000_000,
  ({ via }) => via.files.length,
);

/** Most questions are only whether a unit reads a file, so the order of reading is worked out when it is asked for. */
export const viewOf = cached((program, unit: CodeFile): View => {
  if (!program.has(unit)) return viewFrom(program, unit, unit);
  return {
    unit,
    via: {
      has: (file) => mayRead(program, unit, file),
      get: (file) => (file === unit ? undefined : fullViewOf(program, unit).via.get(file)),
      keys: () => fullViewOf(program, unit).via.keys(),
    },
    get outside() {
      return fullViewOf(program, unit).outside;
    },
  };
}, 20_000);

export function momentOf(view: View, { file, at }: Place): Moment {
  const moment = [at];
  for (let edge = view.via.get(file); edge; edge = view.via.get(edge.from)) moment.unshift(edge.include.start);
  return moment;
}

export function compareMoments(a: Moment, b: Moment): number {
  for (let i = 0; i < a.length && i < b.length; i++) if (a[i] !== b[i]) return a[i]! - b[i]!;
  return a.length - b.length;
}

/** Whether the unit may have read a place by some moment. */
export const precedes = (view: View, place: Place, moment: Moment): boolean =>
  view.via.has(place.file) && compareMoments(momentOf(view, place), moment) < 0;

export interface MacroEvent extends Place {
  readonly macro: Macro;
}

/** The `#define`s and `#undef`s of a name that a unit may have read by some moment, in order. */
export function macroEvents(program: Program, view: View, name: string, moment: Moment): MacroEvent[] {
  const events: MacroEvent[] = [];
  for (const macro of program.macros(name)) {
    const file = program.file(macro.path);
    if (file && precedes(view, { file, at: macro.start }, moment)) events.push({ file, at: macro.start, macro });
  }
  return events.sort((a, b) => compareMoments(momentOf(view, a), momentOf(view, b)));
}

/** The same at a place. Within one file, the order needs no walk through the unit's includes. */
export function macroEventsAt(program: Program, view: View, name: string, place: Place): MacroEvent[] {
  const { file, at } = place;
  const macros = program.macros(name);
  const isElsewhere = ({ path }: Macro): boolean => {
    const other = path === file.path ? undefined : program.file(path);
    return other !== undefined && view.via.has(other);
  };
  if (!program.has(file) || !view.via.has(file) || macros.some(isElsewhere))
    return macroEvents(program, view, name, momentOf(view, place));
  return macros
    .filter(({ path, start }) => path === file.path && start < at)
    .map((macro) => ({ file, at: macro.start, macro }));
}

/** The events that can still be in force: the last one that is unconditional, and those after it. */
export function macroState(program: Program, view: View, name: string, moment: Moment): MacroEvent[] {
  const events = macroEvents(program, view, name, moment);
  const isUnconditional = ({ file, macro }: MacroEvent): boolean => {
    for (let edge = view.via.get(file); edge; edge = view.via.get(edge.from)) {
      if (edge.include.arm || resolve(program, edge, view.unit).files.length > 1) return false;
    }
    return !macro.arm;
  };
  return events.slice(Math.max(events.findLastIndex(isUnconditional), 0));
}

/** A macro's meaning as text, for comparing two of them. */
export const meaningOf = ({ parameters, body }: Macro): string =>
  body ? `${parameters ? `(${parameters.join()})` : ""} ${body.join(" ")}` : "undefined";
