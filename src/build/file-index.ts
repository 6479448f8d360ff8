import { posix } from "node:path";
import { readConfigText } from "../source/encoding.js";
import type { Tree } from "../source/tree.js";
import { isKnown, mayMatch, UNKNOWN, withoutMarks } from "./uncertain.js";

export const folderOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf("/")));
export const nameOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);
export const withoutExtension = (path: string): string => path.replace(/\.[^./]*$/, "");
export const isAbsolute = (path: string): boolean => /^(?:[a-z]:)?[\\/]/i.test(path);
const simplePath = new RegExp(String.raw`^\w[\w.-]*(?:/[\w${UNKNOWN}][\w.${UNKNOWN}-]*)*$`);
/** Relative, and in no need of normalizing. */
export const isSimplePath = (path: string): boolean => simplePath.test(path);
export const isOutside = (path: string): boolean => path === ".." || path.startsWith("../") || isAbsolute(path);

/** Something that a compiler, assembler or parser generator turns into an object. */
export const isSourceName = (path: string): boolean =>
  /\.(?:c|cc|cp|cpp|cxx|c\+\+|cu|mm?|ino|pde|sx?|asm|a51|s\d\d|yy?|ypp|ll?|lpp)$/i.test(path);
export const isAssemblyName = (path: string): boolean => /\.(?:sx?|asm|a51|s\d\d)$/i.test(path);
export const isObjectName = (path: string): boolean => /\.(?:o|obj|lo|rel|p1|r\d\d)$/i.test(path);
export const isLibraryName = (path: string): boolean => /\.(?:a|lib|la|so(?:\.[\d.]+)?|dylib|dll)$/i.test(path);
/** An input of a linker with an extension that we do not know: perhaps an object, as `x.xo` is. */
export const isStrangeInput = (path: string): boolean =>
  /\.[a-z]\w*$/i.test(nameOf(path)) &&
  !isLibraryName(path) &&
  !isSourceName(path) &&
  !/\.(?:lds?|x|icf|sct|xcl|lkr|gld|cmd|def|exp|ver|syms?|map|specs|res|h|hh|hpp|hxx|elf|axf|hex|exe|mk|txt)$/i.test(
    path,
  );

const MAX_BUILD_FILE_BYTES = 16 << 20;

export function addTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

/** Answers questions about a tree's paths. The root folder is "", and a path outside it starts with `..` or `/`. */
export class FileIndex {
  readonly root: string;
  readonly paths: readonly string[];
  readonly #plainRoot: string;
  readonly #tree: Tree;
  readonly #files: ReadonlySet<string>;
  #children: Map<string, string[]> | undefined;
  #byName: Map<string, string[]> | undefined;
  #byLowerCase: Map<string, string[]> | undefined;

  constructor(tree: Tree) {
    this.#tree = tree;
    this.root = tree.root.replaceAll("\\", "/").replace(/\/$/, "");
    this.#plainRoot = this.root.replace(/[^\w/.-]/g, "_").replace(/^(?=[^/])/, "/");
    this.paths = tree.files.map((file) => file.path);
    this.#files = new Set(this.paths);
  }

  text(path: string): string {
    const bytes = this.#tree.read(path);
    if (bytes.length > MAX_BUILD_FILE_BYTES) throw new Error("it is larger than 16 MB");
    return withoutMarks(readConfigText(bytes)).replace(/\r\n?/g, "\n");
  }

  absolute(path: string): string {
    return isAbsolute(path) ? path : posix.join(this.root || "/", path);
  }

  /** An absolute path that survives being split into words, wherever the tree is. `resolve` understands it. */
  unbroken(path: string): string {
    return isAbsolute(path) ? path : posix.join(this.#plainRoot || "/", path);
  }

  /** The path that `written` means to a tool that runs in `folder`. */
  resolve(folder: string, written: string): string {
    if (isSimplePath(written) && !isOutside(folder)) return folder ? `${folder}/${written}` : written;
    if (written.startsWith(UNKNOWN)) return written;
    let path = written.replaceAll("\\", "/");
    if (`${path}/`.startsWith(`${this.#plainRoot}/`)) path = this.root + path.slice(this.#plainRoot.length);
    // `unknown/..` is not the folder that it started from.
    if (!isKnown(path) && path.includes("/..", path.indexOf(UNKNOWN))) return `${UNKNOWN}/${nameOf(path)}`;
    const full = (isAbsolute(path) ? posix.normalize(path) : posix.join(this.absolute(folder), path)).replace(
      /\/$/,
      "",
    );
    const start = full.slice(0, this.root.length);
    const inside = start === this.root || (start[1] === ":" && start.toLowerCase() === this.root.toLowerCase());
    return inside && (full[start.length] ?? "/") === "/" ? full.slice(start.length + 1) : full || "/";
  }

  /** The tree's name for a file, if it has one. */
  file(path: string): string | undefined {
    return this.#files.has(path) ? path : this.#tree.aliases.get(path);
  }

  isFolder(path: string): boolean {
    return this.#folders().has(path);
  }

  /** The file or folder that Windows would open, where there is just one. */
  ignoringCase(path: string): string {
    if (this.file(path) !== undefined || this.isFolder(path)) return this.file(path) ?? path;
    if (!this.#byLowerCase) {
      this.#byLowerCase = new Map();
      for (const known of [...this.paths, ...this.#folders().keys()])
        addTo(this.#byLowerCase, known.toLowerCase(), known);
    }
    const found = this.#byLowerCase.get(path.toLowerCase());
    return found?.length === 1 ? found[0]! : path;
  }

  named(name: string): readonly string[] {
    if (!this.#byName) {
      this.#byName = new Map();
      for (const path of this.paths) addTo(this.#byName, nameOf(path), path);
    }
    return this.#byName.get(name) ?? [];
  }

  /** The files that a path with unknown parts may be. A path that says next to nothing gives none. */
  candidates(path: string): string[] {
    if (isKnown(path)) {
      const file = this.file(path);
      return file === undefined ? [] : [file];
    }
    const name = nameOf(path);
    if (!isKnown(name)) return path.startsWith(UNKNOWN) ? [] : this.glob(path);
    return this.named(name).filter((file) => mayMatch(path, file) || mayMatch(path, `/${file}`));
  }

  /** Files and folders that match `*`, `?` and `[…]`. An unknown part is taken to stay within one name. */
  glob(pattern: string): string[] {
    const firstWild = pattern.replaceAll(UNKNOWN, "*").search(/[*?[]/);
    if (firstWild < 0) return this.#exists(pattern) ? [pattern] : [];
    const start = folderOf(pattern.slice(0, firstWild));
    if (!this.isFolder(start)) return [];
    let found = [start];
    for (const segment of pattern.slice(start ? start.length + 1 : 0).split("/")) {
      const matches = /[*?[]/.test(segment) || !isKnown(segment) ? nameMatcher(segment) : undefined;
      found = found.flatMap((folder) => {
        if (matches)
          return (
            this.#folders()
              .get(folder)
              ?.filter((path) => matches(nameOf(path))) ?? []
          );
        const path = folder ? `${folder}/${segment}` : segment;
        return segment && this.#exists(path) ? [path] : [];
      });
    }
    return found;
  }

  /** Every file at any depth in a folder. */
  filesUnder(folder: string): string[] {
    return (this.#folders().get(folder) ?? []).flatMap((path) => (this.isFolder(path) ? this.filesUnder(path) : path));
  }

  #exists(path: string): boolean {
    return this.file(path) !== undefined || this.isFolder(path);
  }

  #folders(): Map<string, string[]> {
    if (this.#children) return this.#children;
    const children = new Map<string, string[]>([["", []]]);
    const add = (path: string): void => {
      const folder = folderOf(path);
      if (!children.has(folder)) add(folder);
      addTo(children, folder, path);
    };
    this.paths.forEach(add);
    for (const alias of this.#tree.aliases.keys()) add(alias);
    return (this.#children = children);
  }
}

/** Matches one name against a shell pattern, in time that no pattern can blow up. */
export function nameMatcher(pattern: string): (name: string) => boolean {
  const parts = pattern.replaceAll(UNKNOWN, "*").split("*");
  const sources = parts.map((part) =>
    part.replace(/\[([!^]?)((?:\w-\w|[\w.+])+)\]|[^\w]/g, (all, not: string, set: string | undefined) => {
      if (set === undefined) return all === "?" ? "." : `\\${all}`;
      return `[${not ? "^" : ""}${set.replace(/(\w)-(\w)/g, (range, from, to) => (from <= to ? range : ""))}]`;
    }),
  );
  const last = sources.length - 1;
  // A look-ahead that is then consumed cannot be backtracked into.
  const middle = sources.map((part, at) =>
    at === 0 ? part : at === last ? `.*${part}` : `(?=(.*?${part}))(?:\\${at})`,
  );
  const expression = new RegExp(`^${middle.join("")}$`);
  return (name) => expression.test(name) && (name[0] !== "." || pattern[0] === ".");
}
