import { readdirSync, statSync } from "node:fs";
import type { Tree } from "../source/tree.js";
import { UserError } from "../source/user-error.js";
import { Collector } from "./collector.js";
import type { BuildFacts } from "./facts.js";
import { FileIndex, nameOf } from "./file-index.js";

export interface BuildOptions {
  /** A compilation database, or its folder. Absolute or relative to the root. */
  readonly compileCommands?: string | undefined;
  readonly buildLog?: string | undefined;
}

type Reader = (collector: Collector, paths: readonly string[]) => void;

const oneByOne =
  (read: (collector: Collector, path: string) => void): Reader =>
  (collector, paths) => {
    for (const path of paths) collector.attempt(path, () => read(collector, path));
  };

// Each reader is loaded only for a tree that has its files.
const readers: readonly (readonly [RegExp, () => Promise<Reader>])[] = [
  [
    /^(?:(?:gnu)?makefile(?:[._-].*)?|kbuild|.*\.(?:mk|mak|make))$/i,
    async () => (await import("./make/makefiles.js")).readMakefiles,
  ],
  [/^CMakeLists\.txt$/, async () => (await import("./cmake/cmake-lists.js")).readCMakeLists],
  [/^platformio\.ini$/, async () => oneByOne((await import("./ide/platformio.js")).readPlatformIo)],
  [/\.uvprojx?$/i, async () => oneByOne((await import("./ide/keil.js")).readKeil)],
  [/\.ewp$/i, async () => oneByOne((await import("./ide/iar.js")).readIar)],
  [/^\.cproject$/, async () => oneByOne((await import("./ide/eclipse.js")).readEclipse)],
  [/\.c(?:pp)?proj$/i, async () => oneByOne((await import("./ide/atmel.js")).readAtmel)],
  [
    /^(?:configure\.(?:ac|in)|meson\.build|SCons(?:truct|cript)|wscript|BUILD\.bazel)$/,
    async () => oneByOne((await import("./skim.js")).skimWarnings),
  ],
];

const DATABASE = "compile_commands.json";

/** Reads what the tree's build files say, as text. Nothing is run. */
export async function readBuild(tree: Tree, options: BuildOptions = {}): Promise<BuildFacts> {
  const index = new FileIndex(tree);
  const collector = new Collector(index);
  await readRecords(tree, collector, options);
  const logged = collector.links.length;

  const anyBuildFile = new RegExp(readers.map(([pattern]) => pattern.source).join("|"), "i");
  const found = tree.files
    .filter(({ path, role }) => role === "other" && anyBuildFile.test(nameOf(path)))
    .map(({ path }) => path);
  for (const [pattern, load] of readers) {
    const paths = found.filter((path) => pattern.test(nameOf(path)));
    if (paths.length > 0) (await load())(collector, paths);
  }

  if (logged > 0) {
    // The log's links replace those of the build files, but for programs that it did not build.
    const built = new Set(collector.links.slice(0, logged).flatMap((link) => [...link.sources.keys()]));
    const unbuilt = collector.links
      .splice(logged)
      .filter((link) => [...link.sources].some(([path, sure]) => sure && !built.has(path)));
    collector.links.push(...unbuilt);
  }
  return { ...collector.facts(), log: options.buildLog && index.resolve("", options.buildLog) };
}

/** Reads the records of a build that ran: a compilation database and a log. */
async function readRecords(
  tree: Tree,
  collector: Collector,
  { compileCommands, buildLog }: BuildOptions,
): Promise<void> {
  const { index } = collector;
  const databases = compileCommands === undefined && buildLog === undefined ? findDatabases(index) : [];
  if (databases.length === 0 && compileCommands === undefined && buildLog === undefined) return;
  const { readRecord } = await import("./recorded-commands.js");
  const { readCompileCommands } = await import("./compile-commands.js");
  const { readBuildLog } = await import("./build-log.js");
  const read = (path: string, reader: typeof readBuildLog): void => {
    const text = readRecord(index, path, (file) => tree.read(file));
    if (reader(collector, path, text)) collector.exact = true;
    else collector.unreadable.push({ path, cause: "it compiles no file of this tree" });
  };
  const readNamed = (path: string, reader: typeof readBuildLog): void => {
    try {
      read(path, reader);
      collector.origins.add(path);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      const cause = code === "ENOENT" ? "it does not exist" : code === "EACCES" ? "permission is denied" : message;
      throw new UserError(`${path} cannot be read: ${cause}`);
    }
  };

  if (compileCommands !== undefined) {
    const path = index.resolve("", compileCommands);
    const isFolder = index.isFolder(path) || statusOf(index, path)?.isDirectory();
    readNamed(isFolder ? index.resolve(path, DATABASE) : path, readCompileCommands);
  }
  if (buildLog !== undefined) readNamed(index.resolve("", buildLog), readBuildLog);
  for (const path of databases) collector.attempt(path, () => read(path, readCompileCommands));
}

function statusOf(index: FileIndex, path: string): ReturnType<typeof statSync> {
  try {
    return statSync(index.absolute(path), { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The root's database, or else those of its build folders, each of which is a configuration. */
function findDatabases(index: FileIndex): string[] {
  const exists = (path: string): boolean => index.file(path) !== undefined || statusOf(index, path)?.isFile() === true;
  if (exists(DATABASE)) return [index.file(DATABASE) ?? DATABASE];
  const inside = (folder: string): string[] => {
    const known = index.glob(folder ? `${folder}/*` : "*");
    try {
      const onDisk = readdirSync(index.absolute(folder), { withFileTypes: true }).filter((entry) => !entry.isFile());
      return [...new Set([...known, ...onDisk.map(({ name }) => index.resolve(folder, name))])].sort();
    } catch {
      return known;
    }
  };
  const buildFolders = inside("").filter((name) =>
    /^(?:[._]?build.*|cmake-build-.*|out|debug|release|\.pio)$/i.test(name),
  );
  const near = (folders: string[], depth: number): string[] => {
    const found = folders.map((folder) => `${folder}/${DATABASE}`).filter(exists);
    if (found.length > 0 || depth === 0 || folders.length === 0) return found;
    return near(
      folders.flatMap(inside).filter((path) => index.file(path) === undefined),
      depth - 1,
    );
  };
  return near(buildFolders, 2);
}
