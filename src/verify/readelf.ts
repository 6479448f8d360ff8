export interface Section {
  readonly name: string;
  readonly type: string;
  /** Where its bytes are in the file. */
  readonly offset: number;
  readonly size: number;
  readonly entrySize: number;
  /** A: allocated, W: writable, X: code, T: thread-local, G: in a COMDAT group, M: merged, S: strings. */
  readonly flags: string;
  readonly alignment: number;
  readonly relocations: Relocation[];
}

export interface Relocation {
  readonly offset: number;
  readonly type: string;
  /** An index into the symbols. */
  readonly symbol: number;
  /** Nothing where it is kept in the bytes, as on ARM. */
  readonly addend: number | undefined;
}

export interface ElfSymbol {
  readonly name: string;
  readonly value: number;
  readonly size: number;
  readonly type: string;
  readonly binding: string;
  readonly section: Section | "undefined" | "common" | "absolute";
}

export interface Elf {
  readonly machine: string;
  readonly isBigEndian: boolean;
  readonly pointerSize: number;
  readonly sections: readonly Section[];
  readonly symbols: readonly ElfSymbol[];
}

export const readelfFlags = ["--wide", "--file-header", "--section-headers", "--relocs", "--symbols"];

const sectionLine =
  /^ *\[ *(\d+)\] (\S+) +(\S+) +[\da-f]{8,} ([\da-f]+) ([\da-f]+) ([\da-f]+) +([A-Za-z]*) +\d+ +(\d+) +(\d+)$/;
const symbolLine =
  /^ *(\d+): ([\da-f]+) +(\w+) (\w+) +(\w+|<OS specific>: \d+) +\w+ +(?:\[[^\]]*\] +)?(\w+)(?: (.*))?$/;
const relocationHeading = /^Relocation section '.*' at offset 0x([\da-f]+)/;
const relocationLine = /^([\da-f]{8,}) +([\da-f]{8,}) (\S+).*?(?: ([+-]) ([\da-f]+))?$/;

const hex = (digits: string | undefined): number => parseInt(digits!, 16);

/** Reads what GNU's or LLVM's readelf prints about an object when given `readelfFlags`. */
export function parseReadelf(text: string): Elf {
  const sections = new Map<number, Section>();
  const relocatedAt = new Map<number, number>();
  const symbols: ElfSymbol[] = [];
  let relocated: Section | undefined;

  for (const line of text.split(/\r?\n/)) {
    let match;
    if ((match = relocationLine.exec(line))) {
      const [, offset, info = "", type = "", sign, addend] = match;
      relocated?.relocations.push({
        offset: hex(offset),
        type,
        symbol: hex(info.slice(0, info.length > 8 ? -8 : -2)),
        addend: sign === undefined ? undefined : hex(sign + addend),
      });
    } else if ((match = symbolLine.exec(line))) {
      const [, index, value, size, type = "", binding = "", where = "", name = ""] = match;
      const special = where.includes("UND") ? "undefined" : where.includes("COM") ? "common" : "absolute";
      const section = sections.get(Number(where)) ?? special;
      // The lowest bit of a function's address selects Thumb.
      const start = type === "FUNC" ? hex(value) & ~1 : hex(value);
      symbols[Number(index)] = { name, value: start, size: Number(size), type, binding, section };
    } else if ((match = sectionLine.exec(line))) {
      const [, index, name = "", type = "", offset, size, entrySize, flags = "", info, alignment] = match;
      if (/^RELA?$/.test(type)) relocatedAt.set(hex(offset), Number(info));
      sections.set(Number(index), {
        ...{ name, type, flags, offset: hex(offset), size: hex(size), entrySize: hex(entrySize) },
        ...{ alignment: Number(alignment) || 1, relocations: [] },
      });
    } else if ((match = relocationHeading.exec(line))) {
      const target = sections.get(relocatedAt.get(hex(match[1])) ?? -1);
      relocated = target?.flags.includes("X") ? undefined : target;
    }
  }
  return {
    machine: /Machine: +(.*)/.exec(text)?.[1] ?? "",
    isBigEndian: /Data:.*big endian/.test(text),
    pointerSize: /Class: +ELF64/.test(text) ? 8 : 4,
    sections: [...sections.values()],
    symbols,
  };
}
