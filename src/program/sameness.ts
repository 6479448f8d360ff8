// Whether every translation unit that reads a header's definition gives it the same meaning.
import { staticLocals } from "../syntax/occurrences.js";
import { libraryHeadersOf } from "./c-library.js";
import { armChain, type CodeFile, type Declaration, textOf } from "./file.js";
import { namesTested } from "./if-tests.js";
import { initializersOf } from "./timing.js";
import { whyLayoutDiffers } from "./layouts.js";
import { isQualified } from "./objects.js";
import type { Program } from "./program.js";
import { isExternal, isSymbol } from "./symbols.js";
import { macroState, meaningOf, momentOf, precedes, viewOf } from "./view.js";
import { namesIn, spellings } from "./words.js";

const variesByPlace = /^(__(BASE_FILE|FILE|FILE_NAME|LINE|COUNTER|INCLUDE_LEVEL|TIME|TIMESTAMP)__|KBUILD_\w+)$/;
const mostNames = 1000;

/** Whether each unit's copy of a function or variable can come to hold something else. */
function hasState(program: Program, one: Declaration): boolean {
  if (!isSymbol(one) || isExternal(program, one) || one.traits.has("fixed-address")) return false;
  if (one.kind === "variable") return !isQualified(program, one, "const");
  const { syntax, facts } = one.file;
  return !syntax || staticLocals(syntax, facts, one.statement).some(({ isConst }) => !isConst);
}

/** A compound literal that is not `const` is a variable without a name. */
const makesObject = (tokens: readonly string[]): boolean =>
  [...tokens.join(" ").matchAll(/(& )?\( ([^()]*) \) \{/g)].some(
    ([, taken, type]) => (taken !== undefined || type!.endsWith("]")) && !/\bconst\b/.test(type!),
  );

/** A typedef may be repeated, and a source's own declarations are alike if their text is. */
function identityOf({ file, at, kind, role, statement }: Declaration): string[] {
  if (kind === "tag" && role === "declaration") return [];
  const isSpelled = kind === "typedef" || file.role === "source";
  return [isSpelled ? spellings(file.text, statement).join(" ") : `${file.id} ${at}`];
}

/** Why the copies that some units have of a definition may not be alike, as a clause. */
export function whyCopiesDiffer(
  program: Program,
  definition: Declaration,
  units: readonly CodeFile[],
): string | undefined {
  const { file, statement } = definition;
  if (definition.kind === "variable" && initializersOf(program, definition)?.some(makesObject))
    return "each copy points to an object of its own";
  const layout = whyLayoutDiffers(program, definition, units);
  if (layout) return layout;
  const readers = units.map((unit) => {
    const view = viewOf(program, unit);
    return { unit, view, moment: momentOf(view, { file, at: statement.end }) };
  });
  const names = new Set<string>();
  const opened = new Set<object>();
  const add = (more: Iterable<string>): void => [...more].forEach((name) => names.add(name));
  const open = (one: Declaration): void => {
    if (opened.has(one.statement)) return;
    opened.add(one.statement);
    add(armChain(one.statement.arm).flatMap(namesTested));
    if (one === definition || !isSymbol(one) || !isExternal(program, one))
      add(namesIn(textOf(one.file, one.statement), one.file.language));
  };
  open(definition);

  for (const name of names) {
    if (variesByPlace.test(name)) return `${name} differs from one file to the next`;
    if (names.size > mostNames) return "it depends on too much to tell whether its copies are alike";
    // A header's stand-in for `uint8_t` means what the library's does.
    if (libraryHeadersOf(name).some((header) => /^std(int|def)\.h$/.test(header))) continue;
    const declarations = program.named(name).filter((one) => !one.statement.enclosing && one.statement !== statement);
    let first: string | undefined;
    for (const { unit, view, moment } of readers) {
      const macros = macroState(program, view, name, moment).map(({ macro }) => macro);
      const seen = declarations.filter((one) => precedes(view, one, moment));
      const isInternal = (one: Declaration): boolean => isSymbol(one) && !isExternal(program, one);
      // A header may declare a static that each source defines further down.
      const own =
        seen.some(isInternal) &&
        (seen.some((one) => hasState(program, one)) || declarations.some((one) => one.file === unit && isSymbol(one)));
      if (own && readers.length > 1) return `it names ${name}, of which each file has its own`;
      const flags = program.build.compilations.get(unit.path)?.map(({ defines }) => defines.get(name) ?? "-");
      // A flag that a makefile gives one target looks like one that it gives under a condition.
      const isUnsettled = program.build.macros.has(name) && !program.build.exact && (!flags || flags.includes("-"));
      if (isUnsettled && readers.length > 1 && macros.every(({ arm }) => arm))
        return `the build may set ${name} differently for each file`;
      const state = JSON.stringify([
        macros.map((macro) => (macro.arm ? `${macro.path} ${macro.start}` : meaningOf(macro))).sort(),
        [...new Set(seen.filter((one) => !isExternal(program, one)).flatMap(identityOf))].sort(),
        [...new Set(flags ?? "-")].sort(),
        name === "__cplusplus" && unit.language,
      ]);
      if (state !== (first ??= state)) return `${name} differs between ${units[0]!.path} and ${unit.path}`;
      seen.forEach(open);
      for (const macro of macros.filter((one) => !opened.has(one))) {
        opened.add(macro);
        add(armChain(macro.arm).flatMap(namesTested));
        add(namesIn(macro.body?.join(" ") ?? "", file.language).filter((other) => !macro.parameters?.includes(other)));
      }
    }
  }
  return undefined;
}
