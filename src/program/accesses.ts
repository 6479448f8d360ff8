// Each place that names a global, and whether a call could take its place.
import type { Occurrence, Type } from "../syntax/anatomy.js";
import { shadows } from "../syntax/occurrences.js";
import { isLibraryName } from "./c-library.js";
import { decline } from "./declined.js";
import { expressionsOf, isAssignment, isStep, type Write } from "./expressions.js";
import { type CodeFile, contains, type Declaration, isSource } from "./file.js";
import { where } from "./history.js";
import { unitsSeeing } from "./includes.js";
import { mayBeMember } from "./locality.js";
import type { Program } from "./program.js";
import { declaratorOf, declaredIn, isExternal, occurrencesIn } from "./symbols.js";
import { type Use, usesOf } from "./uses.js";

export interface Access {
  readonly file: CodeFile;
  readonly occurrence: Occurrence;
  /** Nothing for a read. */
  readonly write: Write | undefined;
  /** Why a call cannot take its place, as a clause. */
  readonly obstacle: string | undefined;
}

/** Whether an occurrence acts on the variable, and not on what it points to. */
const isDirect = ({ path, dereferences }: Occurrence): boolean =>
  dereferences === 0 && !path.some((step) => step !== "member");

const changes = (one: Occurrence): boolean => isDirect(one) && (one.access === "write" || one.access === "update");

/** Whether a macro may do more with an argument than read its value. */
function needsObject(program: Program, macro: string, argument: number, depth = 0): boolean {
  return program.macros(macro).some(({ parameters, body = [], variadic }) => {
    if (depth > 6) return true;
    if (!parameters) return body.some((word) => word !== macro && needsObject(program, word, argument, depth + 1));
    const parameter = parameters[variadic ? Math.min(argument, parameters.length - 1) : argument];
    const passesOn = (word: string): boolean =>
      word !== macro &&
      program.macros(word).some((inner) => inner.parameters?.some((_, i) => needsObject(program, word, i, depth + 1)));
    return body.some((word, at) => {
      if (word !== parameter) return false;
      const before = body.slice(0, at).findLastIndex((other) => other !== "(");
      const after = body.slice(at + 1).find((other) => other !== ")");
      const isAddress =
        body[before] === "&" &&
        !/[\w\]]$/.test(body[before - 1] ?? "") &&
        !(body[before - 1] === ")" && parameters.includes(body[before - 2] ?? ""));
      const isSpelled =
        /^(#|\.|->)$/.test(body[at - 1] ?? "") || after === "##" || (body[at - 1] === "##" && body[at - 2] !== ",");
      return (
        isAddress ||
        isSpelled ||
        isStep(body[before]) ||
        isStep(after) ||
        isAssignment(after) ||
        body[before]?.startsWith('"') ||
        body.some(passesOn)
      );
    });
  });
}

/** Whether a C++ function may bind a reference to an argument. */
function mayBind(program: Program, callee: string, argument: number): boolean {
  const functions = program.named(callee).filter(({ kind }) => kind === "function");
  if (functions.length === 0)
    return !isLibraryName(callee) && !program.isMacro(callee) && !/^(min|max|to_string|assert)$/.test(callee);
  const binds = (type: Type | undefined): boolean =>
    type?.kind !== "function" || type.parameters?.[argument]?.kind === "reference";
  return functions.some((one) => binds(declaratorOf(one)?.type));
}

/** Why an occurrence needs the object itself wherever it stands, as a clause. */
function needOfObject(program: Program, file: CodeFile, one: Occurrence): string | undefined {
  const place = where({ file, at: one.start });
  if (one.context === "doubt") return `${place} names it in code that is not understood`;
  if (!isDirect(one)) return undefined;
  if (one.access === "address") return `its address is taken at ${place}`;
  const [call] = one.calls;
  return file.language === "c++" &&
    call?.whole &&
    one.access === "value" &&
    mayBind(program, call.callee, call.argument)
    ? `${call.callee || "a call"} may take it by reference at ${place}`
    : undefined;
}

/** The functions and macros that may change a variable. */
interface Writers {
  readonly names: ReadonlySet<string>;
  /** Some may be called through a pointer or an object. */
  readonly escapes: boolean;
}

function writersOf(program: Program, found: readonly { file: CodeFile; occurrence: Occurrence }[]): Writers {
  const holderOf = ({ macro, statement }: Occurrence): string[] =>
    macro
      ? [macro]
      : (statement?.declarations.filter(({ kind }) => kind === "function" || kind === "tag").map(({ name }) => name) ??
        []);
  const mayChange = (one: Occurrence): boolean =>
    changes(one) || one.calls.some(({ callee, argument }) => needsObject(program, callee, argument));
  const names = new Set(found.flatMap(({ occurrence }) => (mayChange(occurrence) ? holderOf(occurrence) : [])));
  let escapes = false;
  for (const name of names) {
    escapes ||= program.named(name).some(({ kind, traits }) => kind === "tag" || traits.has("qualified"));
    for (const one of program.mentioning(name).flatMap((file) => occurrencesIn(file, name))) {
      escapes ||= one.access !== "call" && !program.isMacro(name);
      for (const holder of holderOf(one)) names.add(holder);
    }
  }
  return { names, escapes };
}

function obstacleAt(
  program: Program,
  file: CodeFile,
  one: Occurrence,
  name: string,
  writers: Writers,
): string | undefined {
  const place = where({ file, at: one.start });
  if (one.macro !== undefined && changes(one)) return `the macro ${one.macro} changes it at ${place}`;
  if (one.macro === undefined && one.context !== "code" && one.access !== "unevaluated")
    return `${place} needs it before the program starts`;
  const isUnknownMacro = (callee: string): boolean =>
    /^([A-Z][A-Z\d_]+|va_\w+|_*asm_*)$/.test(callee) && !program.isMacro(callee) && program.named(callee).length === 0;
  const taker = one.calls.find(({ callee, argument, whole }) =>
    isUnknownMacro(callee) ? whole && isDirect(one) : needsObject(program, callee, argument),
  );
  if (taker) return `${taker.callee} may do more than read it at ${place}`;
  const isInClass = one.statement?.declarations.some(({ kind, traits }) => kind === "tag" || traits.has("qualified"));
  if (file.language === "c++" && isInClass && mayBeMember(program, file, name))
    return `${place} may mean a member of that name`;

  if (one.macro !== undefined)
    return writers.names.has(one.macro) ? `the macro ${one.macro} may also change it` : undefined;

  const code = expressionsOf(file);
  const index = code.indexAt(one.start);
  if (changes(one)) {
    const write = one.path.length === 0 && one.operand.start === one.start ? code.writeAt(index) : undefined;
    const isOdd = ({ kind, text }: Write["value"][number], i: number): boolean =>
      kind === "directive" ||
      (i === 0 && text === "{") ||
      (text === "<" && file.language === "c++" && code.text(code.indexAt(write!.end)) === ",") ||
      program.macros(text).some(({ body }) => body?.includes(";"));
    if (!write || write.value.some(isOdd)) return `${place} changes it in a way that a setter cannot`;
    if (write.isPostfix && !write.isDiscarded) return `${place} uses the value that it had before ${write.operator}`;
    if (write.operator === "=" && write.isDiscarded) return undefined;
  }
  if (one.access === "unevaluated") return undefined;
  for (const at of code.unsequencedWith(index)) {
    const callee = code.text(at);
    const isCall =
      code.text(at + 1) === "(" && /[\w)\]]$/.test(callee) && !/^(return|sizeof|if|while|switch|for)$/.test(callee);
    const isKnown =
      isLibraryName(callee) || program.isMacro(callee) || program.named(callee).some(({ kind }) => kind === "function");
    if (writers.names.has(callee) || (writers.escapes && isCall && !isKnown))
      return `a call in the same expression may change it at ${place}, and their order is the compiler's choice`;
  }
  return undefined;
}

/** Why a macro that reads a variable cannot call its getter, going by the places that expand the macro. */
function obstacleInExpansions(
  program: Program,
  uses: readonly Use[],
  name: string,
  writers: Writers,
): string | undefined {
  for (const { file, at, through } of uses) {
    const site = through.at(-1)!;
    if (through.some((one) => changes(one) || (isDirect(one) && one.access === "address")))
      return `a macro changes it, or takes its address, at ${where({ file, at })}`;
    if (shadows(file.syntax!, file.facts, name).some((span) => contains(span, at)))
      return `a macro means a local by that name at ${where({ file, at })}`;
    const obstacle = needOfObject(program, file, site) ?? obstacleAt(program, file, site, name, writers);
    if (obstacle) return obstacle;
  }
  return undefined;
}

/** Every place that names a global, given all its declarations. Declines if anything needs the object itself. */
export function accessesTo(program: Program, declarations: readonly Declaration[]): Access[] {
  const [{ name, nameId }] = declarations as [Declaration];
  const refuse = (cause: string): never => decline(cause, "Change that use by hand, then run again.");
  if (program.build.linkerNames.has(name)) refuse("a link flag names it");
  const units = new Set(declarations.flatMap(({ file }) => unitsSeeing(program, file)));
  const found = program.mentioning(nameId).flatMap((file) => {
    if (!file.syntax) refuse(`${file.path} names it`);
    const other = declaredIn(file, nameId).find((one) => one.kind !== "tag" && !declarations.includes(one));
    const isInSight = unitsSeeing(program, file).some((unit) => units.has(unit));
    if (other && isInSight && (!isSource(file) || other.scope || isExternal(program, other)))
      refuse(`${where(other)} has the same name`);
    if (other || !(isInSight || declarations.some((one) => one.file === file))) return [];
    return occurrencesIn(file, name).map((occurrence) => ({ file, occurrence }));
  });
  const uses = usesOf(program, declarations);
  const pasted = uses.find(({ spelled }) => !spelled);
  if (pasted) refuse(`a macro may paste its name together at ${where(pasted)}`);
  for (const { file, occurrence } of found) {
    const need = needOfObject(program, file, occurrence);
    if (need) refuse(need);
  }
  const writers = writersOf(program, found);
  return found.map(({ file, occurrence }) => {
    const expansions = uses.filter(
      ({ spelled }) => occurrence.macro && spelled!.file === file && spelled!.occurrence.start === occurrence.start,
    );
    const obstacle =
      obstacleAt(program, file, occurrence, name, writers) ??
      obstacleInExpansions(
        program,
        expansions.filter(({ through }) => through.length > 0),
        name,
        writers,
      );
    const code = expressionsOf(file);
    const write = changes(occurrence) && !obstacle ? code.writeAt(code.indexAt(occurrence.start)) : undefined;
    return { file, occurrence, write, obstacle };
  });
}
