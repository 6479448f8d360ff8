// A switch is a macro that one source sets before an include, to read a header differently from the other sources:
// `MAIN_C`, `EXTERN`, `STB_IMAGE_IMPLEMENTATION`. Unlike a setting, it has a known value in each translation unit.
import type { Arm } from "../syntax/facts.js";
import { evaluate } from "./arithmetic.js";
import { cached, once, remember } from "./cache.js";
import { conditionOfArm, knowledgeIn } from "./conditions.js";
import { armChain, type CodeFile, isSource, type Place } from "./file.js";
import { type MacroKnowledge, namesTested, takenWhen } from "./if-tests.js";
import { type Edge, edgesInto, isWidelyRead, mayReach, resolve } from "./includes.js";
import { always, and, atMostAnyOf, choose, type Condition, never } from "./logic.js";
import type { Program } from "./program.js";
import { type MacroEvent, macroEventsAt, type View, viewFrom, viewOf } from "./view.js";

/**
 * What to make of a switch that a unit does not set. The command line "may" set it, which is the safe guess about
 * what a unit uses. It is "off" when the question is whether a header is at fault. A "bare" reading takes every
 * macro for a switch that is off, as a compiler without flags would.
 */
export type Unset = "may" | "off" | "bare";

const setForSomeSources = once(({ build }) => {
  const counts = new Map<string, number>();
  const shared = new Map<ReadonlyMap<string, string>, number>();
  const compilations = [...build.compilations.values()].flat();
  for (const { defines } of compilations) shared.set(defines, (shared.get(defines) ?? 0) + 1);
  for (const [defines, count] of shared) {
    for (const name of defines.keys()) counts.set(name, (counts.get(name) ?? 0) + count);
  }
  return new Set([...counts].filter(([, count]) => count < compilations.length).map(([name]) => name));
});

const switchNames = once(() => new Map<string, boolean>());

export function isSwitch(program: Program, name: string): boolean {
  const known = switchNames(program);
  return remember(known, name, () => {
    known.set(name, false);
    return (
      setForSomeSources(program).has(name) ||
      program.macros(name).some(({ path, arm }) => isSourcePath(program, path) || dependsOnSwitch(program, arm))
    );
  });
}

const isSourcePath = (program: Program, path: string): boolean => program.file(path)?.role === "source";

export const dependsOnSwitch = (program: Program, arm: Arm | undefined): boolean =>
  armChain(arm).some((link) => namesTested(link).some((name) => isSwitch(program, name)));

/** How one translation unit reads the files that it includes. */
export class Reading {
  readonly view: View;
  readonly #arms = new Map<Arm, Condition>();
  readonly #files = new Map<CodeFile, Condition>();

  constructor(
    readonly program: Program,
    unit: CodeFile,
    readonly unset: Unset,
    view = viewOf(program, unit),
  ) {
    this.view = view;
  }

  /** When the unit reads the text in an arm of a file. */
  reads(file: CodeFile, arm: Arm | undefined): Condition {
    const taken = this.takes(file, arm);
    return taken === never ? never : and(taken, this.#includes(file));
  }

  /** When the unit takes an arm, given that it reads the file. */
  takes(file: CodeFile, arm: Arm | undefined): Condition {
    return armChain(arm).reduce(
      (taken, link) => (taken === never ? never : and(taken, this.chooses(file, link))),
      always,
    );
  }

  /** When the unit takes an arm, given that it reaches the `#if`. */
  chooses(file: CodeFile, arm: Arm): Condition {
    const { program } = this;
    const setting = conditionOfArm(program, file, arm, arm.conditional.parent);
    const differs = (name: string): boolean => name === "__cplusplus" || isSwitch(program, name);
    if (this.unset !== "bare" && !namesTested(arm).some(differs)) return setting;
    return remember(this.#arms, arm, () => {
      this.#arms.set(arm, setting);
      return takenWhen(arm, this.knowledgeAt({ file, at: arm.conditional.arms[0]!.directive.start }));
    });
  }

  /** Each `#define` and `#undef` of a name before a place, with when the unit reads it. */
  history(name: string, place: Place): (MacroEvent & { readonly when: Condition })[] {
    return macroEventsAt(this.program, this.view, name, place).map((event) => ({
      ...event,
      when: this.reads(event.file, event.macro.arm),
    }));
  }

  knowledgeAt(place: Place): MacroKnowledge {
    const { program } = this;
    const settings = knowledgeIn(program, place.file);
    // A source's own `#define DEBUG`, tested in that source, is a setting like any other.
    const bare = this.unset === "bare";
    const isSet = (name: string): boolean => bare || (isSwitch(program, name) && settings.identity(name) === name);
    const isKnown = ({ file, macro }: MacroEvent): boolean =>
      bare || isSource(file) || dependsOnSwitch(program, macro.arm);
    return {
      identity: settings.identity,
      defined: (name) => {
        if (name === "__cplusplus") return this.view.unit.language === "c++" ? always : never;
        if (!isSet(name)) return settings.defined(name);
        const after = (event: MacroEvent): Condition =>
          !isKnown(event) ? settings.defined(name) : event.macro.body ? always : never;
        return this.history(name, place).reduce(
          (before, event) => choose(event.when, after(event), before),
          this.#atStart(name, settings.defined(name)),
        );
      },
      value: (name) => {
        const last = isSet(name) ? this.history(name, place).findLast(({ when }) => when !== never) : undefined;
        return last?.when === always && isKnown(last) ? evaluate(last.macro.body ?? ["0"]) : settings.value(name);
      },
    };
  }

  #atStart(name: string, setting: Condition): Condition {
    if (this.unset === "may" || setting === always) return setting;
    const { build } = this.program;
    const compilations = build.compilations.get(this.view.unit.path) ?? [];
    const setters = compilations.filter(({ defines }) => defines.has(name));
    if (setters.length > 0) return setters.length === compilations.length ? always : setting;
    const mayBeSet = build.macros.has(name) && !(compilations.length > 0 && setForSomeSources(this.program).has(name));
    return mayBeSet ? setting : never;
  }

  #includes(file: CodeFile): Condition {
    const { program, view } = this;
    if (file === view.unit) return always;
    if (!view.via.has(file)) return never;
    // Its many ways would make the union unwieldy.
    if (isWidelyRead(program, file)) return always;
    return remember(this.#files, file, () => {
      this.#files.set(file, never);
      const ways = edgesInto(program, file).filter(
        (edge) => view.via.has(edge.from) && resolve(program, edge, view.unit).files.includes(file),
      );
      const isSure = ({ from, include }: Edge): boolean => this.reads(from, include.arm) === always;
      if (ways.some((edge) => edge.from === view.unit && !edge.include.arm)) return always;
      if (ways.length > 1 && isSure(view.via.get(file)!)) return always;
      return atMostAnyOf(ways.map((edge) => this.reads(edge.from, edge.include.arm)));
    });
  }
}

const readings: Record<Unset, WeakMap<View, Reading>> = { may: new WeakMap(), off: new WeakMap(), bare: new WeakMap() };

export function readingOf(program: Program, unit: CodeFile, unset: Unset): Reading {
  return remember(readings[unset], viewOf(program, unit), () => new Reading(program, unit, unset));
}

const sureViews = cached<CodeFile, Map<CodeFile, View>>(() => new Map<CodeFile, View>(), 64);

/** The same, but where a unit surely includes a header, without an earlier include of it that is only possible. */
export function readingOfHeader(program: Program, unit: CodeFile, header: CodeFile, unset: Unset): Reading {
  const view = remember(sureViews(program, header), unit, () => {
    const usual = viewOf(program, unit);
    let edge = usual.via.get(header);
    while (edge && !edge.include.arm) edge = usual.via.get(edge.from);
    if (!edge) return usual;
    const goal = new Set([header]);
    const sure = viewFrom(
      program,
      unit,
      unit,
      ({ include, targets }) =>
        include.arm !== undefined && targets.some((file) => file === header || mayReach(program, file, goal, unit)),
    );
    return sure.via.has(header) ? sure : usual;
  });
  return remember(readings[unset], view, () => new Reading(program, unit, unset, view));
}
