import * as C from "./codes.js";
import { liesWithin } from "./conditions.js";
import { FOR_ASSEMBLER, IS_NUMBER, IS_VALUE, MACRO_ROW, UNDEFINES } from "./directives.js";
import type { Arm, Macro } from "./facts.js";
import type { SyntaxInput } from "./input.js";
import type { MacroEntry, MacroTable } from "./macros.js";
import { lookUp, spell, type NameId } from "./names.js";
import { indexFrom } from "./search.js";

/** A result that holds wherever the names that were looked up for it have the same definitions. */
interface Remembered {
  readonly value: unknown;
  readonly consulted: readonly NameId[];
  /** The definitions of those that the file itself defines. */
  readonly own: readonly (readonly [NameId, readonly Macro[]])[];
}

/** What holds for all the files of one kind that do not define the macros concerned. */
interface Shared {
  readonly version: number;
  readonly definitions: Map<NameId, readonly Macro[]>;
  readonly results: Map<string | number, Remembered>;
}

/** A macro that the file itself defines. */
interface OwnMacro {
  readonly own: readonly MacroEntry[];
  outside: readonly Macro[] | undefined;
  /** The last answer, and what it rests on. */
  last: { entries: number; includes: number; arm: Arm | undefined; found: readonly Macro[] } | undefined;
}

const sharedByTable = new WeakMap<object, WeakMap<MacroTable, Map<string, Shared>>>();
const NO_MACROS: readonly Macro[] = [];
/** More definitions than this, of one name, are all of a kind. */
const MOST_DEFINITIONS = 64;
const MOST_RESULTS = 50_000;

function sharedFor({ macros, dialect }: SyntaxInput, kind: string): Shared {
  const byTable = sharedByTable.get(dialect) ?? new WeakMap<MacroTable, Map<string, Shared>>();
  const byKind = byTable.get(macros) ?? new Map<string, Shared>();
  sharedByTable.set(dialect, byTable.set(macros, byKind));
  if (byKind.get(kind)?.version !== macros.version) {
    byKind.set(kind, { version: macros.version, definitions: new Map(), results: new Map() });
  }
  return byKind.get(kind)!;
}

/** Which of the tree's definitions of a macro can be in force at a place in a file. */
export class MacroScope {
  private offset = 0;
  private arm: Arm | undefined;
  private readonly macros: MacroTable;
  private readonly isHeader: boolean;
  private readonly shared: Shared;
  private ownNames: Set<NameId> | undefined;
  private readonly ownEntries = new Map<NameId, OwnMacro>();
  private readonly results = new Map<string | number, Remembered>();
  private consulted: Set<NameId> | undefined;

  constructor(private readonly input: SyntaxInput) {
    this.macros = input.macros;
    this.isHeader = input.macros.isHeader(input.path);
    this.shared = sharedFor(input, `${input.language} ${this.isHeader}`);
  }

  moveTo(offset: number, arm: Arm | undefined): void {
    this.offset = offset;
    this.arm = arm;
  }

  /** Whether a `-D` or this file defines it, so that it is surely meant. */
  isNear(name: NameId): boolean {
    this.consulted?.add(name);
    if (this.macros.given(name)) return true;
    return this.isOwn(name) && this.definitions(name).some((macro) => macro.path === this.input.path);
  }

  /** The distinct definitions, without those that are plainly expressions. */
  definitions(name: NameId): readonly Macro[] {
    if (!this.macros.has(name)) return NO_MACROS;
    this.consulted?.add(name);
    const given = this.macros.given(name);
    if (given) return [given];
    if (this.isOwn(name)) return this.ownDefinitions(name);
    let found = this.shared.definitions.get(name);
    if (!found) this.shared.definitions.set(name, (found = this.fromOtherFiles(this.macros.entries(name))));
    return found;
  }

  /** What other files define only for themselves, as the includers of an X-macro list do. */
  privateDefinitions(name: NameId): readonly Macro[] {
    if (!this.isHeader || !this.macros.has(name)) return NO_MACROS;
    this.consulted?.add(name);
    return this.readDistinct(this.macros.entries(name).filter(({ flags }) => !(flags & UNDEFINES)));
  }

  /** Works something out from `definitions`, or recalls it if nothing that it depends on differs here. */
  remember<Value>(key: string | number, compute: () => Value): Value {
    let entry = this.results.get(key);
    if (
      entry &&
      entry.own.length > 0 &&
      !entry.own.every(([name, macros]) => sameItems(macros, this.definitions(name)))
    ) {
      entry = undefined;
    }
    if (!entry) {
      entry = this.shared.results.get(key);
      if (!entry || entry.consulted.some((name) => this.isOwn(name))) entry = this.record(compute);
      if (this.shared.results.size > MOST_RESULTS) this.shared.results.clear();
      if (entry.own.length === 0) this.shared.results.set(key, entry);
      this.results.set(key, entry);
    }
    if (this.consulted) for (const name of entry.consulted) this.consulted.add(name);
    return entry.value as Value;
  }

  private record(compute: () => unknown): Remembered {
    const outer = this.consulted;
    const names = (this.consulted = new Set());
    try {
      const value = compute();
      const consulted = [...names];
      return {
        value,
        consulted,
        own: consulted.filter((name) => this.isOwn(name)).map((name) => [name, this.definitions(name)]),
      };
    } finally {
      this.consulted = outer;
    }
  }

  private isOwn(name: NameId): boolean {
    if (!this.ownNames) {
      const rows = this.input.outline.macros;
      this.ownNames = new Set();
      for (let row = 0; row < rows.length; row += MACRO_ROW) this.ownNames.add(rows[row]!);
    }
    return this.ownNames.has(name);
  }

  private ownDefinitions(name: NameId): readonly Macro[] {
    let cached = this.ownEntries.get(name);
    if (!cached) {
      const own = this.macros.entries(name).filter((entry) => entry.file.path === this.input.path);
      this.ownEntries.set(name, (cached = { own, outside: undefined, last: undefined }));
    }
    const { arm } = this;
    const { last } = cached;
    const entries = indexFrom(cached.own, this.offset);
    const includes = indexFrom(this.input.outline.includes, this.offset);
    if (last?.entries === entries && last.includes === includes && last.arm === arm) return last.found;
    return (cached.last = { entries, includes, arm, found: this.inForce(name, cached, entries) }).found;
  }

  /** The definitions that may hold after some number of the file's own. */
  private inForce(name: NameId, cached: OwnMacro, count: number): readonly Macro[] {
    const { path } = this.input;
    const reaching: MacroEntry[] = [];
    let settled = false;
    for (let i = count - 1; i >= 0 && !settled && reaching.length < MOST_DEFINITIONS; i--) {
      const entry = cached.own[i]!;
      if (excludes(entry.arm, this.arm)) continue;
      if (!(entry.flags & UNDEFINES)) reaching.unshift(entry);
      else if (liesWithin(this.arm, entry.arm)) {
        // After an `#undef`, only a later include can define it again.
        settled = !this.input.outline.includes.some(({ start }) => start > entry.start && start < this.offset);
        break;
      }
      settled = liesWithin(this.arm, entry.arm) || coversAllArms(reaching, this.arm, spell(name));
    }
    const own = this.readDistinct(reaching);
    if (settled) return own;
    cached.outside ??= this.fromOtherFiles(this.macros.entries(name).filter((entry) => entry.file.path !== path));
    return distinct([...own, ...cached.outside]);
  }

  private fromOtherFiles(entries: readonly MacroEntry[]): readonly Macro[] {
    const exported: MacroEntry[] = [];
    const local: MacroEntry[] = [];
    const lastOfFile = new Map(entries.map((entry) => [entry.file, entry]));
    for (const entry of entries) {
      if (entry.flags & (UNDEFINES | FOR_ASSEMBLER)) continue;
      const last = lastOfFile.get(entry.file)!;
      const withdrawn = last.flags & UNDEFINES && liesWithin(entry.arm, last.arm);
      (entry.file.isHeader && !withdrawn ? exported : local).push(entry);
    }
    const fromHeaders = this.readDistinct(exported);
    if (!this.isHeader) return fromHeaders;
    // What an includer defines before the include counts only if it is a switch, as `EXTERN` and `INIT` are.
    const others = this.readDistinct(local);
    const initializes = [...fromHeaders, ...others].some((macro) => macro.body![0] === "=");
    const switches = others.filter((macro) => (initializes ? (macro.body![0] ?? "=") === "=" : isSwitch(macro)));
    return distinct([...fromHeaders, ...switches]);
  }

  private readDistinct(entries: readonly MacroEntry[]): readonly Macro[] {
    const wanted = entries.filter(
      ({ flags, row }, _, all) => row >= 0 && !(flags & IS_VALUE) && !(flags & IS_NUMBER && all.length > 1),
    );
    return distinct(wanted.slice(0, MOST_DEFINITIONS).map((entry) => this.macros.read(entry)));
  }
}

const sameItems = <Item>(a: readonly Item[], b: readonly Item[]): boolean =>
  a === b || (a.length === b.length && a.every((item, i) => item === b[i]));

function distinct(macros: readonly Macro[]): readonly Macro[] {
  if (macros.length < 2) return macros;
  const same = (a: Macro, b: Macro): boolean =>
    sameItems(a.body!, b.body!) && a.parameters?.join() === b.parameters?.join();
  return macros.filter((macro, i) => macros.findIndex((other) => same(macro, other)) === i);
}

function isSwitch({ parameters, body }: Macro): boolean {
  const kinds = body!.map((token) => C.keywordClass(lookUp(token) ?? C.NONE));
  const attribute = kinds.indexOf(C.ATTRIBUTE);
  return (
    !parameters &&
    kinds.slice(0, attribute < 0 ? undefined : attribute).every((kind, i) => kind === C.SPECIFIER || body![i] === '"C"')
  );
}

/** Whether two arms are never compiled together. */
function excludes(a: Arm | undefined, b: Arm | undefined): boolean {
  for (let arm = a; arm && b; arm = arm.conditional.parent) {
    const { arms, endif } = arm.conditional;
    if (b.start >= arms[0]!.start && b.end <= endif.start) return !liesWithin(b, arm);
  }
  return false;
}

/** Whether the earliest definitions fill a conditional that does not just supply a default, `#else` included. */
function coversAllArms(entries: readonly MacroEntry[], here: Arm | undefined, name: string): boolean {
  const conditional = entries[0]?.arm?.conditional;
  if (!conditional || !liesWithin(here, conditional.parent) || conditional.arms.at(-1)!.test !== undefined)
    return false;
  return conditional.arms.every(
    (arm) => !arm.test?.includes(`(${name})`) && entries.some((entry) => liesWithin(entry.arm, arm)),
  );
}
