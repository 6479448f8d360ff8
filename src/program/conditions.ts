import type { Arm } from "../syntax/facts.js";
import { lookUp } from "../syntax/names.js";
import { evaluate } from "./arithmetic.js";
import { cached, once, remember } from "./cache.js";
import { armAt, type CodeFile, type Declaration, isSource, type Place } from "./file.js";
import { type MacroKnowledge, takenWhen } from "./if-tests.js";
import { type Edge, edgesOf, mayRead, resolve } from "./includes.js";
import { always, and, atLeastAnyOf, atom, type Condition, implies, never } from "./logic.js";
import type { Program } from "./program.js";
import { spellings } from "./words.js";

/** What `-D` and `-U` settle. Nothing else is settled, since users turn a header's settings on and off. */
const stated = once(({ workspace: { settings } }) => {
  const values = new Map<string, string | undefined>();
  for (const define of settings.defines) values.set(/^\w*/.exec(define)![0], /=(.*)/s.exec(define)?.[1] ?? "1");
  for (const name of settings.undefines) values.set(name, undefined);
  return values;
});

/** What a file's `#if`s can rely on in every translation unit. */
export const knowledgeIn = cached((program, file: CodeFile): MacroKnowledge => {
  const values = stated(program);
  const own = new Set(isSource(file) ? program.workspace.macros.namesIn(file.path) : []);
  const identity = (name: string): string => (own.has(lookUp(name) ?? -1) ? `${name} in ${file.path}` : name);
  return {
    identity,
    defined(name) {
      if (name === "__cplusplus" && isSource(file)) return file.language === "c++" ? always : never;
      if (identity(name) !== name || !values.has(name)) return atom(`defined ${identity(name)}`);
      return values.get(name) === undefined ? never : always;
    },
    value(name) {
      if (identity(name) !== name || !values.has(name)) return undefined;
      return evaluate(spellings(values.get(name) ?? "0"));
    },
  };
});

const armConditions = once(() => new Map<Arm, Condition>());

/** When an arm is taken, given that its file is read and that `within` is taken. */
export function conditionOfArm(program: Program, file: CodeFile, arm: Arm | undefined, within?: Arm): Condition {
  if (!arm || arm === within) return always;
  const own = remember(armConditions(program), arm, () => takenWhen(arm, knowledgeIn(program, file)));
  return and(own, conditionOfArm(program, file, arm.conditional.parent, within));
}

export const conditionOf = (program: Program, { file, statement }: Declaration): Condition =>
  conditionOfArm(program, file, statement.arm);

export const conditionAt = (program: Program, { file, at }: Place): Condition =>
  conditionOfArm(program, file, armAt(file, at));

/**
 * The offset in `from` after which, whenever `given` holds, it has read something that `isGoal` accepts: a file of
 * the tree, or an include of a file outside it. Nothing if that is not certain.
 */
function sureFrom(
  program: Program,
  from: CodeFile,
  given: Condition,
  isGoal: (target: CodeFile | Edge) => boolean,
  unit = from,
): number | undefined {
  const known = new Map<CodeFile, boolean>();
  const leads = (file: CodeFile): boolean => {
    if (isGoal(file)) return true;
    if (known.has(file)) return known.get(file)!;
    known.set(file, false);
    const result = offsetIn(file) !== undefined;
    known.set(file, result);
    return result;
  };
  const offsetIn = (file: CodeFile): number | undefined => {
    let reached = never;
    for (const edge of edgesOf(program, file)) {
      if (!edge.include.atFileScope) continue;
      const { files } = resolve(program, edge, unit);
      if (!(files.length === 0 ? isGoal(edge) : files.every(leads))) continue;
      reached = atLeastAnyOf([reached, conditionOfArm(program, file, edge.include.arm)]);
      if (implies(given, reached)) return Math.max(edge.include.end, 0);
    }
    return undefined;
  };
  known.set(from, false);
  return offsetIn(from);
}

/** The offset in `from` after which it has surely read one of some files. */
export function seenFrom(
  program: Program,
  from: CodeFile,
  files: readonly CodeFile[],
  given: Condition,
  unit = from,
): number | undefined {
  if (from === unit && program.has(unit) && !files.some((file) => mayRead(program, unit, file))) return undefined;
  const goals = new Set<CodeFile | Edge>(files);
  return sureFrom(program, from, given, (target) => goals.has(target), unit);
}

/** Whether a unit surely includes a header outside the tree whose spelling passes a test. */
export const includesOutside = (
  program: Program,
  unit: CodeFile,
  test: (spelling: string) => boolean,
  given: Condition,
): boolean =>
  sureFrom(program, unit, given, (target) => "include" in target && test(target.include.spelling)) !== undefined;
