// Which sources turn a header's switched definition on, and under what conditions they read it.
import type { Arm } from "../syntax/facts.js";
import { isSameText } from "./agreement.js";
import { asRead, readerAt, takesStorage } from "./as-read.js";
import { cached } from "./cache.js";
import { attempt, decline, Declined } from "./declined.js";
import { armChain, type CodeFile, type Declaration, isSource } from "./file.js";
import { isEmptiedByBuild, namesOf, switchArmOf } from "./idioms.js";
import { namesTested } from "./if-tests.js";
import { edgesOf, resolve, unitsSeeing } from "./includes.js";
import { always, and, implies, never } from "./logic.js";
import { stemOf } from "./paths.js";
import type { Program } from "./program.js";
import { baseCondition } from "./reach.js";
import { buildText } from "./suppliers.js";
import { isSwitch, readingOfHeader } from "./switches.js";
import { declaredIn } from "./symbols.js";
import { momentOf, viewOf } from "./view.js";

/** The macros that decide whether a reader gets a definition. */
export function switchesOf(program: Program, declaration: Declaration): string[] {
  const { storageMacro: macro, file } = declaration;
  const own = macro === undefined ? [] : program.macros(macro);
  const near = own.some(({ path }) => path === file.path) ? own.filter(({ path }) => path === file.path) : own;
  const arms = [switchArmOf(program, declaration), ...near.map(({ arm }) => arm)];
  const names = arms.flatMap((arm) => (arm ? namesOf(arm.conditional) : []));
  return [...new Set(names.length > 0 || macro === undefined ? names : [macro])];
}

/** Whether a unit sets a switch after it has read a header, and then reads the header again. */
function readsAgain(program: Program, unit: CodeFile, declaration: Declaration): boolean {
  const { file, storageMacro } = declaration;
  const again = edgesOf(program, unit).findLast(({ targets }) => targets.includes(file))?.include.start ?? -1;
  const first = momentOf(readingOfHeader(program, unit, file, "may").view, declaration)[0]!;
  if (again <= first || file.facts.pragmaOnce) return false;
  const between = program.macrosIn(unit).filter(({ start }) => first < start && start < again);
  const names = file.facts.guard ? [file.facts.guard.name] : [storageMacro, ...switchesOf(program, declaration)];
  return between.some(({ name }) => names.includes(name));
}

function turnsOn(program: Program, unit: CodeFile, declaration: Declaration): boolean {
  if (unit !== declaration.file && readsAgain(program, unit, declaration))
    decline(`${unit.path} reads ${declaration.file.path} twice, in different ways`, "Make this change by hand.");
  const reader = readerAt(program, unit, declaration);
  const arm = switchArmOf(program, declaration);
  const takes = arm ? reader.takes(arm) : true;
  if (takes === undefined)
    decline(
      `whether ${unit.path} defines it depends on how ${namesOf(arm!.conditional).join(" and ")} is set`,
      "Set the switch in one source, without conditions, then run again.",
    );
  if (
    !takes ||
    readingOfHeader(program, unit, declaration.file, "may").reads(declaration.file, declaration.statement.arm) === never
  )
    return false;
  const isPlain = declaration.storage !== "switched" && declaration.statement.form !== "split";
  return isPlain || takesStorage(asRead(program, declaration, reader));
}

const verdicts = cached((program, declaration: Declaration) =>
  attempt(() => {
    if (declaration.storage === "extern" && isEmptiedByBuild(program, declaration.storageMacro)) return [];
    const names = switchesOf(program, declaration);
    const isUnset = (name: string): boolean => !isSwitch(program, name) && !program.isMacro(name);
    if (!isSource(declaration.file) && names.length > 0 && names.every(isUnset)) return [];
    const units = unitsSeeing(program, declaration.file).filter(
      (unit) => isSource(unit) && turnsOn(program, unit, declaration),
    );
    // A test that includes its subject gets the definition from there.
    return units.filter((unit) => !units.some((other) => other !== unit && viewOf(program, unit).via.has(other)));
  }),
);

/** The sources in which a switched variable is a definition. Declines if that is not the same in every build. */
export function switchersOf(program: Program, declaration: Declaration): CodeFile[] {
  const verdict = verdicts(program, declaration);
  if (verdict instanceof Declined) throw verdict;
  return verdict;
}

/** The one reader of a header for which a line of a build file sets its switch, as `main.o: CFLAGS += -DMAIN` does. */
export function flaggedSource(program: Program, declaration: Declaration): CodeFile | undefined {
  const [name, other] = switchesOf(program, declaration);
  if (name === undefined || other !== undefined || !program.build.macros.has(name)) return undefined;
  const flag = new RegExp(`(-D\\s*|COMPILE_DEFINITIONS\\s+"?)${name}\\b`);
  const lines = buildText(program)
    .split(/\r?\n(?!\t)/)
    .filter((line) => flag.test(line));
  const stemsIn = (line: string): string[] => (line.match(/[\w-]+\.(o|obj|c|cc|cpp)\b/g) ?? [""]).map(stemOf);
  const stems = new Set(lines.flatMap(stemsIn));
  const readers = unitsSeeing(program, declaration.file).filter(({ path }) => stems.has(stemOf(path)));
  return stems.size === 1 && readers.length === 1 ? readers[0] : undefined;
}

export interface PlacedArm {
  readonly file: CodeFile;
  readonly arm: Arm;
}

/** The settings under which a source reads a definition, outermost first: those of the includes, then its own. */
export function armsLeadingTo(
  program: Program,
  declaration: Declaration,
  unit: CodeFile,
  own: Arm | undefined,
): PlacedArm[] {
  const { file } = declaration;
  const reading = readingOfHeader(program, unit, file, "may");
  const { via } = reading.view;
  const given = baseCondition(program, unit);
  const read = reading.reads(file, undefined);
  const arms: PlacedArm[] = [];
  let chain = always;
  // C takes a tentative definition twice, so it does not matter which of the headers loses its own first.
  const hasItToo = (header: CodeFile): boolean =>
    declaration.role === "tentative" &&
    unit.language === "c" &&
    isSameText([declaration], declaredIn(header, declaration.nameId));
  for (let edge = via.get(file); edge; edge = via.get(edge.from)) {
    const { from, include } = edge;
    const { files } = resolve(program, edge, unit);
    if (files.length > 1 && !(files.includes(file) && files.every(hasItToo)))
      decline(
        `${unit.path} may mean another file by ${include.spelling}`,
        "Say which with -I or --compile-commands, or move it by hand.",
      );
    if (!include.atFileScope) decline(`${from.path} includes it inside braces`, "Make this change by hand.");
    if (implies(given, read)) continue;
    arms.unshift(...armChain(include.arm).map((arm) => ({ file: from, arm })));
    chain = and(chain, reading.takes(from, include.arm));
  }
  if (!implies(and(given, read), chain))
    decline(`${unit.path} includes ${file.path} under several conditions`, "Include it there once, then run again.");

  const isNoSetting = ({ file, arm }: PlacedArm): boolean => {
    const names = namesTested(arm);
    const isSelfSet =
      arm.test?.startsWith("!") && program.macrosIn(file).some((one) => one.arm === arm && names.includes(one.name));
    return isSelfSet || names.every((name) => /^__(ASSEMBL(Y|ER)__|cplusplus)$/.test(name));
  };
  const switchArm = switchArmOf(program, declaration);
  const inner = armChain(own).flatMap((arm) => (arm === switchArm ? [] : { file, arm }));
  return [...arms, ...inner].filter((placed) => !isNoSetting(placed));
}
