import { remember } from "../program/cache.js";
import type { Binding, Definition, ObjectFile } from "./object-file.js";
import type { Unit } from "./units.js";

export type Objects = ReadonlyMap<Unit, ObjectFile>;

export interface Held {
  readonly unit: Unit;
  readonly definition: Definition;
}

/** What a linker would make of some objects. */
export interface Resolution {
  readonly members: readonly Unit[];
  readonly definitions: ReadonlyMap<string, readonly Held[]>;
  /** The names that some member needs and none defines, each with such a member. */
  readonly missing: ReadonlyMap<string, Unit>;
}

export function definitionsIn(units: readonly Unit[], objects: Objects): Map<string, Held[]> {
  const definitions = new Map<string, Held[]>();
  for (const unit of units)
    for (const [name, definition] of objects.get(unit)?.globals ?? [])
      remember(definitions, name, (): Held[] => []).push({ unit, definition });
  return definitions;
}

export function resolve(sure: readonly Unit[], optional: readonly Unit[], objects: Objects): Resolution {
  const offered = definitionsIn(optional, objects);
  const members = new Set<Unit>();
  const defined = new Map<string, Binding[]>();
  const take = (unit: Unit | undefined): void => {
    if (!unit || members.has(unit) || !objects.has(unit)) return;
    members.add(unit);
    for (const [name, { binding }] of objects.get(unit)!.globals) remember(defined, name, () => []).push(binding);
  };
  sure.forEach(take);
  for (const member of members) {
    const { needs, globals } = objects.get(member)!;
    for (const [name, isWeak] of needs) if (!isWeak && !defined.has(name)) take(offered.get(name)?.[0]?.unit);
    // For a common symbol, GNU ld takes a member that initializes it.
    for (const [name, { binding }] of globals) {
      if (binding !== "common" || defined.get(name)!.includes("strong")) continue;
      take(offered.get(name)?.find(({ definition }) => definition.binding === "strong" && !definition.isCode)?.unit);
    }
  }
  const missing = new Map<string, Unit>();
  for (const member of members)
    for (const name of objects.get(member)!.needs.keys()) if (!defined.has(name)) missing.set(name, member);
  return { members: [...members], definitions: definitionsIn([...members], objects), missing };
}

export const bound = (all: readonly Held[], ...bindings: Binding[]): Held[] =>
  all.filter(({ definition }) => bindings.includes(definition.binding));

/** The definition that the linker keeps, or several if the choice depends on their order. */
export function winnersOf(all: readonly Held[]): Held[] {
  const [strong, commons] = [bound(all, "strong"), bound(all, "common")];
  if (strong.length > 0 || commons.length === 0) return strong.length > 0 ? strong : [...all];
  const largest = commons.reduce((best, held) => (held.definition.size > best.definition.size ? held : best));
  const strictest = commons.reduce((best, held) =>
    held.definition.alignment.most > best.definition.alignment.most ? held : best,
  );
  return [{ unit: strictest.unit, definition: { ...strictest.definition, size: largest.definition.size } }];
}

export interface Footprint {
  readonly flash: number;
  readonly ram: number;
}

export function footprintOf({ members, definitions }: Resolution, objects: Objects): Footprint {
  const kept = new Map<unknown, Footprint>();
  for (const part of members.flatMap((unit) => objects.get(unit)!.parts)) {
    const { key, flash, ram } = part;
    if (key !== undefined && flash === 0 && bound(definitions.get(key) ?? [], "strong").length > 0) continue;
    if (ram >= (kept.get(key)?.ram ?? 0)) kept.set(key ?? part, part);
  }
  const sum = (field: keyof Footprint): number => [...kept.values()].reduce((total, part) => total + part[field], 0);
  return { flash: sum("flash"), ram: sum("ram") };
}
