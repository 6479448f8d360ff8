import fs from "node:fs";
import path from "node:path";
import { sha256 } from "../disk/journal.js";
import { remember } from "../program/cache.js";
import type { FileChange, Tree } from "../source/tree.js";
import { flagsOf } from "./arguments.js";
import { from, Mirror, realPathOf } from "./mirror.js";
import { type ObjectFile, objectFileOf } from "./object-file.js";
import { parseReadelf, readelfFlags } from "./readelf.js";
import { Toolchain } from "./toolchain.js";
import type { Unit } from "./units.js";
import type { Workplace } from "./workplace.js";

/** "unproved" says nothing against the changes: the unit or its object is beyond us. */
export type Compiled =
  | { readonly status: "object"; readonly object: ObjectFile }
  | { readonly status: "error" | "unproved"; readonly message: string };

interface Invocation {
  readonly compiler: string;
  readonly cwd: string;
  readonly args: readonly string[];
}

const fixedMacros = ['-D__DATE__="Jan  1 2000"', '-D__TIME__="00:00:00"', '-D__TIMESTAMP__="Sat Jan  1 00:00:00 2000"'];
// With -fcommon the objects show what each tentative definition resolved to, even where the link now fails. A section
// for each symbol shows its alignment.
const objectFlags = ["-c", "-fcommon", "-fdata-sections", "-ffunction-sections", "-g0", "-Wno-builtin-macro-redefined"];
const withoutLines = ["-w", "-D__LINE__=1", "-D__COUNTER__=0"];

/** The files that a makefile fragment from `-M` names. */
const prerequisitesIn = (rule: string): string[] =>
  (rule.replace(/\\\r?\n/g, " ").match(/(?:\\[ #]|\S)+/g) ?? [])
    .slice(1)
    .map((word) => word.replace(/\\([ #])|\$(\$)/g, "$1$2"));

/** Compiles units in a mirror of the tree, once for each content of the files that they read. */
export class Compiler {
  readonly #mirror: Mirror;
  readonly #tools: Toolchain;
  /** The real paths of all that each unit has read, in any state. */
  readonly #reads = new Map<Unit, Set<string>>();
  readonly #results = new Map<Unit, Map<string, Compiled>>();
  readonly #invocations = new Map<Unit, Invocation>();
  readonly #realPaths = new Map<string, string>();
  readonly #hashes = new WeakMap<FileChange, string>();
  #outputs = 0;

  constructor(
    private readonly tree: Tree,
    private readonly workplace: Workplace,
    jobs: number,
  ) {
    this.#mirror = new Mirror(path.join(workplace.folder, "mirror"), tree.root);
    this.#tools = new Toolchain(workplace, jobs);
    // A header that a change includes may lie in any of these.
    for (const { path: name, role } of tree.files)
      if (role === "header") this.#mirror.enter(path.dirname(path.join(tree.root, name)));
  }

  /** Asks the preprocessor which files each unit reads. Returns the units for which it cannot tell. */
  async scan(units: readonly Unit[]): Promise<Unit[]> {
    this.#mirror.show([]);
    const scanned = await settled(units.map((unit) => this.#run(unit, ["-M", "-MG", "-w"], [])));
    return units.filter((_, index) => scanned[index] !== undefined);
  }

  /** Those of some changed files that a unit reads. A new one counts if it could hide one that the unit reads. */
  changesIn(unit: Unit, files: readonly FileChange[]): FileChange[] {
    const reads = this.#reads.get(unit) ?? new Set();
    const hides = (name: string): boolean => [...reads].some((read) => path.basename(read) === path.basename(name));
    return files.filter(
      ({ path: name, before }) =>
        name === unit.source || reads.has(path.join(this.tree.root, name)) || (!before && hides(name)),
    );
  }

  /** Compiles units with the given changes made. `ignoringLines` gives `__LINE__` one value everywhere. */
  async compile(
    units: readonly Unit[],
    files: readonly FileChange[],
    ignoringLines = false,
  ): Promise<Map<Unit, Compiled>> {
    this.#mirror.show(files);
    const keyOf = (changes: readonly FileChange[]): string =>
      [
        ignoringLines,
        ...changes.map((file) => remember(this.#hashes, file, () => file.path + sha256(file.after))),
      ].join();
    const results = units.map(async (unit) => {
      const known = remember(this.#results, unit, () => new Map<string, Compiled>());
      const result =
        known.get(keyOf(this.changesIn(unit, files))) ??
        known.get(`failed ${keyOf(files)}`) ??
        (await this.#object(unit, files, ignoringLines ? withoutLines : []));
      // A compiler that stops early does not say what it read.
      known.set(result.status === "error" ? `failed ${keyOf(files)}` : keyOf(this.changesIn(unit, files)), result);
      return [unit, result] as const;
    });
    return new Map(await settled(results));
  }

  async #object(unit: Unit, files: readonly FileChange[], extra: readonly string[]): Promise<Compiled> {
    const output = this.#output(".o");
    const failure = await this.#run(unit, [...objectFlags, ...fixedMacros, ...extra, "-MD", "-o", output], files);
    if (failure) return failure;
    const bytes = fs.existsSync(output) ? fs.readFileSync(output) : Buffer.alloc(0);
    if (bytes.toString("latin1", 0, 4) !== "\x7fELF")
      return { status: "unproved", message: "it compiles, but its object is not ELF" };
    const readelf = await this.#tools.readelfFor(this.#invocation(unit).compiler);
    if (!readelf) return { status: "unproved", message: "it compiles, but readelf was not found" };
    const { stdout, stderr } = await this.#tools.run(readelf, [...readelfFlags, output]);
    fs.rmSync(output);
    const elf = parseReadelf(stdout);
    if (elf.sections.length === 0) return { status: "unproved", message: `its object cannot be read: ${stderr}` };
    return { status: "object", object: objectFileOf(elf, bytes) };
  }

  /** Runs a unit's compiler, and notes what it reads. Returns nothing if all went well. */
  async #run(unit: Unit, extra: readonly string[], files: readonly FileChange[]): Promise<Compiled | undefined> {
    let invocation;
    try {
      invocation = this.#invocation(unit);
    } catch (error) {
      return { status: "unproved", message: (error as Error).message };
    }
    const { compiler, cwd, args } = invocation;
    const objection = await this.#tools.objectionTo(compiler);
    if (objection) return { status: "unproved", message: objection };
    const rule = this.#output(".d");
    const { ok, stderr } = await this.#tools.run(compiler, [...args, ...extra, "-MT", "x", "-MF", rule], cwd);
    const names = fs.existsSync(rule) ? prerequisitesIn(fs.readFileSync(rule, "utf8")) : [];
    const escaped = this.#note(unit, names, cwd);
    if (!ok)
      return { status: "error", message: this.#mirror.restore(stderr).replaceAll(this.tree.root + path.sep, "") };
    const stale = files.find((file) => escaped.has(path.join(this.tree.root, file.path)));
    return stale && { status: "unproved", message: `it reads ${stale.path} by a path that cannot be redirected` };
  }

  /** Returns the files that were read from the tree itself, past the mirror. */
  #note(unit: Unit, names: readonly string[], cwd: string): Set<string> {
    const reads = remember(this.#reads, unit, () => new Set<string>());
    const isScan = reads.size === 0;
    const escaped = new Set<string>();
    const mirrored: string[] = [];
    for (const name of names) {
      const spelled = from(cwd, name);
      const original = this.#mirror.restore(spelled);
      const real = remember(this.#realPaths, original, () => realPathOf(original) ?? path.resolve(original));
      reads.add(real);
      if (original !== spelled) mirrored.push(real);
      if (real.startsWith(this.tree.root) && (original === spelled || realPathOf(spelled) === real)) escaped.add(real);
      if (original !== spelled) this.#mirror.enter(path.dirname(original));
    }
    if (isScan && names.some((name) => path.isAbsolute(name) && escaped.has(this.#realPaths.get(name) ?? "")))
      for (const name of mirrored.filter((one) => fs.existsSync(one))) this.#mirror.redirect(name);
    return escaped;
  }

  #invocation(unit: Unit): Invocation {
    return remember(this.#invocations, unit, () => {
      const { folder, arguments: words } = unit.command;
      const [tool = "", ...rest] = words;
      const place = (name: string): string => this.#mirror.place(folder, name);
      const { flags, sources } = flagsOf(rest, folder, place);
      const real = path.join(this.tree.root, unit.source);
      // Its spelling decides `__FILE__`, and where its includes are looked for.
      const spelled = sources.find((name) => realPathOf(from(folder, name)) === real) ?? real;
      const source = place(spelled);
      return {
        compiler: /[\\/]/.test(tool) ? path.resolve(folder, tool) : tool,
        cwd: this.#mirror.workingFolder(folder),
        args: [...flags, source],
      };
    });
  }

  #output(extension: string): string {
    return path.join(this.workplace.folder, `${this.#outputs++}${extension}`);
  }
}

/** Like `Promise.all`, but no compiler is still running when it throws. */
async function settled<Value>(promises: readonly Promise<Value>[]): Promise<Value[]> {
  await Promise.allSettled(promises);
  return Promise.all(promises);
}
