import fs from "node:fs";
import path from "node:path";
import type { FileChange } from "../source/tree.js";

/** What a compiler may write, or would read in place of a changed header. */
const isProduct = (name: string): boolean => /\.(?:o|obj|d|lst|su|gcno|dwo|ii?|gch|pch)$/.test(name);
/** A compiler knows its own folders by name, and searches them in an order of its own. */
const isSystemFolder = (name: string): boolean => /^\/usr\/(?:local\/)?(?:include|lib)\b/.test(name);

export function realPathOf(name: string): string | undefined {
  try {
    return fs.realpathSync.native(name);
  } catch {
    return undefined;
  }
}

/** Joins without resolving `..`, whose meaning depends on the links before it. */
export const from = (folder: string, name: string): string =>
  path.isAbsolute(name) ? name : `${folder}${path.sep}${name}`;

function link(target: string, name: string, isFolder: boolean): void {
  if (process.platform !== "win32") fs.symlinkSync(target, name);
  else if (isFolder) fs.symlinkSync(target, name, "junction");
  else if (/\.(?:[chi]\w*|def|t\w+)$|[\\/][^.]+$/i.test(target) && fs.existsSync(target)) fs.copyFileSync(target, name);
}

/**
 * The whole file system again, under a temporary folder and with a plan's files in place of the originals. It is made
 * of links, and a folder is opened (made real, with a link for each entry) only when a compiler passes through it. So
 * relative paths, generated headers and build folders outside the root all work as they do in the build.
 */
export class Mirror {
  readonly #opened = new Set<string>();
  readonly #entered = new Set<string>();
  #shown = new Map<string, FileChange>();

  constructor(
    private readonly folder: string,
    private readonly root: string,
  ) {}

  /** Where an absolute path is in the mirror. */
  at(name: string): string {
    return this.folder + (process.platform === "win32" ? `\\${name.replace(":", "")}` : name);
  }

  /** Turns the mirror's paths in some text back into the originals. */
  restore(text: string): string {
    const [first, ...rest] = text.split(this.folder);
    return first + rest.map((part) => (process.platform === "win32" ? part.replace(/^\\(\w)/, "$1:") : part)).join("");
  }

  /** How a compiler that runs in the mirror of `folder` must spell a path. */
  place(folder: string, name: string): string {
    const whole = from(folder, name);
    if (isSystemFolder(whole) && !realPathOf(whole)?.startsWith(this.root)) return name;
    this.enter(whole);
    return path.isAbsolute(name) ? this.at(name) : name;
  }

  /** Opens each folder along a path, so that `..` from any of them stays in the mirror. */
  enter(name: string): void {
    if (this.#entered.has(name)) return;
    this.#entered.add(name);
    if (path.dirname(name) !== name) this.enter(path.dirname(name));
    const real = realPathOf(name);
    if (real !== undefined && fs.statSync(real).isDirectory()) this.#open(real);
  }

  /** A folder to run in, which need not exist in the original. */
  workingFolder(name: string): string {
    this.enter(name);
    if (!fs.existsSync(this.at(name))) fs.mkdirSync(this.at(name), { recursive: true });
    return this.at(name);
  }

  /** Points the absolute includes of a file, such as the header that CMake precompiles, into the mirror. */
  redirect(name: string): void {
    const text = fs.readFileSync(name, "latin1");
    const redirected = text.replace(/(?<=^[ \t]*#[ \t]*include[ \t]*["<])[^">\n]+/gm, (included) => {
      const decoded = Buffer.from(included, "latin1").toString();
      return path.isAbsolute(decoded) ? Buffer.from(this.place("", decoded)).toString("latin1") : included;
    });
    if (redirected !== text) this.#put(name, Buffer.from(redirected, "latin1"));
  }

  /** Makes the mirror equal to the tree with exactly these changes. */
  show(files: readonly FileChange[]): void {
    const next = new Map(files.map((file) => [path.join(this.root, file.path), file]));
    for (const [name, { before }] of this.#shown) {
      if (next.has(name)) continue;
      if (before) this.#put(name, before);
      else fs.rmSync(this.at(name));
    }
    for (const [name, file] of next) if (this.#shown.get(name) !== file) this.#put(name, file.after);
    this.#shown = next;
  }

  #put(name: string, content: Uint8Array): void {
    this.workingFolder(path.dirname(name));
    // Writing through the link would change the original.
    fs.rmSync(this.at(name), { force: true });
    fs.writeFileSync(this.at(name), content, { flag: "wx" });
  }

  #open(real: string): void {
    if (this.#opened.has(real) || real.startsWith(this.folder)) return;
    this.#opened.add(real);
    if (path.dirname(real) !== real) this.#open(path.dirname(real));
    if (fs.lstatSync(this.at(real), { throwIfNoEntry: false })?.isSymbolicLink()) fs.unlinkSync(this.at(real));
    fs.mkdirSync(this.at(real), { recursive: true });
    for (const entry of entriesOf(real)) {
      const name = path.join(real, entry.name);
      if (/\.gch$/.test(name) || (isProduct(name) && !entry.isDirectory())) continue;
      const target = entry.isSymbolicLink() ? realPathOf(name) : name;
      if (target === name) link(name, this.at(name), entry.isDirectory());
      else if (target !== undefined) link(this.at(target), this.at(name), fs.statSync(target).isDirectory());
    }
  }
}

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    // A folder above the root may allow passage and no listing.
    return [];
  }
}
