// What `inline` means: to C++, to C99, and to GNU C89, which reads `inline` and `extern inline` the other way round.
import { isLibraryName } from "./c-library.js";
import { cached, groupBy, once } from "./cache.js";
import { conditionOf } from "./conditions.js";
import { definersOf, mayExpandTo } from "./definers.js";
import { type CodeFile, contains, type Declaration, isSource } from "./file.js";
import { mayReach, unitsSeeing } from "./includes.js";
import { isLibraryHeader, mayMeet } from "./links.js";
import { compatible } from "./logic.js";
import type { Program } from "./program.js";
import { exportsOf, labelsNamed, signatureOf } from "./providers.js";
import { sees } from "./sight.js";
import { standardOf, standardsReading } from "./standards.js";
import { anatomyOf, declarationsOf, declaratorOf, isDefinition, isExternal, occurrencesIn } from "./symbols.js";
import { usesOfSymbol } from "./uses.js";
import { spellings } from "./words.js";

const writesInlineVariables = once(({ declarations }) =>
  declarations.some(({ kind, traits, file }) => kind === "variable" && traits.has("inline") && file.language === "c++"),
);

function hasInlineVariables(program: Program, file: CodeFile): boolean {
  const year = standardsReading(program, file).get("c++");
  return year === undefined ? writesInlineVariables(program) : year >= 2017;
}

/** What a runtime calls by name, from code that never sees the header. */
const hooks = /^(main|setup|loop|yield|initVariant|serialEvent\d*|operator ?(new|delete)\b.*)$/;

/** A file that needs a C++ definition and would not get it from its own copy, if that were `inline`. */
function outsiderOf(program: Program, definition: Declaration): CodeFile | undefined {
  const { file, traits, scope } = definition;
  const seeing = unitsSeeing(program, file);
  const isOutside = (unit: CodeFile): boolean =>
    !seeing.includes(unit) && seeing.some((ours) => mayMeet(program, ours, unit));
  const classes = traits.has("qualified") ? program.named(scope.split("::").at(-1)!) : [];
  const declaring = [
    ...classes.filter((one) => one.kind === "tag" && isDefinition(one) && sees(program, seeing[0] ?? file, one.file)),
    ...declarationsOf(program, definition).filter(
      (one) => !isDefinition(one) && signatureOf(one) === signatureOf(definition),
    ),
  ].map((one) => one.file);
  const isPublished = (header: CodeFile): boolean =>
    !isSource(header) && !mayReach(program, header, new Set([file])) && isLibraryHeader(program, header);
  const isNamed = definition.kind === "variable" || traits.has("c-linkage");
  const users = isNamed ? usesOfSymbol(program, definition).map(({ unit }) => unit) : [];
  return (
    [...declaring.flatMap((one) => unitsSeeing(program, one)), ...users].find(isOutside) ?? declaring.find(isPublished)
  );
}

/** Why a header's C++ definition cannot become `inline`, as a clause. */
export function obstacleToInline(program: Program, definition: Declaration): string | undefined {
  const { file, kind, traits, name, scope } = definition;
  if (definersOf(program, definition).some(({ unit }) => unit.language === "c")) return `C reads ${file.path} too`;
  if (kind === "variable" && !hasInlineVariables(program, file)) return "an inline variable needs C++17";
  if (traits.has("sectioned")) return "it is placed in a section";
  const isCalledFromAfar =
    (["used", "interrupt", "renamed", "device"] as const).some((trait) => traits.has(trait)) ||
    (kind === "function" && !scope && hooks.test(name)) ||
    ((traits.has("c-linkage") || traits.has("exported")) && isLibraryHeader(program, file)) ||
    (traits.has("c-linkage") && kind === "function" && usesOfSymbol(program, definition).length === 0) ||
    declarationsOf(program, definition).some((other) => other.traits.has("weak"));
  if (isCalledFromAfar) return "code that does not see it may need it";
  const outsider = outsiderOf(program, definition);
  return outsider && `${outsider.path} declares or uses it without seeing ${file.path}`;
}

type Reading = "c99" | "gnu89" | "unstated";

/** Linux and others make the keyword a macro that adds `gnu_inline`, in a header that a flag forces on every source. */
const redefinesInline = once((program) =>
  ["gnu_inline", "__gnu_inline__"].some((word) => mayExpandTo(program, "inline", word)),
);

function readingIn(program: Program, unit: CodeFile, definition: Declaration): Reading {
  const flags = program.build.compilations.get(unit.path)?.map(({ gnu89Inline }) => gnu89Inline) ?? [];
  if (definition.traits.has("gnu-inline") || (flags.length > 0 && flags.every(Boolean))) return "gnu89";
  const year = standardOf(program, unit);
  if (year === undefined || flags.includes(true) || redefinesInline(program)) return "unstated";
  return year < 1999 ? "gnu89" : "c99";
}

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
        return setter && isSource(setter) && sees(program, setter, file);
      }),
    )
  );
}

const readersOf = cached((program, file: CodeFile) => new Set(unitsSeeing(program, file)), 16);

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
  if (isSource(file) && readingIn(program, file, definition) === "unstated" && redefinesInline(program)) return;

  const isRelated = (other: CodeFile): boolean =>
    unitsSeeing(program, other).some(
      (unit) =>
        readersOf(program, file).has(unit) || unitsSeeing(program, file).some((our) => mayMeet(program, our, unit)),
    );
  const others = named.filter((one) => one.file !== file && isExternal(program, one));
  const isOrdinary = (one: Declaration): boolean =>
    !one.traits.has("inline") || (isSource(one.file) && !isSource(file));
  if (others.some((one) => isDefinition(one) && isOrdinary(one) && isRelated(one.file))) return;
  const prototypes = others.filter((one) => !isDefinition(one));

  const defines = (unit: CodeFile, reading: Reading): boolean => {
    const seen = [definition, ...beside, ...prototypes.filter((one) => sees(program, unit, one.file))].filter(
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
  const readings = groupBy(units, (unit) => readingIn(program, unit, definition));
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
  if (defining.size === 0) return [definition, ...beside].some(({ traits }) => traits.has("forced-inline")) ? undefined : fault([]);
  if (defining.size === 1) return;
  const made = definersOf(program, definition).filter(({ unit }) => defining.has(unit));
  for (const a of made) {
    const b = made.find(({ unit, when }) => compatible(a.when, when) && mayMeet(program, a.unit, unit));
    if (b) return fault([a.unit, b.unit]);
  }
  return undefined;
}

const isSharedInline = ({ kind, role, traits, storage, file }: Declaration): boolean =>
  kind === "function" && role === "definition" && storage !== "static" && traits.has("inline") && file.language === "c";

/** Each C `inline` function that a link would find nowhere, or in several objects. */
export function* inlineFaults(program: Program): Iterable<InlineFault> {
  const done = new Set<Declaration>();
  for (const definition of program.declarations) {
    const fault = isSharedInline(definition) && !done.has(definition) && faultOf(program, definition);
    if (!fault) continue;
    for (const one of fault.beside) done.add(one);
    yield fault;
  }
}

/** An `inline` function with external linkage that names another, which C then forbids to be `static`. */
function sharedCallerOf(program: Program, definition: Declaration): Declaration | undefined {
  const names = new Set([definition.name]);
  const readers = readersOf(program, definition.file);
  for (const name of names) {
    for (const file of program.mentioning(name)) {
      const callers = file.declarations.filter((one) => isSharedInline(one) && one.nameId !== definition.nameId);
      if (callers.length === 0 && isSource(file) && file !== definition.file) continue;
      for (const { macro, start } of occurrencesIn(file, name)) {
        if (macro !== undefined) names.add(macro);
        const caller = callers.find(({ statement }) => contains(statement, start));
        if (caller && unitsSeeing(program, file).some((unit) => readers.has(unit))) return caller;
      }
    }
  }
  return undefined;
}

/** Why a copy of a faulty `inline` function in each file would not do, and the caller that is the cause, if one is. */
export function obstacleToStatic(
  program: Program,
  { definition, beside, elsewhere, dialect, definers }: InlineFault,
): { reason: string; caller?: Declaration } | undefined {
  const { file, name, nameId, traits } = definition;
  if (elsewhere.length > 0) return { reason: `${elsewhere[0]!.file.path} declares it too` };
  if (traits.has("used") || traits.has("exported") || traits.has("interrupt"))
    return { reason: "code that does not see it may need it" };
  const hasState = (one: Declaration): boolean => {
    const body = declaratorOf(one)?.body;
    return (
      body !== undefined && /(^| )static (?!const [^*;=]*[;=])/.test(spellings(anatomyOf(one)!.text, body).join(" "))
    );
  };
  if (!isSource(file) && [definition, ...beside].some(hasState)) return { reason: "it has a static local" };

  const readers = readersOf(program, file);
  const mayHaveLinked = definers.length > 0 || dialect !== "gnu89";
  for (const user of program.mentioning(nameId)) {
    const isOwn = user.declarations.some((one) => one.nameId === nameId && isDefinition(one));
    if (user.role === "header" || readers.has(user)) {
      if (isSource(user) && exportsOf(program, user).has(nameId)) return { reason: `${user.path} exports it` };
      const escapes = !isSource(file) && occurrencesIn(user, name).some(({ access }) => /value|address/.test(access));
      if (escapes && readers.size > 1) return { reason: `${user.path} takes its address` };
    } else if (mayHaveLinked && !isOwn && (!user.syntax || occurrencesIn(user, name).length > 0)) {
      if (!isSource(user) || [...readers].some((reader) => mayMeet(program, reader, user)))
        return { reason: `${user.path} uses it without seeing ${file.path}` };
    }
  }
  const caller = sharedCallerOf(program, definition);
  return caller && { reason: `${caller.name}, which is inline and not static, uses it`, caller };
}
