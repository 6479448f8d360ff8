// The ways in which one header gives one source definitions and the others declarations.
import type { Arm, Conditional, Macro, Span } from "../syntax/facts.js";
import { cached, once, remember } from "./cache.js";
import { conditionOfArm } from "./conditions.js";
import { mayExpandTo, switchName } from "./definers.js";
import { armChain, type CodeFile, type Declaration, isSource } from "./file.js";
import { namesTested } from "./if-tests.js";
import { unitsSeeing } from "./includes.js";
import { compatible } from "./logic.js";
import type { Program } from "./program.js";
import { isSwitch } from "./switches.js";
import { declaredIn, definesSymbol, isDefinition, isExternal, isSymbol } from "./symbols.js";
import { viewOf } from "./view.js";

/** Whether a build file has `-DEXTERN=`. */
export const isEmptiedByBuild = (program: Program, name: string | undefined): boolean =>
  name !== undefined && (program.build.macros.get(name)?.includes("") ?? false);

/** Whether a macro is `extern` by one definition and not by another. */
export const isExternMacro = cached((program, name: string): boolean => {
  const bodies = program.macros(name).flatMap(({ body }) => (body ? [body] : []));
  const isExtern = (body: readonly string[]): boolean =>
    body.includes("extern") ||
    body.some((token) => token !== name && program.isMacro(token) && mayExpandTo(program, token, "extern"));
  const leadsOn = (token: string): boolean =>
    program.macros(token).some(({ body }) => body?.length === 0) && mayExpandTo(program, token, "extern");
  return (
    bodies.some(isExtern) &&
    (isEmptiedByBuild(program, name) || bodies.some((body) => !isExtern(body) || body.some(leadsOn)))
  );
});

/** Whether a macro is like `INIT(…)`: nothing by one definition, and an initializer by another. */
export const isInitMacro = cached((program, name: string): boolean => {
  const macros = program.macros(name).filter(({ parameters, body }) => parameters && body);
  const initializes = ({ body }: Macro): boolean => body![0] === "=" || (body!.length > 0 && /init/i.test(name));
  return macros.some(({ body }) => body!.length === 0) && macros.some(initializes);
});

/** The definitions of a macro that any reader of a file may have read. */
function definitionsAround(program: Program, file: CodeFile, name: string): Macro[] {
  const units = unitsSeeing(program, file);
  return program.macros(name).filter(({ path, body }) => {
    const home = program.file(path);
    return body && (!home || home === file || units.some((unit) => viewOf(program, unit).via.has(home)));
  });
}

const plainness = cached<CodeFile, Map<string, boolean>>(() => new Map<string, boolean>());

/** Whether a macro stands for `extern` or for nothing wherever a file is read, and never for anything else. */
export function isPlainExtern(program: Program, file: CodeFile, name: string, depth = 0): boolean {
  return remember(plainness(program, file), name, () => {
    const isPlain = ({ parameters, body }: Macro): boolean =>
      !parameters &&
      body!.every((token) => token === "extern" || (depth < 4 && isPlainExtern(program, file, token, depth + 1)));
    if (!program.isMacro(name)) return false;
    const all = program.macros(name).filter(({ body }) => body);
    return all.every(isPlain) || definitionsAround(program, file, name).every(isPlain);
  });
}

export const namesOf = ({ arms }: Conditional): string[] => [...new Set(namesTested(arms.at(-1)!))];

/** The arm of a conditional that holds a declaration, at any depth. */
export const armOf = ({ statement }: Declaration, conditional: Conditional): Arm | undefined =>
  armChain(statement.arm).find((arm) => arm.conditional === conditional);

const heldBy = cached((_, file: CodeFile) => {
  const held = new Map<Conditional, Declaration[]>();
  for (const one of file.declarations) {
    if (!isSymbol(one) || one.statement.enclosing) continue;
    for (const { conditional } of armChain(one.statement.arm))
      remember(held, conditional, (): Declaration[] => []).push(one);
  }
  return held;
}, 1_000);

/** The variables and functions that a conditional declares or defines. */
export const symbolsIn = (program: Program, file: CodeFile, conditional: Conditional): readonly Declaration[] =>
  heldBy(program, file).get(conditional) ?? [];

/** What the other arm of a conditional says of the same symbol, in the same configurations. */
export function twinsOf(program: Program, one: Declaration, conditional: Conditional): Declaration[] {
  const inner = (other: Declaration): number =>
    conditionOfArm(program, one.file, other.statement.arm, armOf(other, conditional));
  return declaredIn(one.file, one.nameId).filter(
    (other) =>
      other.kind === one.kind &&
      other.scope === one.scope &&
      !other.statement.enclosing &&
      ![undefined, armOf(one, conditional)].includes(armOf(other, conditional)) &&
      compatible(inner(one), inner(other)),
  );
}

const isExternDeclaration = ({ role, storage }: Declaration): boolean => role === "declaration" && storage === "extern";

/** The sources that set a switch for a header that they read. */
const settersOf = (program: Program, header: CodeFile, name: string): CodeFile[] =>
  program
    .macros(name)
    .flatMap(({ path, body }) => (body && program.file(path)) || [])
    .filter((file) => isSource(file) && viewOf(program, file).via.has(header));

/** Whether some source gives a switch to an `EXTERN`, or to a definition that has a twin. */
const isProvenSwitch = cached((program, name: string): boolean =>
  program.mentioning(name).some(
    (file) =>
      file.role === "header" &&
      file.facts.arms.some((arm) => {
        if (!namesTested(arm).includes(name)) return false;
        const { conditional } = arm;
        return (
          program.macrosIn(file).some((macro) => macro.arm === arm && isExternMacro(program, macro.name)) ||
          symbolsIn(program, file, conditional).some((one) => hasTwin(program, one, conditional))
        );
      }),
  ),
);

const hasTwin = (program: Program, one: Declaration, conditional: Conditional): boolean =>
  one.kind === "variable" &&
  isDefinition(one) &&
  one.storage !== "static" &&
  twinsOf(program, one, conditional).some(isExternDeclaration);

function isIdiom(program: Program, header: CodeFile, conditional: Conditional): boolean {
  const { arms } = conditional;
  const held = symbolsIn(program, header, conditional);
  const variables = held.filter(({ kind, storage }) => kind === "variable" && storage !== "static");
  if (arms.length > 2 || arms[1]?.test !== undefined || (held.length > 0 && variables.length === 0)) return false;
  if (variables.length === 0 && !header.revision) return false;
  const names = namesOf(conditional);
  // The implementation of a single-header library is no fault.
  if (names.length === 0 || names.some((name) => /IMPLEMENTATION|_IMPL_*$|^__(cplusplus|ASSEMBL)/.test(name)))
    return false;
  const isFlag = (name: string): boolean => !program.isMacro(name) && switchName.test(name);
  if (!names.every((name) => isSwitch(program, name) || isFlag(name))) return false;
  if (variables.some((one) => hasTwin(program, one, conditional))) return true;
  if (held.some((one) => one.kind === "function" && isDefinition(one))) return false;

  const isPaired = (one: Declaration, setter: CodeFile): boolean =>
    isDefinition(one) ? declaredIn(header, one.nameId).some(isExternDeclaration) : definesSymbol(setter, one.nameId);
  return names.some((name) =>
    settersOf(program, header, name).some(
      (setter) =>
        switchName.test(name) || variables.some((one) => isPaired(one, setter)) || isProvenSwitch(program, name),
    ),
  );
}

/** The outermost conditionals of a header by which a switch chooses between definitions and declarations. */
export const switchedConditionals = cached((program, header: CodeFile): readonly Conditional[] => {
  const found: Conditional[] = [];
  for (const conditional of new Set(header.facts.arms.map((arm) => arm.conditional))) {
    const isInner = armChain(conditional.parent).some((arm) => found.includes(arm.conditional));
    if (!isInner && isIdiom(program, header, conditional)) found.push(conditional);
  }
  return found;
});

/** The arm of such a conditional that holds a declaration. */
export function switchArmOf(program: Program, { file, statement }: Declaration): Arm | undefined {
  if (!statement.arm || isSource(file)) return undefined;
  return armChain(statement.arm).find(
    (arm) => statement.end <= arm.end && switchedConditionals(program, file).includes(arm.conditional),
  );
}

function isMarked(program: Program, one: Declaration): boolean {
  const { storageMacro: macro, kind, file, traits } = one;
  if (one.storage !== "switched" || traits.has("inline")) return false;
  if (macro === undefined) return kind === "variable" && one.statement.form === "split";
  if (isInitMacro(program, macro)) return kind === "variable";
  if (!isExternMacro(program, macro)) return false;
  // What may be `static` too, or marks a library's interface, is no such idiom.
  if (kind === "variable") return isSwitch(program, macro) || isPlainExtern(program, file, macro) || isCall(macro);
  return isPlainExtern(program, file, macro) && (isSwitch(program, macro) || /ext|global/i.test(macro));

  function isCall(name: string): boolean {
    return program.macros(name).some(({ parameters }) => parameters);
  }
}

/** The `EXTERN` in front of a type that declares no variable, where it means nothing. */
export function idleExternOf(program: Program, { kind, file, statement, at }: Declaration): Span | undefined {
  if (
    kind !== "tag" ||
    statement.form !== "plain" ||
    statement.declarations.find((one) => one.kind === "tag")?.at !== at
  )
    return undefined;
  const { start } = statement;
  const word = /^(?!template|typedef)\w+(?=\s+(?:struct|union|enum|class)\b)/.exec(file.text.slice(start, at))?.[0];
  if (word === undefined || !program.isMacro(word) || (statement.declarations as readonly Declaration[]).some(isSymbol))
    return undefined;
  const isIdiomatic = isExternMacro(program, word) && (isSwitch(program, word) || /ext|global/i.test(word));
  return isIdiomatic && isPlainExtern(program, file, word) ? { start, end: start + word.length } : undefined;
}

/** Each declaration that an `EXTERN` marks, and each variable that a header defines behind a switch. */
export const switchedDeclarations = once((program): readonly Declaration[] =>
  program.declarations.filter((one) => {
    if (!isSymbol(one)) return idleExternOf(program, one) !== undefined;
    if (one.storage === "extern" && isEmptiedByBuild(program, one.storageMacro))
      return (
        !one.traits.has("inline") && isPlainExtern(program, one.file, one.storageMacro!) && one.file.role === "header"
      );
    if (one.storage !== "switched" && (one.kind !== "variable" || !isDefinition(one))) return false;
    const { storageMacro, file } = one;
    const mayBeStatic = (name: string): boolean =>
      mayExpandTo(program, name, "static") && !isPlainExtern(program, file, name);
    if (storageMacro !== undefined && mayBeStatic(storageMacro)) return false;
    if (isMarked(program, one)) return true;
    return one.storage !== "switched" && switchArmOf(program, one) !== undefined && isExternal(program, one);
  }),
);
