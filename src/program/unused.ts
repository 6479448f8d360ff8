import { isLibraryName } from "./c-library.js";
import type { CodeFile, Declaration } from "./file.js";
import { isLeftOut, isReached, linksOf } from "./links.js";
import { entryPoints, isReferenced } from "./needs.js";
import { isSideline } from "./paths.js";
import { looksUpNames } from "./private-globals.js";
import type { Program } from "./program.js";
import { exportsOf } from "./providers.js";
import { isDefinition, isExternal, isSymbol, occurrencesIn } from "./symbols.js";
import { pastersOf } from "./uses.js";
import { isInLibrary } from "./vendored.js";
import { spellings } from "./words.js";

/** Names that start-up code, C libraries, generators, kernels and vendors' libraries look for. */
const calledFromOutside =
  /^_|^yy|^(HAL_|vApplication|tud_|tuh_|LLVMFuzzer|JNI_|Java_|PyInit_|luaopen_|argp_|malloc_conf|Dll|serialEvent)|^(SystemInit|SystemCoreClock\w*|assert_failed|loop|yield|initVariant|matherr|environ|putchar|putch|getch)$|handler|callback|hook|(^|_)(isr|irq|vect(ors?)?|interrupt)(_|\d|$)|^(rcs|sccs)_?id$|^copyright$/i;

/** A source with this many unused functions is a library in all but name. */
const toolbox = 10;

const marks = [
  "used",
  "exported",
  "weak",
  "renamed",
  "interrupt",
  "placed",
  "fixed-address",
  "qualified",
  "template",
  "inline",
  "unknown-word",
  "device",
] as const;

/** Whether a C++ variable's construction may be its whole purpose. */
function mayHaveEffects(variable: Declaration): boolean {
  const words = spellings(variable.file.text, variable.statement);
  const isPlain = /^(const|volatile|unsigned|signed|int|long|short|char|bool|float|double|u?int\d+_t|size_t)$/;
  return (
    words.includes("(") ||
    !(words.includes("*") || words.slice(0, words.indexOf(variable.name)).every((word) => isPlain.test(word)))
  );
}

function isUnused(program: Program, definition: Declaration): boolean {
  const { name, nameId, file, kind } = definition;
  if (calledFromOutside.test(name) || /^operator\b/.test(name) || isLibraryName(name) || program.isMacro(name))
    return false;
  if (program.build.linkerNames.has(name) || exportsOf(file).has(nameId)) return false;
  if (program.named(nameId).some(({ traits }) => marks.some((mark) => traits.has(mark)))) return false;
  if (file.language === "c++" && kind === "variable" && mayHaveEffects(definition)) return false;
  const isNamedIn = (other: CodeFile): boolean =>
    !other.syntax ||
    occurrencesIn(other, name).length > 0 ||
    !other.declarations.some((one) => one.nameId === nameId) ||
    other.facts.pragmas.some(({ text }) => text.includes(name)) ||
    (looksUpNames(program) && other.text.includes(`"${name}"`));
  return !program.mentioning(nameId).some(isNamedIn) && pastersOf(program, name).length === 0;
}

/** The globals of programs that nothing names, in any configuration. A library's users are out of sight, so it has none. */
export function* unusedGlobals(program: Program): Iterable<Declaration> {
  if (entryPoints(program).length === 0) return;
  for (const source of program.sources) {
    if (source.readOnly || source.flavour !== "c" || isInLibrary(source) || isSideline(source.path)) continue;
    const candidates = source.declarations.filter(
      (one) =>
        isSymbol(one) &&
        isDefinition(one) &&
        one.statement.form === "plain" &&
        !isReferenced(program, one.nameId) &&
        isExternal(program, one),
    );
    if (candidates.length === 0 || isLeftOut(program, source)) continue;
    const links = linksOf(program, source);
    if (
      !links.every(({ entry }) => entry) ||
      !(isReached(program, source) || candidates.some(({ kind }) => kind === "variable"))
    )
      continue;
    const unused = [
      ...new Map(candidates.filter((one) => isUnused(program, one)).map((one) => [one.name, one])).values(),
    ];
    if (unused.filter(({ kind }) => kind === "function").length < toolbox) yield* unused;
  }
}
