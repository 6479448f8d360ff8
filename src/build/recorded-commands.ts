import { readFileSync, statSync } from "node:fs";
import { readConfigText } from "../source/encoding.js";
import { addSource, type Collector, type LinkDraft, newLink } from "./collector.js";
import { type Command, isWindowsLine, parseCommand, splitShell } from "./command.js";
import {
  type FileIndex,
  isAbsolute,
  isLibraryName,
  isOutside,
  isSourceName,
  isStrangeInput,
  nameOf,
  withoutExtension,
} from "./file-index.js";
import { isKnown, plainWord, UNKNOWN, withoutMarks } from "./uncertain.js";

/** A command as it ran. */
export interface Run {
  /** Absolute, or relative to the root. */
  readonly folder: string;
  readonly words: readonly string[];
  /** The source, where a compilation database names it. */
  readonly file?: string;
}

const MAX_RESPONSE_FILES = 64;
const MAX_RECORD_BYTES = 500 << 20;

/** Reads a file of the tree, or one that the tree leaves out, as it does build folders. */
export function readRecord(index: FileIndex, path: string, read: (path: string) => Uint8Array): string {
  if (index.file(path) === path) return withoutMarks(readConfigText(read(path)));
  const status = statSync(index.absolute(path));
  if (status.isDirectory()) throw new Error("it is a folder");
  if (status.size > MAX_RECORD_BYTES) throw new Error("it is larger than 500 MB");
  return withoutMarks(readConfigText(readFileSync(index.absolute(path))));
}

export const sourcesOf = (index: FileIndex, run: Run): string[] =>
  (run.file === undefined ? run.words.filter((word) => word[0] !== "-" && isSourceName(word)) : [run.file]).map(
    (word) => index.resolve(index.resolve("", run.folder), word),
  );

/** Moves commands that ran in another checkout to this one, if one old root explains most of their sources. */
export function reroot(index: FileIndex, runs: readonly Run[]): readonly Run[] {
  const sources = new Set(runs.flatMap((run) => sourcesOf(index, run)));
  const votes = new Map<string, number>();
  for (const source of sources) {
    if (index.file(source) !== undefined) return runs;
    for (const path of isAbsolute(source) ? index.named(nameOf(source)) : []) {
      const root = source.slice(0, -path.length - 1);
      if (source.endsWith(`/${path}`)) votes.set(root, (votes.get(root) ?? 0) + 1);
    }
  }
  const [best, second] = [...votes].sort((a, b) => b[1] - a[1]);
  if (!best?.[0] || best[1] === second?.[1] || best[1] * 2 <= sources.size) return runs;
  const spelling = best[0].replace(/[^\w/]/g, "\\$&").replaceAll("/", "[\\\\/]");
  const oldRoot = new RegExp(`^([-/][A-Za-z-]+[=:]?|@)??${spelling}(?=[\\\\/]|$)`);
  const move = (text: string): string => text.replace(oldRoot, (_, option = "") => option + index.root);
  return runs.map(({ folder, words, file }) => ({
    folder: move(folder),
    words: words.map(move),
    ...(file === undefined ? {} : { file: move(file) }),
  }));
}

function withResponseFiles(index: FileIndex, folder: string, words: readonly string[]): string[] {
  let left = MAX_RESPONSE_FILES;
  const expand = (word: string): string[] => {
    if (!/^@./.test(word)) return [word];
    const path = index.resolve(folder, word.slice(1));
    try {
      if (left-- <= 0) return [UNKNOWN];
      const onDisk = index.file(path) === undefined;
      if (onDisk && !statSync(index.absolute(path)).isFile()) return [UNKNOWN];
      const text = onDisk ? readConfigText(readFileSync(index.absolute(path))) : index.text(index.file(path)!);
      return splitShell(text.replace(/\s+/g, " "), isWindowsLine(text)).flat().flatMap(expand);
    } catch {
      return [UNKNOWN];
    }
  };
  return words.flatMap(expand);
}

type Contents = Pick<LinkDraft, "sources" | "complete">;

/** Records the compilations and links of commands that ran. Returns whether any compiles a file of the tree. */
export function recordRuns(collector: Collector, origin: string, runs: readonly Run[]): boolean {
  const { index } = collector;
  const objects = new Map<string, Contents>();
  const archives = new Map<string, LinkDraft>();
  const grammars = new Map<string, string>();
  const links: LinkDraft[] = [];
  let matched = false;

  const compile = (run: Run, folder: string, command: Command, path: string): Contents => {
    const source = index.file(index.ignoringCase(path));
    const grammar = grammars.get(path);
    if (source === undefined) {
      return { sources: new Map(grammar === undefined ? [] : [[grammar, true]]), complete: grammar !== undefined };
    }
    matched = true;
    const settings = collector.settings(origin, folder, command.flags);
    const language = settings.language ?? (command.cppDriver ? "c++" : undefined);
    collector.compile(
      source,
      { ...settings, language },
      { folder: index.absolute(folder), arguments: run.words.slice(command.start) },
    );
    collector.list(source, origin, true);
    return { sources: new Map([[source, true]]), complete: true };
  };

  for (const run of runs) {
    const folder = index.resolve("", run.folder);
    const resolve = (path: string): string => index.resolve(folder, path);
    const [tool = "", ...rest] = run.words;
    if (/(?:^|\/)(?:bison|b?yacc|f?lex)$/.test(tool)) {
      for (const [output, grammar] of generatedBy(rest)) {
        if (index.file(resolve(grammar)) !== undefined) grammars.set(resolve(output), index.file(resolve(grammar))!);
      }
      continue;
    }
    if (tool === "mv" || tool === "cp") {
      const [from = "", to = ""] = rest.slice(-2).map(resolve);
      if (objects.has(from)) objects.set(to, objects.get(from)!);
      if (grammars.has(from)) grammars.set(to, grammars.get(from)!);
      continue;
    }
    const command = parseCommand(
      withResponseFiles(index, folder, run.words).map((word) => plainWord(word)),
      run.file !== undefined,
    );
    if (!command) continue;
    const inputs = command.inputs.map((word) => word.options[0]!);
    const [output] = command.outputs;
    if (run.file !== undefined) compile(run, folder, command, resolve(run.file));
    else if (command.action === "compile") {
      for (const input of inputs.filter(isSourceName)) {
        const contents = compile(run, folder, command, resolve(input));
        const stem = withoutExtension(nameOf(resolve(input)));
        const named = output !== undefined && !/[\\/]$/.test(output);
        for (const object of named ? [output] : [".o", ".obj", ".rel"].map((end) => (output ?? "") + stem + end)) {
          objects.set(resolve(object), contents);
        }
      }
    } else {
      const path = resolve(output ?? "a.out");
      const kind = command.action === "partial" ? "archive" : command.action;
      // An archive can be filled by several commands.
      const link = archives.get(path) ?? newLink(isOutside(path) ? nameOf(path) : path, origin, kind, [path]);
      collector.linkFlags(link, folder, command.flags);
      for (const input of inputs) {
        const contents = isSourceName(input)
          ? compile(run, folder, command, resolve(input))
          : objects.get(resolve(input));
        for (const source of contents?.sources.keys() ?? []) addSource(link, source, true);
        if (contents) link.complete &&= contents.complete;
        else if (isLibraryName(input)) link.libraries.push(/^\w+\.lib$/i.test(input) ? `-l:${input}` : resolve(input));
        else if (!isKnown(input) || /[*?]/.test(input) || isStrangeInput(input)) link.complete = false;
      }
      if (command.action === "partial") objects.set(path, link);
      else if (!archives.has(path)) links.push(link);
      if (command.action === "archive") archives.set(path, link);
    }
  }
  for (const link of links) collector.link(link);
  return matched;
}

/** The C files that a run of yacc or lex may write, each with its grammar. */
function generatedBy(list: readonly string[]): (readonly [string, string])[] {
  const grammar = list.find((word) => /\.(?:yy?|ll?)$/.test(word));
  if (grammar === undefined) return [];
  const named = list.flatMap((word, at) =>
    word === "-o" ? (list[at + 1] ?? []) : (/^(?:-o|--out\w+=)(.+)/.exec(word)?.[1] ?? []),
  );
  const usual = /l$/.test(grammar) ? ["lex.yy.c"] : ["y.tab.c", `${withoutExtension(nameOf(grammar))}.tab.c`];
  return (named.length > 0 ? named : usual).map((output) => [output, grammar]);
}
