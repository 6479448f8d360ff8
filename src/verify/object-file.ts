import { groupBy } from "../program/cache.js";
import { isInvented, sourceName } from "./names.js";
import type { Elf, ElfSymbol, Relocation, Section } from "./readelf.js";

/** "shared" is what C++ emits in every object that needs it, and the linker keeps once. */
export type Binding = "strong" | "common" | "weak" | "shared" | "local";

/** An address among a variable's initial bytes. */
export interface Pointer {
  readonly at: number;
  /** What it points to, by each of its names, or by its content if it has none. */
  readonly targets: readonly string[];
}

export interface Definition {
  readonly name: string;
  readonly binding: Binding;
  readonly isCode: boolean;
  /** `.text`, `.data`, `.rodata`, `.bss`, or the name of a special section. */
  readonly kind: string;
  readonly size: number;
  /** A range, since a section of several symbols tells only so much. */
  readonly alignment: { readonly least: number; readonly most: number };
  /** With zeros for the pointers, and without the zeros at its end. */
  readonly bytes: Buffer;
  readonly pointers: readonly Pointer[];
}

/** Room that an object takes. Parts of a link with the same key are kept once. */
export interface Part {
  readonly key: string | undefined;
  readonly flash: number;
  readonly ram: number;
}

export interface ObjectFile {
  readonly globals: ReadonlyMap<string, Definition>;
  /** Static variables, by their names in the source. */
  readonly statics: ReadonlyMap<string, Definition>;
  /** What it uses and does not define, each with whether the reference is weak. */
  readonly needs: ReadonlyMap<string, boolean>;
  readonly parts: readonly Part[];
}

const kinds: readonly (readonly [RegExp, string])[] = [
  [/^\.text(?:\.(?:startup|exit|hot|unlikely)\.?)?$/, ".text"],
  [/^\.(?:[sl]?rodata(?:\.(?:cst|str)[\d.]+)?|sdata2|data\.rel\.ro(?:\.local)?)$/, ".rodata"],
  [/^\.[sl]?data(?:\.rel(?:\.local)?)?$/, ".data"],
  [/^\.[sl]?bss$/, ".bss"],
];

function kindOf(section: Section, neighbours: readonly ElfSymbol[]): string {
  // -fdata-sections adds the name of the symbol, or of an alias.
  const own = neighbours.find(({ name }) => section.name.endsWith(`.${name}`) && section.name !== `.${name}`);
  const stem = own ? section.name.slice(0, -own.name.length - 1) : section.name;
  return kinds.find(([pattern]) => pattern.test(stem))?.[1] ?? stem;
}

function bindingOf({ binding, section }: ElfSymbol): Binding {
  if (binding === "LOCAL") return "local";
  if (section === "common") return "common";
  if (typeof section === "object" && section.flags.includes("G")) return "shared";
  return binding === "GLOBAL" ? "strong" : "weak";
}

const deepestLiteral = 3;

/** Reads initial values in a form that does not depend on where the compiler put things. */
class Values {
  readonly within: ReadonlyMap<ElfSymbol["section"], readonly ElfSymbol[]>;

  constructor(
    private readonly elf: Elf,
    private readonly file: Buffer,
  ) {
    const sized = elf.symbols.filter(({ type }) => /^(?:OBJECT|FUNC|TLS|IFUNC)$/.test(type));
    this.within = groupBy(sized, ({ section }) => section);
  }

  bytesOf(section: Section, start: number, size: number): Buffer {
    const from = section.offset + start;
    return section.type === "NOBITS" ? Buffer.alloc(0) : this.file.subarray(from, from + size);
  }

  read(section: Section, start: number, size: number, depth = 0): Pick<Definition, "bytes" | "pointers"> {
    const bytes = Buffer.from(this.bytesOf(section, start, size));
    const pointers = section.relocations
      .filter(({ offset, type }) => offset >= start && offset < start + bytes.length && !type.endsWith("_NONE"))
      .map((relocation): Pointer => {
        const at = relocation.offset - start;
        const bits = /(?<!\d)(8|16|24|32|64)(?!\d)/.exec(relocation.type.replace("X86_64", ""))?.[1];
        const field = bytes.subarray(at, at + (bits ? Number(bits) / 8 : this.elf.pointerSize));
        const targets = this.#targets(relocation, relocation.addend ?? this.#numberIn(field), depth);
        field.fill(0);
        return { at, targets };
      });
    return { bytes: bytes.subarray(0, bytes.findLastIndex(Boolean) + 1), pointers };
  }

  #numberIn(field: Buffer): number {
    const size = Math.min(field.length, 4);
    return this.elf.isBigEndian ? field.readIntBE(field.length - size, size) : field.readIntLE(0, size);
  }

  #targets(relocation: Relocation, addend: number, depth: number): string[] {
    const symbol = this.elf.symbols[relocation.symbol];
    if (!symbol) return [String(addend)];
    const { section } = symbol;
    if (typeof section !== "object") return [`${sourceName(symbol.name)}+${addend}`];
    const address = symbol.value + addend;
    const all = this.within.get(section) ?? [];
    const inside = all.filter(({ value, size }) => value <= address && address < value + size);
    // A pointer may lie just outside its array.
    const isOwn = ({ size }: ElfSymbol): boolean => size === section.size;
    const holders = all.includes(symbol)
      ? all.filter(({ value }) => value === symbol.value)
      : inside.length > 0
        ? inside
        : all.filter(
            (one) => isOwn(one) || (one.value + one.size === address && !/^\.rodata(?:$|\.str)/.test(section.name)),
          );
    if (holders.length === 0)
      return [symbol.binding === "LOCAL" ? this.#string(section, address) : `${symbol.name}+${addend}`];
    return holders.map(({ name, type, value, size }) => {
      if (type === "FUNC") return `${sourceName(name.replace(/\..*/, ""))}+0`;
      if (!isInvented(name)) return `${sourceName(name)}+${address - value}`;
      if (depth === deepestLiteral) return "a literal";
      const { bytes, pointers } = this.read(section, value, size, depth + 1);
      return `${bytes.toString("hex")}${JSON.stringify(pointers)}+${address - value}`;
    });
  }

  /** Only string literals have no symbol. */
  #string(section: Section, start: number): string {
    if (section.flags.includes("X")) return "a label";
    const bytes = this.bytesOf(section, 0, section.size).subarray(start);
    const width = section.entrySize || 1;
    let end = 0;
    while (bytes.subarray(end, end + width).some(Boolean)) end += width;
    return `"${bytes.toString("latin1", 0, end)}"`;
  }
}

function definitionOf(symbol: ElfSymbol, values: Values): Definition {
  const { name, section, value, size } = symbol;
  const blank = { name, size, binding: bindingOf(symbol), isCode: false, bytes: Buffer.alloc(0), pointers: [] };
  if (section === "common") return { ...blank, kind: ".bss", alignment: { least: value, most: value } };
  if (typeof section !== "object") return { ...blank, kind: `address ${value}`, alignment: { least: 1, most: 1 } };
  const neighbours = values.within.get(section) ?? [];
  const most = value === 0 ? section.alignment : Math.min(section.alignment, value & -value);
  const alignment = { least: size === section.size ? most : 1, most };
  const isCode = section.flags.includes("X") && symbol.type !== "OBJECT";
  const kind = kindOf(section, neighbours);
  return { ...blank, kind, alignment, isCode, ...(isCode ? {} : values.read(section, value, size)) };
}

function partsOf({ sections, symbols, machine }: Elf, values: Values): Part[] {
  const takesRoom = ({ flags, name }: Section): boolean =>
    flags.includes("A") && !/^\.(?:eeprom|fuse|lock|signature|note|eh_frame)/.test(name);
  const parts = sections.filter(takesRoom).map((section): Part => {
    const { name, flags, size, type } = section;
    // An AVR copies its constants to RAM, unless they are in PROGMEM.
    const isInRam = flags.includes("W") || (machine.includes("AVR") && name.startsWith(".rodata"));
    const merged = flags.includes("M") ? values.bytesOf(section, 0, size).toString("latin1") : undefined;
    return { key: flags.includes("G") ? name : merged, flash: type === "NOBITS" ? 0 : size, ram: isInRam ? size : 0 };
  });
  const commons = symbols.filter(({ section }) => section === "common");
  return [...parts, ...commons.map(({ name, size }) => ({ key: name, flash: 0, ram: size }))];
}

export function objectFileOf(elf: Elf, file: Buffer): ObjectFile {
  const values = new Values(elf, file);
  const globals = new Map<string, Definition>();
  const statics = new Map<string, Definition>();
  const needs = new Map<string, boolean>();
  for (const symbol of elf.symbols.filter(({ name }) => name !== "")) {
    const { name, binding, section, type } = symbol;
    if (section === "undefined") needs.set(name, binding === "WEAK");
    else if (binding !== "LOCAL") globals.set(name, definitionOf(symbol, values));
    else if (/^(?:OBJECT|TLS)$/.test(type) && !isInvented(name))
      statics.set(sourceName(name), definitionOf(symbol, values));
  }
  return { globals, statics, needs, parts: partsOf(elf, values) };
}
