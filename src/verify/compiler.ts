import fs from "node:fs";
import path from "node:path";
import { sha256 } from "../disk/journal.js";
import { remember } from "../program/cache.js";
import type { FileChange, Tree } from "../source/tree.js";
import { flagsOf } from "./arguments.js";
import { from, Mirror, realPathOf } from "./mirror.js";
import { type ObjectFile, objectFileOf } from "./object-file.js";
import { parseReadelf, readelfFlags } from "./readelf.js";
import { Toolchain, type ToolResult } from "./toolchain.js";
import type { Unit } from "./units.js";
import type { Workplace } from "./workplace.js";

/** An "opaque" unit compiles to an object that we cannot read. An "unproved" one cannot be put to the test at all. */
export type Compiled =
  | { readonly status: "object"; readonly object: ObjectFile }
  | { readonly status: "error" | "opaque" | "unproved"; readonly message: string };

export interface Pace {
  /** How many compilers run at once. */
  readonly jobs: number;
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

interface Invocation {
  readonly compiler: string;
  readonly cwd: string;
  readonly args: readonly string[];
}

/** An object to make. A run without one only finds what the unit reads. */
interface Target {
  readonly output: string;
  readonly ignoringLines: boolean;
}

/** A compiler's run, with the makefile fragment that names what it read. */
type Ran = ToolResult & { readonly rule: string };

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
  readonly #onProgress: Pace["onProgress"];
  #outputs = 0;

  constructor(
    private readonly tree: Tree,
    private readonly workplace: Workplace,
    { jobs, onProgress }: Pace,
  ) {
    this.#mirror = new Mirror(path.join(workplace.folder, "mirror"), tree.root);
    this.#tools = new Toolchain(workplace, jobs);
    this.#onProgress = onProgress;
    // A header that a change includes may lie in any of these.
    for (const { path: name, role } of tree.files)
      if (role === "header") this.#mirror.enter(path.dirname(path.join(tree.root, name)));
  }

  /** Asks the preprocessor which files each unit reads. Returns the units for which it cannot tell. */
  async scan(units: readonly Unit[]): Promise<Unit[]> {
    this.#mirror.show([]);
    const scanned = await this.#all(units.map((unit) => this.#run(unit, [])));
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
        (await this.#object(unit, files, ignoringLines));
      // A compiler that stops early does not say what it read.
      known.set(result.status === "error" ? `failed ${keyOf(files)}` : keyOf(this.changesIn(unit, files)), result);
      return [unit, result] as const;
    });
    return new Map(await this.#all(results));
  }

  async #object(unit: Unit, files: readonly FileChange[], ignoringLines: boolean): Promise<Compiled> {
    const output = this.#output(".o");
    const failure = await this.#run(unit, files, { output, ignoringLines });
    if (failure) return failure;
    const bytes = fs.existsSync(output) ? fs.readFileSync(output) : Buffer.alloc(0);
    if (bytes.toString("latin1", 0, 4) !== "\x7fELF")
      return { status: "opaque", message: "it compiles, but its object is not ELF" };
    const readelf = await this.#tools.readelfFor(this.#invocation(unit).compiler);
    if (!readelf) return { status: "opaque", message: "it compiles, but readelf was not found" };
    const { stdout, stderr } = await this.#tools.run(readelf, [...readelfFlags, output]);
    fs.rmSync(output);
    const elf = parseReadelf(stdout);
    if (elf.sections.length === 0) return { status: "opaque", message: `it compiles, but readelf says: ${stderr}` };
    return { status: "object", object: objectFileOf(elf, bytes) };
  }

  /** Runs a unit's compiler, and notes what it reads. Returns nothing if all went well. */
  async #run(unit: Unit, files: readonly FileChange[], target?: Target): Promise<Compiled | undefined> {
    let invocation;
    try {
      invocation = this.#invocation(unit);
    } catch (error) {
      return { status: "unproved", message: (error as Error).message };
    }
    const family = await this.#tools.familyOf(invocation.compiler);
    if (typeof family !== "string") return { status: "unproved", message: family.objection };
    const { ok, stderr, rule } = await (family === "gcc"
      ? this.#gcc(invocation, target)
      : this.#sdcc(invocation, target));
    const spelled = prerequisitesIn(rule).map((name) => from(invocation.cwd, name));
    this.#note(unit, spelled);
    if (!ok)
      return { status: "error", message: this.#mirror.restore(stderr).replaceAll(this.tree.root + path.sep, "") };
    const changed = new Set(files.map((file) => path.join(this.tree.root, file.path)));
    const stale = spelled.find((name) => changed.has(this.#originalOf(name)) && changed.has(realPathOf(name) ?? ""));
    if (stale === undefined) return undefined;
    return { status: "unproved", message: `it reads ${this.#originalOf(stale)} by a path that cannot be redirected` };
  }

  async #gcc({ compiler, cwd, args }: Invocation, target?: Target): Promise<Ran> {
    const extra = target
      ? [...objectFlags, ...fixedMacros, ...(target.ignoringLines ? withoutLines : []), "-MD", "-o", target.output]
      : ["-M", "-MG", "-w"];
    const file = this.#output(".d");
    const result = await this.#tools.run(compiler, [...args, ...extra, "-MT", "x", "-MF", file], cwd);
    return { ...result, rule: fs.existsSync(file) ? fs.readFileSync(file, "utf8") : "" };
  }

  /** SDCC prints its rule, and writes its listings beside the object. */
  async #sdcc({ compiler, cwd, args }: Invocation, target?: Target): Promise<Ran> {
    const scan = await this.#tools.run(compiler, [...args, "-M"], cwd);
    const result = target ? await this.#tools.run(compiler, [...args, "-c", "-o", target.output], cwd) : scan;
    return { ...result, rule: scan.stdout };
  }

  /** The real file behind a path that a compiler read. */
  #originalOf(spelled: string): string {
    return remember(this.#realPaths, spelled, () => {
      const original = this.#mirror.restore(spelled);
      if (original !== spelled) this.#mirror.enter(path.dirname(original));
      return realPathOf(original) ?? path.resolve(original);
    });
  }

  #note(unit: Unit, spelled: readonly string[]): void {
    const isFirst = !this.#reads.has(unit);
    const reads = remember(this.#reads, unit, () => new Set<string>());
    for (const name of spelled) reads.add(this.#originalOf(name));
    if (!isFirst) return;
    const isMirrored = (name: string): boolean => this.#mirror.restore(name) !== name;
    if (spelled.some((name) => !isMirrored(name) && this.#originalOf(name).startsWith(this.tree.root + path.sep)))
      for (const name of spelled.filter(isMirrored))
        if (fs.existsSync(name)) this.#mirror.redirect(this.#originalOf(name));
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

  /** Like `Promise.all`, but no compiler is still running when it throws. */
  async #all<Value>(promises: readonly Promise<Value>[]): Promise<Value[]> {
    let done = 0;
    await Promise.allSettled(promises.map((one) => one.then(() => this.#onProgress?.(++done, promises.length))));
    return Promise.all(promises);
  }
}
