import { createRequire } from "node:module";
import type ShellQuote from "shell-quote";
import { isLibraryName, isObjectName, isSourceName } from "./file-index.js";
import { type Arguments, type Flag, parseArguments } from "./flags.js";
import { HARD_SPACE, isKnown, UNKNOWN, type Word, words } from "./uncertain.js";

/** A run of a compiler, linker or archiver. */
export interface Command extends Arguments {
  readonly action: "compile" | "program" | "shared" | "archive" | "partial";
  readonly outputs: readonly string[];
  /** Where the tool is among the words, after any wrapper. */
  readonly start: number;
  /** A driver such as `g++`, which takes `.c` files for C++. */
  readonly cppDriver: boolean;
}

let shellQuote: typeof ShellQuote | undefined;

/** Splits a line of shell into its simple commands, without redirections. "(" and ")" come as commands of their own. */
export function splitShell(line: string, windows = false): string[][] {
  if (!/["'\\$`;&|<>()#]/.test(line)) return [line.split(/\s+/).filter(Boolean)];
  const text = (windows ? line.replace(/\\(?!")/g, "/") : line)
    .replace(/`[^`]*`|\$\([^()]*\)/g, UNKNOWN)
    .replace(/(\s)\d(?=>)/g, "$1")
    // The parser would take a `#` inside a word for a comment.
    .replace(/(?<=\S)#/g, "\0");
  const commands: string[][] = [[]];
  let redirected = false;
  shellQuote ??= createRequire(import.meta.url)("shell-quote") as typeof ShellQuote;
  try {
    for (const token of shellQuote.parse(text, () => UNKNOWN)) {
      const word = typeof token === "string" ? token : "pattern" in token ? token.pattern : undefined;
      if (word !== undefined) {
        if (!redirected) commands.at(-1)!.push(word.replaceAll("\0", "#"));
        redirected = false;
      } else if (typeof token === "object" && "op" in token) {
        if (/[<>]/.test(token.op)) redirected = true;
        else commands.push(...(/[()]/.test(token.op) ? [[token.op]] : []), []);
      }
    }
  } catch {
    return [];
  }
  return commands.filter((command) => command.length > 0);
}

/** The words of a command from `splitShell`, with its choices sorted out. */
export const unquoted = (command: readonly string[]): Word[] =>
  words(command.map((word) => word.replace(/\s/g, HARD_SPACE)).join(" "));

/** Reads text that holds only a compiler's arguments, such as the value of CFLAGS. */
export const argumentsIn = (text: string): Arguments =>
  parseArguments(unquoted(splitShell(text.replaceAll("\n", " ")).flat()));

/** Whether its backslashes separate folders, and do not escape. */
export const isWindowsLine = (line: string): boolean => /\b[A-Za-z]:\\|[\w.]\\[\w.]+[\\.]\w/.test(line);

const suffix = String.raw`(?:-[\d.]+|-posix|-win32)?$`;
const tools = [
  ["msvc", /^(?:cl|clang-cl|icl|link|lld-link)$/],
  ["msvc-archiver", /^(?:llvm-)?lib$/],
  ["archiver", new RegExp(String.raw`(?:^|-)(?:ar|sdar|sdcclib|armar)${suffix}`)],
  ["cpp", new RegExp(String.raw`(?:^|-)(?:[cg]\+\+|clang\+\+|em\+\+|icpc|icpx|mpicxx|mpic\+\+)${suffix}`)],
  ["c", new RegExp(String.raw`(?:^|-)(?:g?cc|clang|c[89]9|(?:sd|t|i|nv|em|mpi|arm|p)cc|icx|armclang|xc8)${suffix}`)],
  ["c", /^(?:icc\w+|cl(?:430|2000|6x)|armcl|tiarmclang|armlink|ilink\w+)$|(?:^|-)(?:ld(?:\.\w+)?|as)$/],
] as const;

function toolOf(text: string): (typeof tools)[number][0] | undefined {
  if (/^-|=/.test(text)) return undefined;
  const name = text
    .replaceAll(UNKNOWN, "/")
    .replace(/^.*[\\/@]|\.exe$/gi, "")
    .toLowerCase();
  return tools.find(([, pattern]) => pattern.test(name))?.[0];
}

const wrapper =
  /(?:^|[\\/@])(?:s?ccache|distcc|icecc|g?libtool:?|(?:ba|da)?sh|env|time|nice|xcrun|wine|then|do|else|if|depcomp|compile:?|link:)(?:\.exe)?$|^-|^[@+]*$|^\w+=/;

/** Returns nothing for other tools. With `isCompiler`, a tool of an unknown name is taken for one. */
export function parseCommand(list: readonly Word[], isCompiler = false): Command | undefined {
  let start = list.findIndex(
    ({ options, sure }) =>
      options.some(toolOf) || (sure && options.every((text) => isKnown(text) && !wrapper.test(text))),
  );
  const kinds = list[start]?.options.map(toolOf).filter(Boolean) ?? [];
  if (kinds.length === 0) {
    // `$(TOOL) -o app main.o` can only be a link, whatever the tool.
    const hasOutput = list.some(({ options }) => options.includes("-o"));
    const nameless = list[0]?.options.some((text) => !isKnown(text));
    const links =
      list.some(({ options }) => options.some(isObjectName)) && !/^@?(?:echo|printf)$/.test(list[0]!.options[0]!);
    if (!isCompiler && !(hasOutput && links && (nameless || list[0]!.options[0]![0] !== "-"))) return undefined;
    start = nameless ? 0 : Math.max(start, 0);
  }
  const rest = list.slice(start + 1);
  // A quiet build prints "CC main.c" in place of the command.
  if (/^[A-Z]+$/.test(list[start]!.options[0]!) && !rest.some(({ options }) => /^[-/]/.test(options[0]!)))
    return undefined;
  if (kinds[0] === "archiver") return archiveCommand(rest, start);
  const { flags, inputs } = parseArguments(rest, kinds[0]?.startsWith("msvc"));
  const values = (kind: Flag["kind"]): string[] => flags.filter((flag) => flag.kind === kind).map((flag) => flag.value);
  const modes = values("mode");
  const outputs = values("output");
  const compiles =
    modes.includes("compile") ||
    (outputs.some(isObjectName) &&
      !modes.includes("partial") &&
      inputs.some(({ options }) => options.some(isSourceName)));
  if (modes.includes("none")) return undefined;
  let action: Command["action"] = "program";
  if (compiles) action = "compile";
  else if (modes.includes("partial")) action = "partial";
  else if (kinds[0] === "msvc-archiver" || outputs.some((path) => /\.l?a$/.test(path))) action = "archive";
  else if (modes.includes("shared") || outputs.some(isLibraryName)) action = "shared";
  return {
    action,
    flags,
    inputs,
    outputs,
    start,
    cppDriver: kinds.length > 0 && kinds.every((kind) => kind === "cpp"),
  };
}

function archiveCommand(list: readonly Word[], start: number): Command | undefined {
  const at = list.findIndex(({ options }) => options.some((text) => /\.(?:a|lib|o)$/i.test(text)));
  const adds = list
    .slice(0, at)
    .some(({ options }) => options.some((text) => /^-?[a-zA-Z]*[rq]|^--create/.test(text) || !isKnown(text)));
  if (at < 0 || !adds) return undefined;
  return {
    action: "archive",
    flags: [],
    inputs: list.slice(at + 1),
    outputs: list[at]!.options,
    start,
    cppDriver: false,
  };
}
