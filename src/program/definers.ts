import { macrosBefore } from "../syntax/directives.js";
import type { Arm, Macro } from "../syntax/facts.js";
import { indexFrom } from "../syntax/search.js";
import { cached, once, remember } from "./cache.js";
import { conditionOf, knowledgeIn } from "./conditions.js";
import { standIns, standInsForMacros } from "./crowds.js";
import { isNamedAlike, isReadPrivately, namespacesAround } from "./enclosure.js";
import { armChain, type CodeFile, type Declaration, isSource, type Place } from "./file.js";
import { namesTested } from "./if-tests.js";
import { edgesInto, unitsSeeing } from "./includes.js";
import { always, choose, type Condition, implies, never } from "./logic.js";
import type { Program } from "./program.js";
import { dependsOnSwitch, isSwitch, type Reading, readingOf } from "./switches.js";
import { declaratorOf, declaredIn } from "./symbols.js";

/** A translation unit that makes a definition, and when. */
export interface Definer {
  readonly unit: CodeFile;
  readonly when: Condition;
}

const expansions = once(() => new Map<string, boolean>());

/** Whether any definition of a macro, or of one that it names, holds a word. */
export function mayExpandTo(program: Program, name: string, word: string, depth = 0): boolean {
  const holdsWord = ({ body }: Macro): boolean =>
    body?.some(
      (token) => token === word || (depth < 4 && token !== name && mayExpandTo(program, token, word, depth + 1)),
    ) ?? false;
  if (!program.isMacro(name)) return false;
  return remember(expansions(program), `${name} ${word} ${depth}`, () => program.macros(name).some(holdsWord));
}

const innerStorageMacro = (program: Program, { body }: Macro): string | undefined =>
  body?.find((token) => mayExpandTo(program, token, "extern") || mayExpandTo(program, token, "static"));

/** When a macro stands for no storage class, so that what it marks is defined and external. */
function isEmptyWhen(reading: Reading, name: string, declaration: Declaration): Condition {
  // A header of registers has hundreds of declarations between two directives.
  const run = remember(
    remember(emptyRuns, reading, () => new Map()),
    declaration.file,
    () => new Map(),
  );
  return remember(run, `${name} ${directivesBefore(declaration)}`, () => findEmptyWhen(reading, name, declaration));
}

const emptyRuns = new WeakMap<Reading, Map<CodeFile, Map<string, Condition>>>();

/** How many includes, `#define`s and `#undef`s of its file come before a place. */
const directivesBefore = ({ file: { facts, syntax }, at }: Place): number =>
  indexFrom(facts.includes, at) + macrosBefore(syntax!.outline.macros, at);

function findEmptyWhen(reading: Reading, name: string, declaration: Declaration, depth = 0): Condition {
  const { program } = reading;
  const meaning = (macro: Macro): Condition => {
    const { body } = macro;
    if (!body || body.includes("extern") || body.includes("static")) return never;
    const inner = innerStorageMacro(program, macro);
    return inner && depth < 4 ? findEmptyWhen(reading, inner, declaration, depth + 1) : always;
  };
  const stated = program.macros(name).find(({ path }) => path === "");
  return reading
    .history(name, declaration)
    .reduce((before, { when, macro }) => choose(when, meaning(macro), before), stated ? meaning(stated) : never);
}

/** The same, worked out once for the sources that get a macro such as `module_init` from the same headers. */
const emptinessOf = cached((program, name: string) => {
  const names = new Set([name]);
  for (const next of names)
    for (const macro of program.macros(next)) names.add(innerStorageMacro(program, macro) ?? name);
  const standIn = standInsForMacros(program, [...names]);
  const known = new Map<CodeFile, Condition>();
  return (unit: CodeFile, declaration: Declaration): Condition => {
    const find = (): Condition => isEmptyWhen(readingOf(program, unit, "bare"), name, declaration);
    const isAlike =
      standIn && declaration.file === unit && !program.macros(name).some(({ path }) => path === unit.path);
    return isAlike ? remember(known, standIn(unit), find) : find();
  };
});

export const switchName =
  /IMPLEMENTATION|_IMPL$|^(DEFINE|DECLARE|ALLOCATE|INSTANTIATE)_|(^|_)CREATE_|^_*MAIN(_C|_FILE|_MODULE)?_*$/;

/** Whether only a flag that we cannot see turns the definition on, for one source: no file does, and yet it is a switch. */
function awaitsUnseenSwitch(program: Program, definition: Declaration): boolean {
  return armChain(definition.statement.arm).some((arm) => {
    const names = namesTested(arm).filter((name) => name !== "__cplusplus");
    const isUnset = (name: string): boolean => !isSwitch(program, name) && !program.isMacro(name);
    const isUnseen = (name: string): boolean =>
      isUnset(name) && switchName.test(name) && !program.build.macros.has(name);
    const isNeeded = (name: string): boolean =>
      implies(conditionOf(program, definition), knowledgeIn(program, definition.file).defined(name));
    if (names.length === 0 || !names.every(isUnset)) return names.some((name) => isUnseen(name) && isNeeded(name));
    const hasTwin = declaredIn(definition.file, definition.nameId).some(
      (other) =>
        other.storage === "extern" &&
        other.role === "declaration" &&
        armChain(other.statement.arm).some((twin) => twin !== arm && twin.conditional === arm.conditional),
    );
    return hasTwin || names.some(isUnseen);
  });
}

function isSwitchedOn(program: Program, definition: Declaration, unit: CodeFile): boolean {
  if (definition.storage !== "switched") return true;
  const macro = definition.storageMacro;
  if (macro === undefined) return true;
  // With an initializer or a body, `extern` defines as well.
  const isComplete = (): boolean =>
    definition.role === "definition" &&
    (definition.kind === "function" || definition.statement.form !== "macro") &&
    declaratorOf(definition)?.initializer?.style !== "macro";
  if (!mayExpandTo(program, macro, "static") && isComplete()) return true;
  const { file, statement } = definition;
  const bare = readingOf(program, unit, "bare");
  if (bare.reads(file, undefined) === never) {
    // The unit includes the header only under a setting, so it is read with that setting.
    const reading = readingOf(program, unit, "off");
    const when = reading.reads(file, statement.arm);
    if (when !== never && implies(when, isEmptyWhen(reading, macro, definition))) return true;
  }
  const read = bare.reads(file, statement.arm);
  const isEmpty = emptinessOf(program, macro)(unit, definition);
  return read === never ? isEmpty === always : implies(read, isEmpty);
}

/** The sources that make a definition: its own file, or those that read it in a header. */
export const definersOf = cached((program, definition: Declaration): readonly Definer[] => {
  const { file, statement } = definition;
  if (isSource(file)) {
    const readers = edgesInto(program, file).length > 0 ? unitsSeeing(program, file) : [file];
    const isOn = readers.some((unit) => isSwitchedOn(program, definition, unit));
    return isOn ? [{ unit: file, when: conditionOf(program, definition) }] : [];
  }
  if (awaitsUnseenSwitch(program, definition)) return [];
  if (definition.storage === "switched" || definition.storageMacro) return readersOf(program, definition);
  // A header's hundred functions have the same thousands of readers.
  return remember(plainReaders(program), statement.arm ?? file, () => readersOf(program, definition));
});

const plainReaders = once(() => new Map<Arm | CodeFile, readonly Definer[]>());

function readersOf(program: Program, definition: Declaration): Definer[] {
  const { file, statement } = definition;
  const standIn = standIns(program, file, statement.arm, definition.storageMacro);
  const conditions = new Map<CodeFile, Condition>();
  const conditionIn = (unit: CodeFile): Condition =>
    remember(conditions, unit, () => {
      const when = readingOf(program, unit, "off").reads(file, statement.arm);
      return when !== never && isSwitchedOn(program, definition, unit) ? when : never;
    });
  return unitsSeeing(program, file)
    .map((unit) => ({ unit, when: conditionIn(standIn(unit)) }))
    .filter(({ unit, when }) => when !== never && !isReadPrivately(program, unit, file));
}

/** Whether a macro decides which includers make the definition. */
export const isSwitched = (program: Program, definition: Declaration): boolean =>
  definition.storage === "switched" || dependsOnSwitch(program, definition.statement.arm);

/** A source to which a header's external definition gives a private object instead, which `extern` would take away. */
export function privateReaderOf(program: Program, definition: Declaration): CodeFile | undefined {
  const { file, storage, storageMacro } = definition;
  if (isSource(file) || storage === "static") return undefined;
  const mayBeStatic = storage === "switched" && storageMacro && mayExpandTo(program, storageMacro, "static");
  const isStaticIn = (unit: CodeFile): boolean =>
    readingOf(program, unit, "bare")
      .history(storageMacro!, definition)
      .some(({ macro }) => macro.body?.some((word) => word === "static" || mayExpandTo(program, word, "static")));
  const units = unitsSeeing(program, file);
  const isRenamedIn = (unit: CodeFile): boolean =>
    namespacesAround(program, unit, file).length > 0 &&
    !units.every((other) => isNamedAlike(program, definition, unit, other));
  return units.find(
    (unit) => isReadPrivately(program, unit, file) || (mayBeStatic && isStaticIn(unit)) || isRenamedIn(unit),
  );
}
