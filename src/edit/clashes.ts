// Whether names that a translation unit newly sees can change what it means.
import { typesAgree } from "../program/agreement.js";
import { conditionOf, seenFrom } from "../program/conditions.js";
import { definersOf, isSwitched, mayExpandTo } from "../program/definers.js";
import { type CodeFile, type Declaration, holds, isSource } from "../program/file.js";
import { where } from "../program/history.js";
import { namesTested } from "../program/if-tests.js";
import { edgesInto, unitsSeeing } from "../program/includes.js";
import { compatible } from "../program/logic.js";
import type { Program } from "../program/program.js";
import { signatureOf } from "../program/providers.js";
import { baseCondition } from "../program/reach.js";
import { isOwnGuard } from "../program/sight.js";
import { declaratorOf, declaredIn, isDefinition, isExternal, isSymbol, occurrencesIn } from "../program/symbols.js";
import { initializationOf, initializersOf } from "../program/timing.js";
import { meaningOf, type Moment, precedes, viewOf } from "../program/view.js";
import { spellings } from "../program/words.js";
import type { Macro } from "../syntax/facts.js";
import { lookUp } from "../syntax/names.js";
import { checksOf } from "./checked-calls.js";
import { comingAs, comingTo, willSee } from "./pending.js";

const hasCLinkage = ({ traits, file }: Declaration): boolean => traits.has("c-linkage") || file.language === "c";

/** As `STATIC int f()` is, in the builds or the includers that say so. */
function mayBeStatic(program: Program, { storage, storageMacro, file, statement, at }: Declaration): boolean {
  const isIncluded = isSource(file) && edgesInto(program, file).length > 0;
  const words = isIncluded ? spellings(file.text.slice(statement.start, at)) : [];
  if (storage === "switched" && storageMacro) words.push(storageMacro);
  return words.some((word) => mayExpandTo(program, word, "static"));
}

/** Whether a translation unit that has `b` can see `a` too, and mean the same by each. */
function canCoexist(program: Program, a: Declaration, b: Declaration): boolean {
  if (a === b || a.scope !== b.scope)
    return a === b || (a.scope !== "" && b.scope !== "") || isMember(a) || isMember(b);
  if (!compatible(conditionOf(program, a), conditionOf(program, b))) return true;
  const guard = ownGuardOf(program, a);
  if (guard !== undefined && guard === ownGuardOf(program, b)) return true;
  if (a.kind === "tag" && b.kind === "tag") return !isDefinition(a) || !isDefinition(b);
  if (a.kind === "tag" || b.kind === "tag") {
    const isC = a.file.language === "c" && b.file.language === "c";
    return isC || a.statement === b.statement || [a, b].some((one) => one.kind === "tag" && !isDefinition(one));
  }
  if (a.kind !== b.kind || !isSymbol(a) || !isExternal(program, a) || !isExternal(program, b)) return false;
  if (mayBeStatic(program, a) !== mayBeStatic(program, b)) return false;
  // These pass from a declaration to whatever follows it.
  const passes = isDefinition(b)
    ? (["weak", "renamed", "sectioned", "interrupt", "exported"] as const)
    : (["weak", "renamed"] as const);
  if (passes.some((trait) => a.traits.has(trait) && !b.traits.has(trait))) return false;
  const isMixed = a.file.language === "c++" || b.file.language === "c++";
  if (isMixed && hasCLinkage(a) !== hasCLinkage(b) && ![a, b].some((one) => isSource(one.file) && isDefinition(one)))
    return false;
  const hasDefaults = (one: Declaration): boolean => Boolean(declaratorOf(one)?.defaultArguments.length);
  return typesAgree(program, a, b) && !(isMixed && hasDefaults(a) && hasDefaults(b));
}

/** Whether `a` only overloads `b`, and no call in a unit could come to prefer it. */
function isIdleOverload(program: Program, unit: CodeFile, a: Declaration, b: Declaration): boolean {
  const isCpp = (one: Declaration): boolean => one.kind === "function" && !hasCLinkage(one);
  if (!isCpp(a) || !isCpp(b) || a.scope !== b.scope || /^operator\b/.test(a.name)) return false;
  if (signatureOf(a) === signatureOf(b) || typesAgree(program, a, b)) return false;
  const own = declaredIn(unit, a.nameId).find((one) => !one.statement.enclosing && signatureOf(one) === signatureOf(a));
  const couldChange = (file: CodeFile): boolean =>
    occurrencesIn(file, a.name).some(({ start }) => file !== unit || start < (own?.at ?? Infinity));
  return !program.mentioning(a.nameId).some((file) => willSee(program, unit, file) && couldChange(file));
}

/** The test of an `#ifndef` around a declaration that defines it too, so that only the first such is read. */
const ownGuardOf = (program: Program, { statement: { arm } }: Declaration): string | undefined =>
  arm && isOwnGuard(program, arm) ? arm.test : undefined;

const isMember = ({ traits }: Declaration): boolean => traits.has("qualified");

/** In `f(count) int count; {`, a type of that name would make it a prototype. */
const isOldStyleParameter = ({ declarations, text }: CodeFile, name: string): boolean =>
  declarations.some(
    ({ traits, at }) => traits.has("old-style") && text.slice(at, text.indexOf(")", at)).split(/\W+/).includes(name),
  );

/** Whether an operator takes only types that a unit has already, so that its expressions could come to mean it. */
function isIntrudingOperator(program: Program, unit: CodeFile, { name, traits, file, at }: Declaration): boolean {
  if (!/^operator\b/.test(name) || traits.has("qualified")) return false;
  const isNewType = (word: string): boolean => {
    const types = program.named(word).filter(({ kind }) => kind === "tag");
    return types.length > 0 && !types.some((type) => viewOf(program, unit).via.has(type.file));
  };
  return !/^[^;{]*/.exec(file.text.slice(at))![0].split(/\W+/).some(isNewType);
}

/** Whether a unit may expand, after some moment, a macro of a file that leads to a name. */
function expandsLater(program: Program, unit: CodeFile, file: CodeFile, name: string, moment: Moment): boolean {
  const view = viewOf(program, unit);
  const names = new Set([name]);
  for (const next of names) {
    const holders = next === name ? [file] : program.mentioning(next).filter((other) => view.via.has(other));
    if (next !== name && holders.some((other) => isSource(other) || !precedes(view, { file: other, at: 0 }, moment)))
      return true;
    for (const macro of holders.flatMap((other) => program.macrosIn(other)))
      if (macro.body?.includes(next) && !macro.parameters?.includes(next)) names.add(macro.name);
  }
  return false;
}

/** What stops a unit from seeing a declaration, as a clause. Those in `leaving` are about to go. */
export function clashOfDeclaration(
  program: Program,
  unit: CodeFile,
  declaration: Declaration,
  leaving: readonly Declaration[] = [],
): string | undefined {
  const { name, nameId } = declaration;
  const sees = (file: CodeFile | undefined): boolean => file !== undefined && willSee(program, unit, file);
  const macro =
    program.isMacro(nameId) && program.macros(name).find(({ path, body }) => body && sees(program.file(path)));
  if (macro && macro.path !== declaration.file.path) return `${name} is a macro in ${macro.path}`;
  const seen = [
    ...program.named(nameId).filter((other) => sees(other.file)),
    ...comingAs(program, nameId).flatMap(({ header, declaration: other }) => (sees(header) ? other : [])),
  ];
  const isOwnDefinition = (other: Declaration): boolean => other.file === unit && isDefinition(other);
  const isOverload = (other: Declaration): boolean =>
    unit.language === "c++" && other.kind === "function" && !typesAgree(program, declaration, other);
  // The calls that a leaving declaration served could still come to prefer another overload.
  const rival = seen.find(
    (other) =>
      (!leaving.includes(other) || isOverload(other)) &&
      !canCoexist(program, declaration, other) &&
      !isIdleOverload(program, unit, declaration, other),
  );
  if (rival) return `${name} at ${where(declaration)} would clash with the one at ${where(rival)}`;
  if (holds(unit.facts.mentions, nameId) && seen.length > 0 && !seen.some(isOwnDefinition)) {
    const had = seen.flatMap((other) => checksOf(program, other));
    const check = checksOf(program, declaration).find((one) => !had.includes(one));
    if (check) return `${name} at ${where(declaration)} is marked ${check}, so its uses could draw warnings`;
  }
  if (seen.length === 0 && declaration.kind === "typedef" && isOldStyleParameter(unit, name))
    return `the type ${name} would hide a parameter in ${unit.path}`;
  const isUndeclared = seen.length === 0 && declaration.kind === "function" && holds(unit.facts.mentions, nameId);
  if (isUndeclared && occurrencesIn(unit, name).some(({ access }) => access === "call"))
    return `${unit.path} calls ${name} without a declaration, and perhaps with other arguments`;
  return undefined;
}

function clashOfMacro(program: Program, unit: CodeFile, macro: Macro, moment: Moment): string | undefined {
  const id = lookUp(macro.name) ?? -1;
  const holders = program.mentioning(id).filter((file) => willSee(program, unit, file));
  if (holders.length === 0) return undefined;
  const view = viewOf(program, unit);
  const theirs = program.macros(macro.name).filter(({ path }) => holders.some((file) => file.path === path));
  if (theirs.length > 0) {
    const isDefault = macro.arm !== undefined && namesTested(macro.arm).includes(macro.name);
    const isEarlier = ({ path, start }: Macro): boolean =>
      precedes(view, { file: program.file(path)!, at: start }, moment);
    const other = theirs.find((own) => meaningOf(own) !== meaningOf(macro) && !(isDefault && isEarlier(own)));
    return other && `it would redefine ${macro.name}, which ${other.path} defines`;
  }
  const affected = holders.find(
    (file) =>
      isSource(file) ||
      !precedes(view, { file, at: 0 }, moment) ||
      program.named(id).some((declaration) => declaration.file === file) ||
      expandsLater(program, unit, file, macro.name, moment),
  );
  return affected && `its macro ${macro.name} would change ${affected.path}`;
}

/** Whether a header defines this only for includers that ask for it. */
function isDefinedOnRequest(program: Program, definition: Declaration): boolean {
  if (!isSwitched(program, definition)) return false;
  const definers = definersOf(program, definition).map(({ unit }) => unit);
  const asks = (unit: CodeFile): boolean =>
    program
      .macrosIn(unit)
      .some(
        ({ name }) => holds(definition.file.facts.mentions, lookUp(name) ?? -1) || name === definition.storageMacro,
      );
  return unitsSeeing(program, definition.file).some((unit) => !definers.includes(unit) && !asks(unit));
}

/** An unused constant that the compiler keeps still runs its constructor, and needs each symbol that it points to. */
function needsMoreThanBytes(program: Program, variable: Declaration): boolean {
  const isLinked = (one: Declaration): boolean => isSymbol(one) && isExternal(program, one);
  return (
    /^(dynamic|active)$/.test(initializationOf(program, variable).timing) ||
    (initializersOf(program, variable) ?? []).flat().some((word) => program.named(word).some(isLinked))
  );
}

function makesCode(program: Program, declaration: Declaration): boolean {
  const { traits, kind } = declaration;
  if (!isSymbol(declaration) || (!isDefinition(declaration) && declaration.storage !== "static")) return false;
  if (kind === "variable" && !traits.has("template") && !traits.has("fixed-address") && isDefinition(declaration)) {
    const isMadeHere = traits.has("inline") || !isExternal(program, declaration);
    if (isMadeHere && needsMoreThanBytes(program, declaration)) return true;
  }
  if (["inline", "template", "constexpr", "fixed-address"].some((trait) => traits.has(trait as "inline"))) return false;
  if (!isExternal(program, declaration)) {
    const isPlainConstant = kind === "variable" && traits.has("const") && !traits.has("placed") && !traits.has("used");
    return !isPlainConstant && (isDefinition(declaration) || kind === "variable");
  }
  return !isDefinedOnRequest(program, declaration);
}

const harmlessPragma = /^(once|message|mark|(end)?region|warning|(GCC|clang) (diagnostic|system_header)|pack)\b/;

/** What stops a unit from reading one more file at some moment, as a clause. */
export function clashOfFile(
  program: Program,
  unit: CodeFile,
  file: CodeFile,
  moment: Moment,
  leaving: readonly Declaration[],
): string | undefined {
  const { guard, statements, pragmas } = file.facts;
  if (!file.syntax || isSource(file)) return `it would bring in ${file.path}`;
  if (file.language === "c++" && unit.language === "c") return `${file.path} is C++`;
  const doubt = statements.find(({ form, unknownWord }) => form === "doubt" || unknownWord !== undefined);
  if (doubt) return `${where({ file, at: doubt.start })} is not understood`;
  const packs = pragmas.filter(({ text }) => text.startsWith("pack"));
  if (packs.length % 2 === 1 || pragmas.some(({ text }) => !harmlessPragma.test(text)))
    return `a pragma in ${file.path} would apply to it`;
  if (file.language === "c++" && /^\s*using\s+namespace\b/m.test(file.text))
    return `a using-directive in ${file.path} would apply to it`;
  const sharer =
    guard && program.mentioning(guard.name).find((other) => other !== file && willSee(program, unit, other));
  if (sharer) return `${sharer.path} uses the guard of ${file.path}`;

  for (const macro of program.macrosIn(file)) {
    const clash = clashOfMacro(program, unit, macro, moment);
    if (clash) return clash;
  }
  for (const declaration of [...file.declarations, ...comingTo(program, file)]) {
    if (declaration.statement.enclosing) continue;
    if (declaration.file === file && !leaving.includes(declaration) && makesCode(program, declaration))
      return `it would get a copy of ${declaration.name} from ${file.path}`;
    if (isIntrudingOperator(program, unit, declaration))
      return `${declaration.name} at ${where(declaration)} could apply to its expressions`;
    const clash = clashOfDeclaration(program, unit, declaration, leaving);
    if (clash) return clash;
  }
  return undefined;
}

/** What stops a source from reading some files that it has so far read only in some configurations. */
export function clashOfOwnNames(
  program: Program,
  unit: CodeFile,
  files: ReadonlySet<CodeFile>,
  leaving: readonly Declaration[],
): string | undefined {
  const view = viewOf(program, unit);
  const isNew = (file: CodeFile | undefined): boolean =>
    file !== undefined &&
    files.has(file) &&
    view.via.has(file) &&
    seenFrom(program, unit, [file], baseCondition(program, unit)) === undefined;
  const macroOf = (name: string, meaning?: string): Macro | undefined =>
    program.macros(name).find((macro) => macro.body && meaningOf(macro) !== meaning && isNew(program.file(macro.path)));
  const ids = new Set([...files].map(({ id }) => id));
  for (const own of unit.declarations) {
    if (leaving.includes(own)) continue;
    const rival = program
      .namedIn(own.nameId, (id) => ids.has(id))
      .find((other) => files.has(other.file) && !canCoexist(program, other, own) && isNew(other.file));
    if (rival) return `${own.name} at ${where(rival)} would clash with the one at ${where(own)}`;
    const macro = macroOf(own.name);
    if (macro) return `${own.name} is a macro in ${macro.path}`;
  }
  for (const own of program.macrosIn(unit)) {
    const macro = own.body && macroOf(own.name, meaningOf(own));
    if (macro) return `${macro.path} would redefine ${own.name}`;
  }
  return undefined;
}
