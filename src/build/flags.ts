import type { Compilation } from "./facts.js";
import { type FileIndex, isOutside } from "./file-index.js";
import { parseStandard, spellStandard, type Standard } from "./standard.js";
import { isKnown, UNKNOWN, type Word } from "./uncertain.js";

/** One thing that a command line says. `sure` means in every configuration. */
export interface Flag {
  readonly kind:
    | "define"
    | "undefine"
    | "quote-include"
    | "include"
    | "system-include"
    | "forced-include"
    | "standard"
    | "language"
    | "gnu89-inline"
    | "redundant-decls"
    | "shadow"
    | "library"
    | "library-path"
    | "linker-name"
    | "output"
    | "mode";
  readonly value: string;
  readonly sure: boolean;
}

type Kind = Flag["kind"] | "linker" | "ignored";

// Options whose value is joined on or comes next, the longer of two that start alike first.
const valued: readonly (readonly [RegExp, Kind])[] = [
  [/^(?:-D|--define(?:-macro)?(?:=|$))/, "define"],
  [/^(?:-U|--undefine(?:=|$))/, "undefine"],
  [/^(?:-I|--include[-_](?:directory|path)(?:=|$))/, "include"],
  [/^-iquote/, "quote-include"],
  [/^-(?:isystem|idirafter)/, "system-include"],
  [/^(?:--?include(?:=|$)|-imacros|--preinclude(?:=|$))/, "forced-include"],
  [/^--std$/, "standard"],
  [/^-x/, "language"],
  [/^-L/, "library-path"],
  [/^-l/, "library"],
  [/^(?:-o|--output(?:_file)?(?:=|$))/, "output"],
  [/^(?:-[eu]$|--(?:entry|undefined|require-defined|wrap|defsym)(?:=|$))/, "linker-name"],
  [/^-Xlinker$/, "linker"],
  [/^-(?:M[FTQ]|T|z|Map|soname|h|R|rpath|arch|target|isysroot|framework|install_name|include-pch|X\w+)$/, "ignored"],
  [/^-(?:(?:current|compatibility)_version|version-info|-(?:param|sysroot|script|codeseg|specs))$/, "ignored"],
];

const valuedMsvc: typeof valued = [
  [/^[/-]D/, "define"],
  [/^[/-]U/, "undefine"],
  [/^[/-](?:entry|include):/i, "linker-name"],
  [/^[/-]I(?!NCREMENTAL|MPLIB|GNORE)/, "include"],
  [/^[/-]external:I/, "system-include"],
  [/^[/-]FI(?!XED)/, "forced-include"],
  [/^[/-](?:F[oe]:?|(?:out|OUT|Out):)/, "output"],
  [/^[/-]libpath:/i, "library-path"],
  [/^-o$/, "output"],
];

const switches: readonly (readonly [RegExp, Flag["kind"], string])[] = [
  [/^(?:[/-]c|--compile[-_]only)$/, "mode", "compile"],
  [/^(?:[/-]EP?|-S|-MM?|-fsyntax-only|--version)$/, "mode", "none"],
  [/^(?:-shared|-dynamiclib|-bundle|-module|\/LDd?|\/DLL|\/dll)$/, "mode", "shared"],
  [/^(?:-r|--relocatable)$/, "mode", "partial"],
  [/^-fgnu89-inline$/, "gnu89-inline", "on"],
  [/^-fno-gnu89-inline$/, "gnu89-inline", "off"],
  [/^-W(?:error=)?redundant-decls$/, "redundant-decls", "on"],
  [/^-W(?:error=)?shadow(?:=global)?$/, "shadow", "on"],
  [/^[/-]TP$/, "language", "c++"],
  [/^[/-]TC$/, "language", "c"],
];

export interface Arguments {
  readonly flags: readonly Flag[];
  /** Everything that is not an option. */
  readonly inputs: readonly Word[];
}

/** Sorts the arguments of a compiler or linker. Paths stay as they were written. */
export function parseArguments(list: readonly Word[], msvc = false): Arguments {
  const flags: Flag[] = [];
  const inputs: Word[] = [];
  const forLinker: Word[] = [];
  for (let at = 0; at < list.length; at++) {
    const word = list[at]!;
    const next = list[at + 1];
    const plain: string[] = [];
    let usesNext = false;
    const add = (kind: Kind, value: string, sure: boolean): void => {
      if (kind === "linker") forLinker.push({ options: [value], sure });
      else if (kind !== "ignored") flags.push({ kind, value, sure });
    };
    const sure = word.sure && word.options.length === 1;
    for (const text of word.options) {
      if (
        text[0] !== "-" &&
        !(msvc && /^\/[^/]*(?:[:=]|$)|^\/(?:[DUI]|F[Ioedp])/.test(text) && !/^\/Users\//.test(text))
      ) {
        plain.push(text);
        continue;
      }
      if (/^-[Wfgm]/.test(text) && !/^-W[lp],|gnu89|redundant-decls|shadow/.test(text)) continue;
      const fixed = switches.find(([pattern]) => pattern.test(text));
      if (fixed) add(fixed[1], fixed[2], sure);
      else if (parseStandard(text) || /^[-/]+std[=:]/.test(text)) add("standard", text, sure);
      else if (/^-W[lp],/.test(text)) for (const part of text.split(",").slice(1)) add("linker", part, sure);
      else {
        const [pattern, kind] = (msvc ? valuedMsvc : valued).find(([start]) => start.test(text)) ?? [];
        if (!pattern || !kind) continue;
        const joined = text.replace(pattern, "");
        if (joined) add(kind, joined, sure);
        else if (next && (word.sure || !next.sure) && (kind === "linker" || next.options[0]![0] !== "-")) {
          usesNext = true;
          for (const value of next.options) add(kind, value, sure && next.sure && next.options.length === 1);
        }
      }
    }
    if (usesNext) at++;
    if (plain.length > 0) inputs.push({ options: plain, sure: word.sure && plain.length === word.options.length });
  }
  if (forLinker.length > 0) {
    const passed = parseArguments(forLinker);
    flags.push(...passed.flags.filter(({ kind }) => /^(?:li|define|undefine)/.test(kind)));
    inputs.push(...passed.inputs.filter(({ options }) => /\.(?:a|o)$/.test(options[0]!)));
  }
  return { flags, inputs };
}

/** The name and replacement of `-DNAME=VALUE`. */
export function splitDefine(text: string): readonly [string, string] | undefined {
  const [, name, value] = /^([A-Za-z_$][\w$]*(?:\([^()]*\))?)(?:=(.*))?$/s.exec(text) ?? [];
  return name === undefined ? undefined : [name, value ?? "1"];
}

/** All of a compilation but its source, so that sources with the same flags can share it. */
export type Settings = Omit<Compilation, "source" | "command" | "standard"> & {
  readonly standards: Readonly<Partial<Record<"c" | "c++", string | undefined>>>;
};

export const folderName = (path: string): string => path || ".";

/** The folders of the tree that an include flag may mean. */
export function includeFolders(index: FileIndex, folder: string, written: string): string[] {
  const path = index.resolve(folder, written);
  if (isOutside(path) || path.startsWith(UNKNOWN)) return [];
  return (isKnown(path) ? [path] : index.glob(path).filter((found) => index.isFolder(found))).map(folderName);
}

/** Keeps of `flags` what holds in every configuration. */
export function settingsOf(index: FileIndex, folder: string, flags: readonly Flag[]): Settings {
  const defines = new Map<string, string>();
  const undefines = new Set<string>();
  const standards: Partial<Record<Standard["language"], string | undefined>> = {};
  let language: Settings["language"];
  let gnu89Inline = false;
  for (const { kind, value, sure } of flags) {
    const certain = sure && isKnown(value);
    if (kind === "define") {
      const [name, replacement] = splitDefine(value) ?? [];
      if (name === undefined || replacement === undefined) continue;
      undefines.delete(name);
      if (certain) defines.set(name, replacement);
      else if (defines.get(name) !== replacement) defines.delete(name);
    } else if (kind === "undefine") {
      defines.delete(value);
      if (certain) undefines.add(value);
    } else if (kind === "standard") {
      const standard = parseStandard(value);
      const spelled = standard && spellStandard(standard);
      if (!standard) standards.c = standards["c++"] = undefined;
      else if (certain || standards[standard.language] !== spelled) {
        standards[standard.language] = certain ? spelled : undefined;
        if (value === "-ansi") standards["c++"] = certain ? "c++98" : undefined;
      }
    } else if (kind === "language") language = certain && (value === "c" || value === "c++") ? value : undefined;
    else if (kind === "gnu89-inline") gnu89Inline = value === "on" || (gnu89Inline && !sure);
  }
  const includes = ["quote-include", "include", "system-include"].flatMap((kind) =>
    flags.filter((flag) => flag.kind === kind),
  );
  const folders = (list: readonly Flag[]): string[] => [
    ...new Set(list.flatMap((flag) => includeFolders(index, folder, flag.value))),
  ];
  const includePaths = folders(includes.filter((flag) => flag.sure && isKnown(flag.value)));
  const forcedIncludes = flags
    .filter((flag) => flag.kind === "forced-include" && flag.sure)
    .flatMap(({ value }) =>
      [folder, ...includePaths].flatMap((from) => index.file(index.resolve(from, value)) ?? []).slice(0, 1),
    );
  return {
    includePaths,
    optionalIncludePaths: folders(includes).filter((path) => !includePaths.includes(path)),
    forcedIncludes,
    defines,
    undefines: [...undefines],
    language,
    standards,
    gnu89Inline,
  };
}
