// What `inline` means to C99, and to GNU C89, which reads `inline` and `extern inline` the other way round.
import { isLibraryName } from "./c-library.js";
import { cached, groupBy, ofFile, once } from "./cache.js";
import { conditionOf } from "./conditions.js";
import { definersOf, mayExpandTo } from "./definers.js";
import { type CodeFile, type Declaration, isSource } from "./file.js";
import { unitsSeeing } from "./includes.js";
import { isBuiltByKbuild } from "./kernel.js";
import { mayMeet } from "./links.js";
import { compatible } from "./logic.js";
import { labelsNamed } from "./providers.js";
import { maySeeHeader } from "./sight.js";
import { standardOf } from "./standards.js";
import { isDefinition, isExternal } from "./symbols.js";
import { spellings } from "./words.js";
import type { Program } from "./program.js";

type Reading = "c99" | "gnu89" | "unstated";

/** Linux and others make the keyword a macro that adds `gnu_inline`. These are the sources seen to read that macro. */
const readersOfGnuMacro = once((program): ReadonlySet<CodeFile> | undefined => {
  const files = program.macros("inline").flatMap(({ path }) => program.file(path) ?? []);
  const isGnu = ["gnu_inline", "__gnu_inline__"].some((word) => mayExpandTo(program, "inline", word));
  return isGnu ? new Set(files.flatMap((file) => unitsSeeing(program, file))) : undefined;
});

const readingIn = cached((program, unit: CodeFile): Reading => {
  const flags = program.build.compilations.get(unit.path)?.map(({ gnu89Inline }) => gnu89Inline) ?? [];
  if (flags.length > 0 && flags.every(Boolean)) return "gnu89";
  const year = standardOf(program, unit);
  if (year === undefined || flags.includes(true)) return "unstated";
  return year < 1999 ? "gnu89" : "c99";
});

/** A C function that is `inline` and not `static`, and has no external definition or too many. */
export interface InlineFault {
  readonly definition: Declaration;
  /** Its other definitions in that file, under other conditions, and its prototypes there. */
  readonly beside: readonly Declaration[];
  /** Its prototypes in other files. */
  readonly elsewhere: readonly Declaration[];
  /** Two sources of one link that each give it an external definition. Empty if no source does. */
  readonly definers: readonly CodeFile[];
  /** Nothing unless all that read it are known to agree. */
  readonly dialect: "c99" | "gnu89" | undefined;
}

/** Whether a source redefines a macro among its specifiers, which is the usual way to give it one definition. */
function isSteered(program: Program, definition: Declaration): boolean {
  const { file, statement, at } = definition;
  return (
    !isSource(file) &&
    spellings(file.text, { start: statement.start, end: at }).some((word) =>
      program.macros(word).some(({ path }) => {
        const setter = program.file(path);
        return setter && isSource(setter) && maySeeHeader(program, setter, file);
      }),
    )
  );
}

const mostPairs = 100_000;

export const readersOf = cached((program, file: CodeFile) => new Set(unitsSeeing(program, file)), 16);

function faultOf(program: Program, definition: Declaration): InlineFault | undefined {
  const { file, nameId, name } = definition;
  const named = program.named(nameId).filter((one) => one.kind === "function" && one !== definition);
  const isOpaque = (one: Declaration): boolean =>
    one.storage === "switched" ||
    one.statement.form !== "plain" ||
    (["weak", "renamed", "unknown-word"] as const).some((trait) => one.traits.has(trait));
  const beside = named.filter((one) => one.file === file && !one.statement.enclosing);
  if ([definition, ...beside].some(isOpaque) || isLibraryName(name) || labelsNamed(program, nameId).length > 0) return;
  if (beside.some((one) => isDefinition(one) && (!one.traits.has("inline") || one.storage === "static"))) return;
  if (!isExternal(program, definition) || isSteered(program, definition)) return;
  const gnuReaders = readersOfGnuMacro(program);
  const isGnu =
    definition.traits.has("gnu-inline") ||
    unitsSeeing(program, file).some((unit) => (gnuReaders ? gnuReaders.has(unit) : isBuiltByKbuild(program, unit)));
  // A flag may force that macro on any source.
  if (gnuReaders && !isGnu) return;

  const isRelated = (other: CodeFile): boolean => {
    const [ours, theirs] = [unitsSeeing(program, file), unitsSeeing(program, other)];
    if (ours.length * theirs.length > mostPairs || theirs.some((unit) => readersOf(program, file).has(unit)))
      return true;
    return theirs.some((unit) => ours.some((our) => mayMeet(program, our, unit)));
  };
  const others = named.filter((one) => one.file !== file && isExternal(program, one));
  const isOrdinary = (one: Declaration): boolean =>
    !one.traits.has("inline") || (isSource(one.file) && !isSource(file));
  if (others.some((one) => isDefinition(one) && isOrdinary(one) && isRelated(one.file))) return;
  const prototypes = others.filter((one) => !isDefinition(one));

  const defines = (unit: CodeFile, reading: Reading): boolean => {
    const seen = [definition, ...beside, ...prototypes.filter((one) => readersOf(program, one.file).has(unit))].filter(
      (one) => !one.statement.enclosing && compatible(conditionOf(program, one), conditionOf(program, definition)),
    );
    if (reading === "gnu89") return seen.some((one) => one.traits.has("inline") && one.storage !== "extern");
    return seen.some((one) => one.storage === "extern" || !one.traits.has("inline"));
  };
  const seeing = unitsSeeing(program, file);
  // Only C++ may read it, if the include is under `__cplusplus`.
  const isMixed = seeing.some(({ language }) => language === "c++");
  const units = (isMixed ? definersOf(program, definition).map(({ unit }) => unit) : seeing).filter(
    ({ language }) => language === "c",
  );
  // A source that no build file compiles would be compiled as the others are, if at all.
  const isBuilt = ({ path }: CodeFile): boolean => program.build.compilations.has(path);
  const [usual, ...unusual] = new Set(isGnu ? [] : units.filter(isBuilt).map((unit) => readingIn(program, unit)));
  const readingOf = (unit: CodeFile): Reading =>
    usual && unusual.length === 0 && readingIn(program, unit) === "unstated" ? usual : readingIn(program, unit);
  const readings = groupBy(units, (unit) => (isGnu ? "gnu89" : readingOf(unit)));
  const defining = new Set(
    [...readings].flatMap(([reading, own]) =>
      reading === "gnu89" && prototypes.length === 0
        ? defines(file, reading)
          ? own
          : []
        : own.filter((unit) => defines(unit, reading)),
    ),
  );
  const [only] = readings.keys();
  const dialect = readings.size === 1 && only !== "unstated" ? only : undefined;
  const fault = (definers: readonly CodeFile[]): InlineFault => ({
    ...{ definition, beside, definers, dialect },
    elsewhere: prototypes.filter((one) => isRelated(one.file)),
  });
  if (units.length === 0) return;
  if (defining.size === 0)
    return [definition, ...beside].some(({ traits }) => traits.has("forced-inline")) ? undefined : fault([]);
  if (defining.size === 1) return;
  const made = definersOf(program, definition).filter(({ unit }) => defining.has(unit));
  for (const a of made) {
    const b = made.find(({ unit, when }) => compatible(a.when, when) && mayMeet(program, a.unit, unit));
    if (b) return fault([a.unit, b.unit]);
  }
  return undefined;
}

export const isSharedInline = ({ kind, role, traits, storage, file }: Declaration): boolean =>
  kind === "function" && role === "definition" && storage !== "static" && traits.has("inline") && file.language === "c";

export const sharedInlinesIn = ofFile(({ declarations }) => declarations.filter(isSharedInline));

/** Each C `inline` function that a link would find nowhere, or in several objects. */
export function* inlineFaults(program: Program): Iterable<InlineFault> {
  const done = new Set<Declaration>();
  for (const definition of program.files.flatMap(sharedInlinesIn)) {
    const fault = !done.has(definition) && faultOf(program, definition);
    if (!fault) continue;
    for (const one of fault.beside) done.add(one);
    yield fault;
  }
}
