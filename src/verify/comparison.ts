import type { Plan, PlannedChange } from "../engine/plan.js";
import { groupBy, remember } from "../program/cache.js";
import { difference, valueDifference } from "./difference.js";
import type { UnitLink } from "./links.js";
import { identifierOf, isInvented, sourceName } from "./names.js";
import {
  bound,
  definitionsIn,
  type Footprint,
  footprintOf,
  type Held,
  type Objects,
  type Resolution,
  resolve,
  winnersOf,
} from "./resolution.js";
import type { Unit } from "./units.js";

/** Something that is wrong after the changes and was not before. */
export interface Fault {
  /** Names it again under another plan. */
  readonly key: string;
  /** A clause. */
  readonly message: string;
  readonly symbol?: string;
  /** What the compiler said. */
  readonly output?: string;
  /** The units that show it, where a few do. */
  readonly units?: readonly Unit[];
  /** The two definitions, where they differ. */
  readonly pair?: readonly [Held, Held];
}

/** Where each name is defined in the sources as they were read. */
export type Definers = ReadonlyMap<string, ReadonlySet<string>>;

const sources = (all: readonly Held[]): string => all.map(({ unit }) => unit.source).join(" and ");
const withoutDigits = (symbol: string): string => sourceName(symbol).replace(/\d+/g, "");

/** The objects before and after a plan's changes, compared link by link. */
export class Comparison {
  readonly faults = new Map<string, Fault>();
  /** The variables whose definitions were found to match. */
  readonly matched = new Set<string>();
  /** Symbols that had several definitions in a link, and still have. */
  readonly clashes = new Set<string>();
  /** Symbols whose definition is in a source that has no object. */
  readonly unseen = new Set<string>();
  readonly savings = new Map<UnitLink, Footprint>();
  readonly #changes: ReadonlyMap<string, readonly PlannedChange[]>;
  readonly #removers = new Map<string, PlannedChange[]>();
  readonly #definedBefore: ReadonlySet<string>;
  readonly #definedAfter: ReadonlySet<string>;

  constructor(
    plan: Plan,
    private readonly before: Objects,
    private readonly after: Objects,
    private readonly definers: Definers,
  ) {
    this.#changes = groupBy(plan.changes, ({ symbol }) => identifierOf(symbol));
    for (const change of plan.changes)
      for (const name of change.removes) remember(this.#removers, identifierOf(name), () => []).push(change);
    const namesIn = (objects: Objects): Set<string> =>
      new Set([...objects.values()].flatMap(({ globals }) => [...globals.keys()].map(sourceName)));
    this.#definedBefore = namesIn(before);
    this.#definedAfter = namesIn(after);
  }

  /** Checks what a unit keeps to itself, and that it drops nothing that the outside world may use. */
  checkUnit(unit: Unit, links: readonly UnitLink[]): void {
    const [was, is] = [this.before.get(unit), this.after.get(unit)];
    if (!was || !is || was === is) return;
    for (const [name, definition] of was.statics) {
      const now = is.statics.get(name);
      if (now && !this.#isRemoved(name)) this.#compare(name, [{ unit, definition }], { unit, definition: now });
    }
    // A name that is made from `__LINE__` changes with its line.
    const gained = new Set([...is.globals.keys()].filter((name) => !was.globals.has(name)).map(withoutDigits));
    const holders = links.filter(({ sure, optional }) => sure.includes(unit) || optional.includes(unit));
    const isInPrograms = holders.length > 0 && holders.every(({ isProgram }) => isProgram);
    for (const [name, { binding }] of was.globals) {
      if (binding === "shared" || isInvented(name) || this.#definedAfter.has(sourceName(name))) continue;
      const owners = this.#changesTo(name).flatMap((change) => change.owners);
      // An owner may be switched off along with every user. If one is left, `checkLink` finds it.
      if (binding === "common" && isInPrograms && owners.length > 0) continue;
      const isOwnedElsewhere = owners.some((one) => !this.#hasObject(one));
      if (!this.#isRemoved(name) && !gained.has(withoutDigits(name)) && !isOwnedElsewhere)
        this.#fault(name, `would no longer be defined, as it was in ${unit.source}`);
    }
  }

  checkLink(link: UnitLink, added: readonly Unit[]): void {
    const was = resolve(link.sure, link.optional, this.before);
    const is = resolve(link.sure, [...link.optional, ...added], this.after);
    const isTouched = ({ unit }: Held): boolean => this.before.get(unit) !== this.after.get(unit);
    const supplied = definitionsIn(link.partners, this.after);
    for (const [name, all] of is.definitions) {
      const earlier = was.definitions.get(name) ?? [];
      this.#checkCount(name, earlier, all, link);
      if (earlier.length > 0 && [...earlier, ...all].some(isTouched)) this.#checkSame(name, earlier, all);
    }
    for (const [name, user] of is.missing) {
      const earlier = was.definitions.get(name);
      if (was.missing.has(name)) this.#checkStillSupplied(name, link, supplied);
      else if (!supplied.has(name)) this.#checkMissing(name, user, link, earlier !== undefined);
      else if (earlier) this.#checkSame(name, earlier, supplied.get(name)!);
    }
    this.#checkMerges(was, is);
    if (!link.isWhole) return;
    const [from, to] = [footprintOf(was, this.before), footprintOf(is, this.after)];
    this.savings.set(link, { flash: from.flash - to.flash, ram: from.ram - to.ram });
  }

  #checkCount(name: string, earlier: readonly Held[], all: readonly Held[], link: UnitLink): void {
    const clashing = bound(all, "strong", "common");
    if (clashing.length < 2) return;
    const isWorse =
      clashing.length > bound(earlier, "strong", "common").length ||
      bound(all, "strong").length > Math.max(1, bound(earlier, "strong").length);
    if (isWorse) this.#fault(name, `would be defined in ${sources(clashing)}, which ${link.name} links together`);
    else this.clashes.add(sourceName(name));
  }

  #checkSame(name: string, earlier: readonly Held[], all: readonly Held[]): void {
    if (this.#isRemoved(name)) return;
    const [was, is] = [winnersOf(earlier), winnersOf(all)];
    const isFallback = ({ unit, definition }: Held): boolean =>
      definition.binding === "weak" && bound(earlier, "weak").some((held) => held.unit === unit);
    if (bound(was, "strong").length > 0 && is.every(isFallback))
      this.#fault(name, `would fall back on its weak definition in ${sources(is)}`);
    else for (const now of is) this.#compare(name, was, now);
  }

  /** A name that nothing in the link defines any more, or that is newly needed. The C library's are no concern. */
  #checkMissing(name: string, user: Unit, link: UnitLink, wasDefined: boolean): void {
    const plain = sourceName(name);
    const changes = this.#changesTo(name);
    const wasStatic = this.before.get(user)?.statics.has(plain);
    const isOurs = this.#definedBefore.has(plain) || this.#definedAfter.has(plain) || wasStatic;
    if (!wasDefined && !isOurs && !changes.some(({ owners, removes }) => owners.length + removes.length > 0)) return;
    const blind = [...link.sure, ...link.optional].filter((unit) => !this.after.has(unit)).map(({ source }) => source);
    const mayDefine = (source: string): boolean =>
      changes.some(({ owners }) => owners.includes(source)) ||
      (this.definers.get(source)?.has(identifierOf(name)) ?? false);
    if ([...blind, ...link.uncompiled].some(mayDefine)) this.unseen.add(plain);
    else this.#fault(name, `would be used by ${user.source} and defined nowhere in ${link.name}`);
  }

  #checkStillSupplied(name: string, link: UnitLink, supplied: ReadonlyMap<string, unknown>): void {
    if (supplied.has(name) || !this.#definedBefore.has(sourceName(name))) return;
    const supplier = link.partners.find((unit) => this.before.get(unit)?.globals.has(name));
    if (supplier && !this.#changesTo(name).some(({ owners }) => owners.some((owner) => !this.#hasObject(owner))))
      this.#fault(name, `would no longer be supplied by ${supplier.source} to ${link.name}`);
  }

  /** Static copies that have given way to one definition. */
  #checkMerges(was: Resolution, is: Resolution): void {
    const copies = new Map<string, Held[]>();
    for (const unit of was.members) {
      const [earlier, now] = [this.before.get(unit)!, this.after.get(unit)];
      if (!now || now === earlier) continue;
      for (const name of [...now.needs.keys(), ...now.globals.keys()]) {
        const definition = now.statics.has(sourceName(name)) ? undefined : earlier.statics.get(sourceName(name));
        if (definition) remember(copies, name, () => []).push({ unit, definition });
      }
    }
    for (const [name, all] of copies) {
      const [one] = winnersOf(is.definitions.get(name) ?? []);
      const removers = this.#removers.get(identifierOf(name)) ?? [];
      if (!one || [...removers, ...this.#changesTo(name)].some(({ safety }) => safety === "unsafe")) continue;
      const constants = all.filter(({ definition }) => /^\.(?:rodata|progmem)/.test(definition.kind));
      if (removers.length === 0 && constants.length < all.length && (all.length > 1 || was.definitions.has(name)))
        this.#fault(
          name,
          `would be shared, where ${sources(all)} had a copy of ${all.length > 1 ? "their" : "its"} own`,
        );
      // A change may say that copies go, but a safe one cannot give a constant another value.
      for (const copy of removers.length > 0 ? constants : all) this.#compare(name, [copy], one, valueDifference);
    }
  }

  #compare(name: string, earlier: readonly Held[], now: Held, differ = difference): void {
    const differences = earlier.map((was) => differ(was, now));
    if (!differences.includes(undefined))
      this.#fault(name, `${differences[0]} in ${now.unit.source}`, { pair: [earlier[0]!, now] });
    else if (!now.definition.isCode) this.matched.add(sourceName(name));
  }

  #fault(symbol: string, what: string, more: Pick<Fault, "pair"> = {}): void {
    const key = `${symbol} ${what.split(" ", 3).join(" ")}`;
    if (!this.faults.has(key)) this.faults.set(key, { key, symbol, message: `${sourceName(symbol)} ${what}`, ...more });
  }

  #changesTo(symbol: string): readonly PlannedChange[] {
    return this.#changes.get(identifierOf(symbol)) ?? [];
  }

  #isRemoved(symbol: string): boolean {
    return this.#removers.has(identifierOf(symbol));
  }

  #hasObject(source: string): boolean {
    return [...this.after.keys()].some((unit) => unit.source === source);
  }
}
