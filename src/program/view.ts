import type { Macro } from "../syntax/facts.js";
import { cached } from "./cache.js";
import type { CodeFile, Place } from "./file.js";
import { type Edge, mayRead, resolve } from "./includes.js";
import type { Program } from "./program.js";
import { type Moment, Ways } from "./ways.js";

export type { Moment } from "./ways.js";

/** The files that a translation unit may read, in the order in which it would first read them. */
export interface View {
  readonly unit: CodeFile;
  readonly via: Pick<Ways, "has" | "get" | "keys" | "momentOf" | "isBefore">;
  /** The includes of files outside the tree. */
  readonly outside: readonly Edge[];
}

/** The view from any file, with includes resolved as in `unit`. */
export function viewFrom(program: Program, start: CodeFile, unit: CodeFile, skips?: (edge: Edge) => boolean): View {
  const via = new Ways(program, start, unit, skips);
  return { unit, via, outside: via.outside };
}

const waysOf = cached(
  (program, unit: CodeFile) => new Ways(program, unit, unit),
  3_000_000,
  ({ size }) => size,
);

/** Most questions are only whether a unit reads a file, so the order of reading is worked out when it is asked for. */
class UnitView implements View {
  readonly via = this;

  constructor(
    private readonly program: Program,
    readonly unit: CodeFile,
  ) {}

  get outside(): readonly Edge[] {
    return waysOf(this.program, this.unit).outside;
  }

  has(file: CodeFile): boolean {
    return mayRead(this.program, this.unit, file);
  }

  get(file: CodeFile): Edge | undefined {
    return file === this.unit ? undefined : waysOf(this.program, this.unit).get(file);
  }

  keys(): CodeFile[] {
    return waysOf(this.program, this.unit).keys();
  }

  momentOf(place: Place): Moment {
    return place.file === this.unit ? [place.at] : waysOf(this.program, this.unit).momentOf(place);
  }

  isBefore(place: Place, moment: Moment): boolean {
    if (place.file === this.unit) return compareMoments([place.at], moment) < 0;
    return waysOf(this.program, this.unit).isBefore(place, moment);
  }
}

export const viewOf = cached(
  (program, unit: CodeFile): View => (program.has(unit) ? new UnitView(program, unit) : viewFrom(program, unit, unit)),
  20_000,
);

export const momentOf = ({ via }: View, place: Place): Moment => via.momentOf(place);

export function compareMoments(a: Moment, b: Moment): number {
  for (let i = 0; i < a.length && i < b.length; i++) if (a[i] !== b[i]) return a[i]! - b[i]!;
  return a.length - b.length;
}

/** Whether the unit may have read a place by some moment. */
export const precedes = ({ via }: View, place: Place, moment: Moment): boolean =>
  via.has(place.file) && via.isBefore(place, moment);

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
  if (events.length < 2) return events;
  const moments = new Map(events.map((event) => [event, momentOf(view, event)]));
  return events.sort((a, b) => compareMoments(moments.get(a)!, moments.get(b)!));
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
