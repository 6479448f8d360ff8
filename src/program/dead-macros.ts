// What is left of an `EXTERN` idiom when no declaration uses it any more.
import type { Conditional, Macro } from "../syntax/facts.js";
import { tokenize } from "../syntax/tokens.js";
import { groupBy, once } from "./cache.js";
import { conditionAt } from "./conditions.js";
import { armChain, type CodeFile, contains, isSource, type Place } from "./file.js";
import { originalOf } from "./history.js";
import { isExternMacro, isInitMacro, isPlainExtern, namesOf } from "./idioms.js";
import { mayReach, unitsSeeing } from "./includes.js";
import { never } from "./logic.js";
import { folderOf } from "./paths.js";
import type { Program } from "./program.js";
import { dependsOnSwitch, isSwitch } from "./switches.js";
import { tokensOf } from "./words.js";

/** The `#define`s and `#undef`s of a macro that nothing uses. Its place is the first of them. */
export interface DeadMacro extends Place {
  readonly name: string;
  readonly directives: readonly { readonly file: CodeFile; readonly macro: Macro }[];
}

/** One file's directives for one name, which stay or go together. */
interface Holding {
  readonly file: CodeFile;
  readonly name: string;
  readonly macros: readonly Macro[];
}

const definesExtern = /#[ \t]*define[ \t]+\w+(\([^)]*\))?[ \t]+extern\b|#[ \t]*define[ \t]+\w+\([^)]*\)[ \t]+=|#[ \t]*define[ \t]+\w*INIT\w*\([^)]*\)[ \t]*\r?$/m; // prettier-ignore
const mayDefine = new WeakMap<CodeFile, boolean>();

function idiomMacrosIn(program: Program, file: CodeFile): string[] {
  if (!mayDefine.has(file)) mayDefine.set(file, file.syntax !== undefined && definesExtern.test(file.text));
  if (!mayDefine.get(file)) return [];
  const arms = program.macrosIn(file).flatMap(({ name, arm }) => (arm && isExternMacro(program, name) ? arm : []));
  // Beside an EXTERN, a macro that is its argument or nothing is an INIT(= …) by another name.
  const passesOn = (macros: readonly Macro[]): boolean =>
    macros.some(({ parameters, body, arm }) => parameters && body?.length === 0 && arm && arms.includes(arm)) &&
    macros.some(({ parameters, body }) => parameters?.length === 1 && body?.join() === parameters[0]);
  const isOurs = (name: string): boolean => {
    if (isInitMacro(program, name))
      return isSwitch(program, name) || program.macros(name).some(({ arm }) => arm && arms.includes(arm));
    if (!isExternMacro(program, name)) return passesOn(program.macros(name));
    return isSwitch(program, name) || (isPlainExtern(program, file, name) && /ext|global/i.test(name));
  };
  return [...new Set(program.macrosIn(file).map(({ name }) => name))].filter(isOurs);
}

const conditionalsOf = ({ facts }: CodeFile): Conditional[] => [...new Set(facts.arms.map((arm) => arm.conditional))];

/** The switches whose tests this run has taken out of a file. The C library has its own use for some. */
function untestedIn(file: CodeFile): string[] {
  if (!file.revision) return [];
  const original = originalOf(file);
  const tested = new Set(conditionalsOf(file).flatMap(namesOf));
  const isIdiomatic = ({ arms, endif }: Conditional): boolean =>
    /\bextern\b|#\s*define|^\s*=/m.test(original.text.slice(arms[0]!.start, endif.start)) ||
    (!isSource(file) &&
      original.declarations.some(({ kind, at }) => kind === "variable" && arms.some((arm) => contains(arm, at))));
  return conditionalsOf(original)
    .filter((conditional) => namesOf(conditional).some((name) => !tested.has(name)) && isIdiomatic(conditional))
    .flatMap(namesOf)
    .filter((name) => !tested.has(name) && !/^_\w+_SOURCE|^N?DEBUG$|^_?UNICODE$/.test(name));
}

/** Where a file names a macro, other than to define or undefine it. */
function mentionsIn(file: CodeFile, name: string): number[] {
  if (!file.syntax) return [-1];
  return tokensOf(file).flatMap(({ kind, text, start }) => {
    if (kind !== "directive") return kind === "identifier" && text === name ? start : [];
    const words = text.includes(name) ? tokenize(text.slice(1)).map((token) => token.text) : [];
    return words.includes(name, ["define", "undef"].includes(words[0]!) ? 2 : 1) ? start : [];
  });
}

/** Whether a file's definitions of a macro may be in force in another file. */
function mayServe(program: Program, { file, name, macros }: Holding, user: CodeFile): boolean {
  if (user === file) return true;
  const [first, last] = [macros[0]!, macros.at(-1)!];
  const isPrivate = first.body && !last.body && !last.arm && file.facts.includes.every((one) => one.end < first.start);
  if (isPrivate && !program.macros(name).some(({ path, body }) => body && isSource(program.file(path) ?? file)))
    return false;
  const readers = new Set(unitsSeeing(program, user));
  if (readers.size > 0) return unitsSeeing(program, file).some((unit) => readers.has(unit));
  const hasItsOwn = program.macrosIn(user).some((macro) => macro.name === name && macro.body);
  return mayReach(program, user, new Set([file])) || (!hasItsOwn && folderOf(user.path) === folderOf(file.path));
}

/** The macros of an `EXTERN` idiom that nothing uses, and the switches that nothing tests any more. */
export const deadIdiomMacros = once((program): readonly DeadMacro[] => {
  const macros = new Set(program.files.flatMap((file) => idiomMacrosIn(program, file)));
  const switches = new Set(program.files.flatMap(untestedIn));
  const isFormerSwitch = ({ file, macros: own }: Holding): boolean =>
    isSource(file) || own.every(({ body, arm }) => !body || dependsOnSwitch(program, arm));
  const dead = new Set<Holding>();
  for (const name of new Set([...macros, ...switches])) {
    for (const [path, own] of groupBy(program.macros(name), (macro) => macro.path)) {
      const file = program.file(path);
      const holding = file && !file.readOnly && { file, name, macros: own };
      if (holding && (macros.has(name) || isFormerSwitch(holding))) dead.add(holding);
    }
  }

  const mentions = new Map(
    [...new Set([...dead].map(({ name }) => name))].map((name) => [
      name,
      program.mentioning(name).map((file) => ({
        file,
        places: mentionsIn(file, name).filter((at) => conditionAt(program, { file, at }) !== never),
      })),
    ]),
  );
  /** A test is no use if all that depends on it is dead too. */
  const isIdle = (file: CodeFile, at: number): boolean => {
    const conditional = file.facts.arms.find(({ directive }) => directive.start === at)?.conditional;
    if (!conditional) return false;
    const own = [...dead].flatMap((holding) => (holding.file === file ? holding.macros : []));
    const inner = file.facts.arms.filter((arm) => armChain(arm).some((link) => link.conditional === conditional));
    const gone = [...own, ...inner.flatMap((arm) => [arm.directive, arm.conditional.endif])];
    const tokens = tokenize(file.text, { start: at, end: conditional.endif.end });
    return (
      own.some(({ arm }) => arm && inner.includes(arm)) &&
      tokens.every(({ kind, start }) => kind === "comment" || gone.some((span) => contains(span, start)))
    );
  };
  const isUsed = (holding: Holding): boolean =>
    mentions
      .get(holding.name)!
      .some(({ file, places }) => places.some((at) => !isIdle(file, at)) && mayServe(program, holding, file));
  // An #undef that goes must not let a definition that stays meet another.
  const isBesideLive = (holding: Holding): boolean =>
    holding.macros.some(({ body }) => !body) &&
    program.macros(holding.name).some(({ path, body, name }) => {
      const file = program.file(path);
      if (!file || !body || [...dead].some((other) => other.file === file && other.name === name)) return false;
      const own = program.macrosIn(file).filter((macro) => macro.name === name);
      return mayServe(program, { file, name, macros: own }, holding.file);
    });
  for (let size = -1; size !== dead.size;) {
    size = dead.size;
    for (const holding of dead) if (isUsed(holding) || isBesideLive(holding)) dead.delete(holding);
  }

  return [...groupBy(dead, ({ name }) => name)].map(([name, holdings]) => {
    const directives = holdings.flatMap(({ file, macros: own }) => own.map((macro) => ({ file, macro })));
    const first = directives.find(({ macro }) => macro.body) ?? directives[0]!;
    return { name, file: first.file, at: first.macro.start, directives };
  });
});
