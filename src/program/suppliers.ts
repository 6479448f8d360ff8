// What can give a link a symbol that no C source of the tree defines.
import { isLibraryName } from "./c-library.js";
import { cached, once } from "./cache.js";
import { type CodeFile, type Declaration, isSource } from "./file.js";
import { edgesInto, unitsSeeing } from "./includes.js";
import { baseName, stemOf } from "./paths.js";
import { unseenHeaderOf } from "./private-globals.js";
import type { Program } from "./program.js";
import { isDefinition, isSymbol, occurrencesIn } from "./symbols.js";
import { isInLibrary } from "./vendored.js";
import { pastersOf } from "./uses.js";
import { viewOf } from "./view.js";

/** The names of linkers (GNU ld, armlink, IAR, TI), and those of C libraries that programs declare for themselves. */
const fromToolchain =
  /^_|\$|^(end|etext|edata|h_errno|optreset|sys_\w+|program_invocation_\w+|signgam|SystemCoreClock|PC|BC|UP|ospeed)$|_(Load|Run)(Start|End|Size)$/;

/** From the interface chapters of the manuals of Bison and flex. A prefix may stand for `yy`. */
const fromGrammar =
  /(lval|lloc|char|nerrs|debug|parse|lex|lex_destroy|in|out|text|leng|lineno|restart|wrap|_buffer|_scan_\w+|[gs]et_\w+)$/;

const grammarPrefixes = once((program) =>
  program.sources
    .filter(({ flavour }) => flavour !== "c")
    .flatMap(({ text, path }) => [stemOf(path), ...[...text.matchAll(/prefix\W+(\w+)/g)].map((match) => match[1]!)]),
);

const readText = ({ workspace: { tree } }: Program, path: string): string => {
  try {
    const bytes = tree.read(path);
    return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
  } catch {
    return "";
  }
};

export const buildText = once((program) => program.build.origins.map((path) => readText(program, path)).join("\n"));

/** The libraries that the build links and that are neither the C library's parts nor made from the tree. */
export const foreignLibraries = once((program): readonly string[] => {
  const text = buildText(program);
  const named = [
    ...[...text.matchAll(/(?:^|[\s="'])-l[ :]?([A-Za-z][\w+-]*)|\blib([\w+-]+)\.(?:a|so)\b|([\w-]+)\.lib\b/gm)].map(
      (match) => match[1] ?? match[2] ?? match[3]!,
    ),
    ...[
      ...text.matchAll(/(?:find_package|find_library|pkg_check_modules)\s*\(\s*(\w+)|pkg-config\s+--libs\s+(\w+)/gi),
    ].map((match) => match[1] ?? match[2]!),
    ...[...text.matchAll(/target_link_libraries\s*\(\s*\S+([^)]*)/gi)].flatMap(
      (match) => match[1]!.match(/(?<![\w${-])[a-z][\w+-]*/g) ?? [],
    ),
  ];
  const own = new Set(program.build.links.flatMap(({ name }) => [stemOf(name), stemOf(name).replace(/^lib/, "")]));
  const isSystem = /^(c|m|g|gcc|dl|rt|pthread|Threads|stdc\+\+|nosys|c_nano|printf_\w+|scanf_\w+)$/;
  return [...new Set(named)].filter((name) => !isSystem.test(name) && !own.has(name.toLowerCase()));
});

const isProse =
  /\.(md|txt|rst|adoc|tex|html?|pdf|png|jpe?g|gif|svg|log|lst|lss|map|d|diff|patch|orig|bak|[1-9])$|(^|\/)(readme|changes|changelog|news|todo|tags|onedef[^/]*|fixture\.json)$/i;

/** Those of some names that a binary library, a script, a template or another language's source holds. */
export function namedByOtherFiles(program: Program, names: ReadonlySet<string>): Set<string> {
  const found = new Set<string>();
  if (names.size === 0) return found;
  for (const { path } of program.workspace.tree.files) {
    if (program.file(path)) continue;
    // `xxd -i` and its like name a file's bytes after the file.
    for (const stem of [path, baseName(path)].map((text) => text.replace(/\W/g, "_")))
      for (const end of ["", "_len", "_size", "_data", "_start", "_end"])
        if (path.includes(".") && names.has(stem + end)) found.add(stem + end);
    if (isProse.test(path) && !path.endsWith("CMakeLists.txt")) continue;
    for (const [word] of readText(program, path).matchAll(/[A-Za-z]\w+/g)) {
      const mangled = /^ZN?\d/.test(word) ? word.split(/\d+/).map((part) => part.replace(/E.*/, "")) : [];
      for (const name of [word, word.replace(/_$/, ""), ...mangled]) if (names.has(name)) found.add(name);
      if (names.has(`${word.toLowerCase()}_`)) found.add(`${word.toLowerCase()}_`);
    }
  }
  return found;
}

/** Whether the tree has no sign of being what implements a header. */
const isForeignHeader = cached((program, header: CodeFile): boolean => {
  const units = unitsSeeing(program, header).filter(isSource);
  if (units.some(({ path }) => stemOf(path) === stemOf(header.path))) return false;
  const declared = header.declarations.filter((one) => isSymbol(one) && !isDefinition(one));
  const missing = declared.filter(({ nameId }) => !program.named(nameId).some(isDefinition));
  if (missing.length * 2 <= declared.length) return false;
  return (
    isInLibrary(header) ||
    header.readOnly !== undefined ||
    foreignLibraries(program).length > 0 ||
    edgesInto(program, header).some(({ include }) => include.form === "angled") ||
    (declared.length > 1 && missing.length === declared.length && missing.some(({ kind }) => kind === "function"))
  );
});

/** Whether a source includes code that only the build makes. */
const includesGenerated = cached((program, unit: CodeFile): boolean =>
  viewOf(program, unit).outside.some(
    ({ include }) => include.form === "computed" || (include.form === "quoted" && !/\.h(pp)?$/.test(include.spelling)),
  ),
);

const foreignTraits = [
  "weak",
  "exported",
  "renamed",
  "placed",
  "fixed-address",
  "bit-of",
  "template",
  "inline",
  "unknown-word",
  "device",
] as const;

/** Whether a linker script, assembly, a generator, a macro or a library may define what some declarations name. */
export function mayBeSupplied(program: Program, declarations: readonly Declaration[]): boolean {
  const [{ name, nameId }] = declarations as [Declaration];
  if (fromToolchain.test(name) || isLibraryName(name) || program.isMacro(name)) return true;
  if (program.build.linkerNames.has(name) || program.isMacro("extern") || /^yy/i.test(name)) return true;
  if (grammarPrefixes(program).some((prefix) => name.startsWith(prefix)) && fromGrammar.test(name)) return true;
  const isForeign = ({ file, traits, storageMacro, statement }: Declaration): boolean =>
    foreignTraits.some((trait) => traits.has(trait)) ||
    storageMacro !== undefined ||
    statement.form !== "plain" ||
    file.readOnly === "generated" ||
    unitsSeeing(program, file).some((unit) => includesGenerated(program, unit)) ||
    (isSource(file)
      ? foreignLibraries(program).length > 0 || unseenHeaderOf(program, file) !== undefined
      : isForeignHeader(program, file));
  if (declarations.some(isForeign)) return true;

  const inAssembly = new RegExp(
    `("|\\\\[nt])\\s*(\\.\\w+\\s+_?${name}\\b|_?${name}\\s*[:=])|#\\s*pragma.*\\b${name}\\b`,
  );
  const mayDefine = (file: CodeFile): boolean =>
    !file.syntax ||
    (/asm|pragma/.test(file.text) && inAssembly.test(file.text)) ||
    occurrencesIn(file, name).some(
      ({ context, statement }) =>
        context === "doubt" ||
        (statement !== undefined &&
          context !== "macro-body" &&
          (statement.form === "macro" || statement.declarations.length === 0)),
    ) ||
    file.facts.statements.some(
      ({ form, start, end }) => form === "doubt" && file.text.slice(start, end).includes(name),
    );
  return program.mentioning(nameId).some(mayDefine) || pastersOf(program, name).length > 0;
}
