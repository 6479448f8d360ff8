import * as C from "./codes.js";
import { MACRO_ROW, PASTES, UNDEFINES } from "./directives.js";
import type { Arm, Macro } from "./facts.js";
import { lex, tokenText } from "./lexer.js";
import { TokenList } from "./token-list.js";
import { detach, intern, lookUp, nameCount, spell, withRoom, type NameId } from "./names.js";
import type { Outline } from "./outline.js";

interface MacroFile {
  readonly path: string;
  readonly isHeader: boolean;
  readonly rows: Int32Array;
  readonly arms: readonly Arm[];
  made: Map<number, Macro> | undefined;
  all: readonly Macro[] | undefined;
  pasting: readonly Macro[] | undefined;
}

/** A `#define` or `#undef` whose text has not been read yet. */
export interface MacroEntry {
  readonly file: MacroFile;
  readonly row: number;
  readonly start: number;
  readonly arm: Arm | undefined;
  readonly flags: number;
}

const SEEMS_TYPE = 1;
const SEEMS_VALUE = 2;

/** Every macro of a tree. Linux has millions, so they are rows of integers until someone asks for one. */
export class MacroTable {
  /** Changes whenever a definition may have. */
  version = 0;
  private readonly files: (MacroFile | undefined)[] = [];
  private readonly fileIndexes = new Map<string, number>();
  /** For each name, its newest link. A link is three integers: the link before, the file and the row. */
  private heads = new Int32Array(0);
  private links = new Int32Array(0);
  private linksUsed = 1;
  private defineCounts = new Int32Array(0);
  private hints = new Uint8Array(0);
  private readonly commandLine = new Map<NameId, Macro>();
  private readonly byName = new Map<NameId, readonly Macro[]>();

  /** `defines` are as after `-D`, and `undefines` as after `-U`. */
  constructor(
    private readonly directiveAt: (path: string, start: number, end: number) => string,
    defines: readonly string[],
    undefines: readonly string[],
  ) {
    for (const define of defines) {
      const line = `#define ${define.includes("=") ? define.replace("=", " ") : `${define} 1`}`;
      const macro = parseMacro(line, "", 0, 0, undefined);
      if (macro.name && !undefines.includes(macro.name)) this.commandLine.set(intern(macro.name), macro);
    }
  }

  /** Replaces a file's entries. */
  set(path: string, { macros: rows, arms, hints }: Outline, isHeader: boolean): void {
    const old = this.fileIndexes.get(path);
    for (const changed of this.byName.size > 0 ? [rows, this.fileAt(path)?.rows ?? []] : [])
      for (let row = 0; row < changed.length; row += MACRO_ROW) this.byName.delete(changed[row]!);
    this.count(rows, 1);
    if (old !== undefined) {
      this.count(this.files[old]!.rows, -1);
      this.files[old] = undefined;
    }
    const index =
      this.files.push({ path, isHeader, rows, arms, made: undefined, all: undefined, pasting: undefined }) - 1;
    this.fileIndexes.set(path, index);
    this.version++;
    const heads = (this.heads = withRoom(this.heads, nameCount()));
    const links = (this.links = withRoom(this.links, this.linksUsed + (rows.length / MACRO_ROW) * 3));
    for (let row = 0; row < rows.length; row += MACRO_ROW) {
      const link = this.linksUsed;
      links[link] = heads[rows[row]!]!;
      links[link + 1] = index;
      links[link + 2] = row;
      heads[rows[row]!] = link;
      this.linksUsed += 3;
    }
    if (this.hints.length < nameCount()) {
      const longer = new Uint8Array(nameCount() * 2);
      longer.set(this.hints);
      this.hints = longer;
    }
    for (const hint of hints) this.hints[hint < 0 ? ~hint : hint]! |= hint < 0 ? SEEMS_VALUE : SEEMS_TYPE;
  }

  /** Every `#define` and `#undef` of a name, by path and then offset. A `-D` comes first. */
  named(name: string): readonly Macro[] {
    const id = lookUp(name);
    if (id === undefined) return [];
    let macros = this.byName.get(id);
    if (!macros) {
      const given = this.commandLine.get(id);
      const found = this.entries(id).map((entry) => this.read(entry));
      this.byName.set(id, (macros = given ? [given, ...found] : found));
    }
    return macros;
  }

  /** Whether some `#define` or `-D` of it exists. */
  has(id: NameId): boolean {
    if (id >= 0 && id < this.defineCounts.length && this.defineCounts[id]! > 0) return true;
    return this.commandLine.size > 0 && this.commandLine.has(id);
  }

  /** The names that a file defines or undefines, without its guard, in ascending order. */
  namesIn(path: string): Int32Array {
    const rows = this.fileAt(path)?.rows ?? new Int32Array(0);
    const names = new Int32Array(rows.length / MACRO_ROW).map((_, index) => rows[index * MACRO_ROW]!).sort();
    return names.filter((name, index) => index === 0 || name !== names[index - 1]);
  }

  inFile(path: string): readonly Macro[] {
    const file = this.fileAt(path);
    return file ? (file.all ??= this.select(file, 0)) : [];
  }

  /** Those whose body has `##`. */
  pasting(): readonly Macro[] {
    const given = [...this.commandLine.values()].filter((macro) => macro.body?.includes("##"));
    const files = this.files.filter((file) => file && (file.pasting ??= this.select(file, PASTES)).length > 0);
    return given.concat(files.sort((a, b) => (a!.path < b!.path ? -1 : 1)).flatMap((file) => file!.pasting!));
  }

  isHeader(path: string): boolean {
    return this.fileAt(path)?.isHeader ?? false;
  }

  /** What the tree's declarations suggest that a name is, where they agree. */
  seems(id: NameId): "type" | "value" | undefined {
    return this.hints[id] === SEEMS_TYPE ? "type" : this.hints[id] === SEEMS_VALUE ? "value" : undefined;
  }

  given(id: NameId): Macro | undefined {
    return this.commandLine.get(id);
  }

  entries(id: NameId): MacroEntry[] {
    const entries: MacroEntry[] = [];
    for (let link = this.heads[id] ?? 0; link !== 0; link = this.links[link]!) {
      const file = this.files[this.links[link + 1]!];
      if (file) entries.push(entryAt(file, this.links[link + 2]!));
    }
    return entries.sort((a, b) => (a.file === b.file ? a.row - b.row : a.file.path < b.file.path ? -1 : 1));
  }

  read({ file, row, start, arm }: MacroEntry): Macro {
    let macro = file.made?.get(row);
    if (!macro) {
      const end = file.rows[row + 2]!;
      macro = parseMacro(this.directiveAt(file.path, start, end), file.path, start, end, arm);
      (file.made ??= new Map()).set(row, macro);
    }
    return macro;
  }

  private count(rows: Int32Array, step: number): void {
    const counts = (this.defineCounts = withRoom(this.defineCounts, nameCount()));
    for (let row = 0; row < rows.length; row += MACRO_ROW)
      if (!(rows[row + 4]! & UNDEFINES)) counts[rows[row]!]! += step;
  }

  private fileAt(path: string): MacroFile | undefined {
    return this.files[this.fileIndexes.get(path) ?? -1];
  }

  private select(file: MacroFile | undefined, flags: number): Macro[] {
    const macros: Macro[] = [];
    for (let row = 0; file && row < file.rows.length; row += MACRO_ROW) {
      if ((file.rows[row + 4]! & flags) === flags) macros.push(this.read(entryAt(file, row)));
    }
    return macros;
  }
}

function entryAt(file: MacroFile, row: number): MacroEntry {
  return { file, row, start: file.rows[row + 1]!, arm: file.arms[file.rows[row + 3]!], flags: file.rows[row + 4]! };
}

const scratch = new TokenList();

function parseMacro(text: string, path: string, start: number, end: number, arm: Arm | undefined): Macro {
  scratch.truncate(0);
  lex(text, 0, text.length, scratch);
  const words: string[] = [];
  for (let i = 1; i < scratch.count && scratch.code[i] !== C.END_OF_LINE; i++) {
    const code = scratch.code[i]!;
    words.push(code >= 0 ? spell(code) : (C.spellPunctuator(code) ?? detach(tokenText(text, scratch, i))));
  }
  const name = words[1] ?? "";
  let body = words[0] === "define" ? words.slice(2) : undefined;
  let parameters: string[] | undefined;
  let variadic = false;
  if (body?.[0] === "(" && scratch.start[3] === scratch.end[2]) {
    const close = words.includes(")") ? words.indexOf(")") : words.length;
    parameters = words.slice(3, close).filter((word) => word !== "," && word !== "...");
    variadic = words[close - 1] === "...";
    if (variadic && (close === 4 || words[close - 2] === ",")) parameters.push("__VA_ARGS__");
    body = words.slice(close + 1);
  }
  return { name, parameters, variadic, body, start, end, path, arm };
}
