// Definitions in headers of which every includer gets a copy of its own.
import { isLibraryName } from "./c-library.js";
import { groupBy, once } from "./cache.js";
import { definersOf } from "./definers.js";
import { blockChain, type CodeFile, contains, type Declaration } from "./file.js";
import { where } from "./history.js";
import { edgesOf, unitsSeeing } from "./includes.js";
import { isKernel, isLinux } from "./kernel.js";
import { initializationOf } from "./timing.js";
import { linksOf, mayMeet } from "./links.js";
import { isQualified, isScalar } from "./objects.js";
import type { Program } from "./program.js";
import { labelsNamed } from "./providers.js";
import { anatomyOf, declaredIn, isDefinition, isExternal, isSymbol, occurrencesIn, qualifiedName } from "./symbols.js";
import { type Touch, touchesOf } from "./touches.js";
import { classify, isFunctionByTypedef, typeOf } from "./types.js";
import { usesOfSymbol } from "./uses.js";
import { viewOf } from "./view.js";

/** A variable or function with internal linkage, in a header that several translation units of a link read. */
export interface Copies {
  /** In different arms of one header. */
  readonly definitions: readonly [Declaration, ...Declaration[]];
  /** The translation units that get a copy. */
  readonly holders: readonly CodeFile[];
}

const mostPairs = 64;

/** Past this many includers, each is not asked whether it takes the arm that holds a definition. */
export const mostHolders = (program: Program): number => (isLinux(program) ? 16 : 500);

/** Whether any two of some units may be in one link. */
const someMeet = (program: Program, units: readonly CodeFile[]): boolean =>
  units.length > mostPairs || units.some((a, i) => units.slice(0, i).some((b) => mayMeet(program, a, b)));

/** The files whose names some include puts in a function or a namespace. */
const enclosedFiles = once((program) => {
  const files = new Set<CodeFile>();
  for (const from of program.files) {
    const { blocks, includes } = from.facts;
    if (blocks.length === 0 && includes.every(({ atFileScope }) => atFileScope)) continue;
    for (const { include, targets } of edgesOf(program, from)) {
      const isEnclosed = blocks.some((block) => block.kind === "namespace" && contains(block, include.start));
      if (isEnclosed || !include.atFileScope) for (const target of targets) files.add(target);
    }
  }
  for (const file of files) {
    if (file.role !== "header") continue;
    for (const { targets } of edgesOf(program, file)) for (const target of targets) files.add(target);
  }
  return files;
});

function isCopied(program: Program, one: Declaration): boolean {
  const { traits, statement, storage } = one;
  if (!isDefinition(one) || storage === "switched" || statement.enclosing) return false;
  if (traits.has("template") || traits.has("qualified") || traits.has("fixed-address")) return false;
  // A kernel's tracepoints seem to define thousands of statics, which only one source turns on.
  if (isLinux(program) && statement.form === "macro") return false;
  // A name that is a macro is another name in each file.
  return !isExternal(program, one) && !program.macros(one.name).some(({ body, parameters }) => body && !parameters);
}

/** What headers copy into their includers, among the definitions that pass a quick test. */
export function* copiesInHeaders(program: Program, wanted: (definition: Declaration) => boolean): Iterable<Copies> {
  for (const header of program.headers) {
    // Programs outside the tree read a kernel's `uapi`, and are linked with nothing in it.
    if (header.readOnly || /(^|\/)uapi\//.test(header.path)) continue;
    const copied = header.declarations.filter((one) => isSymbol(one) && wanted(one) && isCopied(program, one));
    if (copied.length === 0 || unitsSeeing(program, header).length < 2) continue;
    const found = copied.filter((one) => !isFunctionByTypedef(program, one));
    if (found.length === 0 || !someMeet(program, unitsSeeing(program, header))) continue;
    if (enclosedFiles(program).has(header)) continue;
    const key = (one: Declaration): unknown => (one.kind === "variable" ? qualifiedName(one) : one);
    for (const definitions of groupBy(found, key).values()) {
      const isPlain =
        definitions.some(({ statement }) => !statement.arm) ||
        unitsSeeing(program, header).length > mostHolders(program);
      const holders = isPlain
        ? unitsSeeing(program, header)
        : [...new Set(definitions.flatMap((one) => definersOf(program, one).map(({ unit }) => unit)))];
      if (isPlain || someMeet(program, holders)) yield { definitions: definitions as [Declaration], holders };
    }
  }
}

/** Whether a variable is `const` or `constexpr`, also through a typedef. */
export const isConstant = (program: Program, variable: Declaration): boolean => isQualified(program, variable, "const");

/** Whether a variable holds one number or pointer. */
export function holdsScalar(program: Program, variable: Declaration): boolean {
  const [placed, anatomy] = [typeOf(variable), anatomyOf(variable)];
  if (!placed || isScalar(program, placed)) return placed !== undefined;
  if (
    classify(program, placed) !== "unknown" ||
    anatomy!.text.slice(anatomy!.span.start, anatomy!.span.end).includes("{")
  )
    return false;
  return variable.role === "definition" && ["constant", "static"].includes(initializationOf(program, variable).timing);
}

/** What each unit that uses a copied variable does with its copy. */
export const touchesOfCopies = (program: Program, { definitions }: Copies): ReadonlyMap<CodeFile, readonly Touch[]> =>
  touchesOf(program, definitions[0]);

/** The units that use their copy. */
export function usersOfCopies(program: Program, copies: Copies): CodeFile[] {
  const [first] = copies.definitions;
  if (first.kind === "variable") return [...touchesOfCopies(program, copies).keys()];
  return [...new Set(usesOfSymbol(program, first).map(({ unit }) => unit))];
}

/** The units that write their copy of a variable, those that hand it to code that might, and those that only read it. */
export function writersAndReadersOf(
  program: Program,
  copies: Copies,
): Record<"sure" | "possible" | "readers", CodeFile[]> {
  const touches = [...touchesOfCopies(program, copies)];
  const having = (effect: Touch["effect"]): CodeFile[] =>
    touches.filter(([, own]) => own.some((touch) => touch.effect === effect)).map(([unit]) => unit);
  const sure = having("writes");
  const possible = having("exposes").filter((unit) => !sure.includes(unit));
  return { sure, possible, readers: having("reads").filter((unit) => ![...sure, ...possible].includes(unit)) };
}

/** Sections that only choose a kind of memory. The linker may make a table of any other. */
const plainSection = /^\.?(progmem|rodata|text|data|bss|flash|const|irom)(\.(data|text))?$/i;

/** Why the number of copies is part of what the program does, as a clause. */
export function whyEachCopyCounts(program: Program, { definitions }: Copies): string | undefined {
  for (const one of definitions) {
    const sections =
      anatomyOf(one)?.decorations.flatMap(({ word, section }) => (word === "PROGMEM" ? "progmem" : (section ?? []))) ??
      [];
    if (isQualified(program, one, "volatile")) return "it is volatile";
    if (one.traits.has("used")) return "it is kept even where nothing names it";
    if (one.traits.has("sectioned") && !(sections.length > 0 && sections.every((name) => plainSection.test(name))))
      return "its section may be a table";
    const { timing, cause } = initializationOf(program, one);
    if (timing === "active") return `${cause} may do or give something else for each copy`;
  }
  return undefined;
}

/** Whether a declaration elsewhere is in no link with the copies, for certain. */
function isApart(program: Program, { holders }: Copies, other: Declaration): boolean {
  if (isKernel(program)) return false;
  const units = unitsSeeing(program, other.file);
  const isInPrograms = (unit: CodeFile): boolean => linksOf(program, unit).every(({ kind }) => kind === "program");
  return (
    units.length > 0 &&
    [...units, ...holders].every(isInPrograms) &&
    units.every((unit) => holders.every((holder) => holder !== unit && !mayMeet(program, holder, unit)))
  );
}

/** A file that uses a name without any declaration of it in sight, and so may reach the header in a way we cannot see. */
export function strangerTo(program: Program, { definitions: [first] }: Copies): CodeFile | undefined {
  const declarers = program.named(first.nameId).map(({ file }) => file);
  return program.mentioning(first.nameId).find((file) => {
    if (declarers.includes(file)) return false;
    if (!file.syntax) return true;
    if (file.language === "c++" && file.role === "source" && isShadowedByMembers(program, file, first)) return false;
    if (!occurrencesIn(file, first.name).some(({ macro }) => macro === undefined)) return false;
    const [unit = file] = unitsSeeing(program, file);
    return !declarers.some((declarer) => viewOf(program, unit).via.has(declarer));
  });
}

/** Members are not listed, so a name in a method may be one that some header's class has. */
const isShadowedByMembers = (program: Program, source: CodeFile, { nameId }: Declaration): boolean =>
  program.mentioning(nameId).some((file) => file !== source && viewOf(program, source).via.has(file));

/** Why a copied name cannot have external linkage, as a clause. */
export function whyNameIsTaken(program: Program, copies: Copies): string | undefined {
  const { definitions, holders } = copies;
  const [first] = definitions;
  const { name, nameId, scope, file, traits } = first;
  const isGlobal = scope === "" || traits.has("c-linkage");
  if (isGlobal && (isLibraryName(name) || /^(_|(e(nd|text|data)|main)$)/.test(name)))
    return `${name} is a name of the C library or the linker`;
  if (isGlobal && (labelsNamed(program, nameId).length > 0 || program.build.linkerNames.has(name)))
    return `the linker has another ${name}`;

  const rival = program.named(nameId).find((other) => {
    if (definitions.includes(other) || (other.scope !== scope && !(isGlobal && other.traits.has("c-linkage"))))
      return false;
    if (!isSymbol(other)) return false;
    if (other.file === file || holders.some((holder) => viewOf(program, holder).via.has(other.file))) return true;
    if (!isExternal(program, other)) return other.file.role === "header" && !isApart(program, copies, other);
    // A stale declaration that nothing uses refers to nothing.
    const isIdle = !isDefinition(other) && other.file.role === "source" && occurrencesIn(other.file, name).length === 0;
    return !isIdle && !isApart(program, copies, other);
  });
  if (rival) return `its name is taken at ${where(rival)}`;
  const stranger = strangerTo(program, copies);
  return stranger && `${stranger.path} names it, and does not seem to include ${file.path}`;
}

/** The anonymous namespace around a definition. */
export const anonymousAround = ({ statement }: Declaration): ReturnType<typeof blockChain>[number] | undefined =>
  blockChain(statement.block).find(({ kind, name }) => kind === "namespace" && !name);

/** Whether its header declares it a second time. */
export const isRedeclared = ({ definitions }: Copies): boolean =>
  declaredIn(definitions[0].file, definitions[0].nameId).some(
    (other) => isSymbol(other) && !definitions.includes(other),
  );
