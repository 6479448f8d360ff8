import fs from "node:fs";
import path from "node:path";
import { isWindowsLine, splitShell } from "../build/command.js";
import { isLibraryName, isObjectName, isSourceName } from "../build/file-index.js";
import { isKnown } from "../build/uncertain.js";
import { readConfigText } from "../source/encoding.js";

// From GCC's "Invoking GCC" and Clang's command line reference.

/** Options that write a file, link, or read a precompiled header, whose value is the next argument. */
const droppedWithValue =
  /^(?:-o|--output|-M[FTQJ]|--?serialize-diagnostics|-aux-info|--?dump(?:dir|base|base-ext)|-include-pch|-dependency-file|-index-store-path|-Xlinker|-[lLTuez]|-framework)$/;

const dropped = new RegExp(
  `^(?:${[
    // Outputs.
    "-c$|-o|--output=|-M|--write-(?:user-)?dependencies|--?save-(?:temps|stats)|-aux-info=|-gsplit-dwarf",
    "-f(?:stack-usage|dump-|callgraph-info|opt-info|time-trace|deps-|diagnostics-(?:format|color|add-output))",
    "-f(?:save-optimization-record|optimization-record-|color-diagnostics|proc-stat-report|module-output)",
    // Instruments, which add data of their own.
    "--?coverage$|-f(?:test-coverage|coverage-mapping|profile-|(?:no-)?sanitize)",
    // With these an object holds no plain symbols or bytes.
    "-f(?:lto|(?:no-)?fat-lto-objects|whole-program|thinlto|use-linker-plugin|virtual-function-elim)|-emit-llvm",
    // Linking, and precompiled headers.
    "-Wl,|-[lLT]|-(?:shared|static|rdynamic|pie|no-pie|s)$|-Winvalid-pch|-fpch-",
  ].join("|")})`,
);

const pathOptions = "-I|-F|-B|-iquote|-isystem|-idirafter|-include|-imacros|--include(?:-directory)?";
const joinedPath = new RegExp(`^((?:${pathOptions})=?)(.+)$`, "s");
const takesValue = new RegExp(`^(?:${pathOptions}|-[DUx]|-X\\w+|-isysroot|--sysroot|--param|-target|-arch|-mllvm)$`);
const mostResponseFiles = 64;

function withResponseFiles(words: readonly string[], folder: string): string[] {
  let left = mostResponseFiles;
  const expand = (word: string): string[] => {
    if (!word.startsWith("@")) return [word];
    if (left-- === 0) throw new Error(`${word} includes itself`);
    const text = readConfigText(fs.readFileSync(path.resolve(folder, word.slice(1))));
    return splitShell(text.replace(/\s+/g, " "), isWindowsLine(text)).flat().flatMap(expand);
  };
  return words.flatMap(expand);
}

/** Spells alike what is passed on to a stage of the compiler, without what makes the assembler write a listing. */
function unwrapped(words: readonly string[]): string[] {
  const isListing = (part: string): boolean => /^(?:-a[cdghilmns]*(?:=|$)|--MD=)/.test(part);
  return words.flatMap((word, at) => {
    if (word === "-Xpreprocessor") return /^-MM?D$/.test(words[at - 1] ?? "") ? ["-MF"] : [];
    if (word === "-Xassembler") return [];
    if (words[at - 1] === "-Xassembler") return isListing(word) ? [] : [`-Wa,${word}`];
    if (word === "-Xclang" && [words[at - 1], words[at + 1]].some((near) => /^-include(?:-pch)?$/.test(near ?? "")))
      return [];
    const parts = word.split(",").slice(1);
    if (word.startsWith("-Wp,")) return parts.map((part) => (/^-MM?D$/.test(part) ? "-MF" : part));
    if (!word.startsWith("-Wa,")) return [word];
    const kept = parts.filter((part, index) => !isListing(part) && part !== "--MD" && parts[index - 1] !== "--MD");
    return kept.length > 0 ? [["-Wa", ...kept].join(",")] : [];
  });
}

export interface Flags {
  /** What decides the object, without inputs and outputs. */
  readonly flags: readonly string[];
  /** The sources, as they were spelled. */
  readonly sources: readonly string[];
}

/** Reduces a recorded command's arguments to ones that write nothing. `place` maps each path that is searched. */
export function flagsOf(words: readonly string[], folder: string, place: (path: string) => string): Flags {
  const list = unwrapped(withResponseFiles(words, folder));
  const flags: string[] = [];
  const sources: string[] = [];
  const quotedPath = (word: string): string =>
    word.replace(/(?<==["<]).+\.(?:h\w*|inc|def)(?=[">]$)/s, (name) => (path.isAbsolute(name) ? place(name) : name));
  for (let at = 0; at < list.length; at++) {
    const word = list[at]!;
    if (droppedWithValue.test(word)) at++;
    else if (dropped.test(word) || !isKnown(word)) continue;
    else if (takesValue.test(word)) {
      const value = list[++at] ?? "";
      flags.push(word, joinedPath.test(`${word}=`) ? place(value) : quotedPath(value));
    } else if (word.startsWith("-"))
      flags.push(quotedPath(word).replace(joinedPath, (_, option, name) => option + place(name)));
    else if (isSourceName(word)) sources.push(word);
    else if (!isObjectName(word) && !isLibraryName(word)) flags.push(word);
  }
  return { flags, sources };
}
