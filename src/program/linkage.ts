// Functions that C and C++ know by different names, for want of `extern "C"` in a header.
import type { Type } from "../syntax/anatomy.js";
import { conditionOf } from "./conditions.js";
import { hasCLinkage } from "./enclosure.js";
import { type CodeFile, type Declaration, isSource } from "./file.js";
import { isCrowded, unitsSeeing } from "./includes.js";
import { mayMeet } from "./links.js";
import { compatible, never } from "./logic.js";
import type { Program } from "./program.js";
import { sourceDefinitionsOf } from "./providers.js";
import { readingOf } from "./switches.js";
import { declarationsOf, isExternal } from "./symbols.js";
import { haveSameType, typeOf } from "./types.js";
import { usesOfSymbol } from "./uses.js";
import { momentOf, precedes, viewOf } from "./view.js";

/** A header's prototype, through which a source of one language calls a definition in the other. */
export interface LinkageFault {
  readonly prototype: Declaration;
  readonly definition: Declaration;
  readonly user: CodeFile;
}

/** The C++ sources that read a declaration without `extern "C"` on it or on any other. */
export function manglersOf(program: Program, declaration: Declaration): CodeFile[] {
  const { file, statement, traits } = declaration;
  if (traits.has("c-linkage")) return [];
  const all = declarationsOf(program, declaration).filter(
    (one) => one.file.language === "c" || one.traits.has("c-linkage") || one === declaration || file.language === "c",
  );
  return unitsSeeing(program, file).filter(
    (unit) =>
      unit.language === "c++" &&
      readingOf(program, unit, "may").reads(file, statement.arm) !== never &&
      !all.some((one) => viewOf(program, unit).via.has(one.file) && hasCLinkage(program, one, unit)),
  );
}

function faultOf(program: Program, prototype: Declaration): LinkageFault | undefined {
  // The few C++ tools in a large C tree seem to read most of its headers, and are not followed through their macros.
  if (isCrowded(program) && !program.mentioning(prototype.nameId).some(({ language }) => language === "c++"))
    return undefined;
  const definitions = sourceDefinitionsOf(program, prototype);
  const inC = definitions.filter(({ file }) => file.language === "c");
  const isReadByC = prototype.file.language === "c" && definitions.length > 0;
  const manglers = inC.length > 0 || isReadByC ? manglersOf(program, prototype) : [];
  if (manglers.length === 0) return undefined;

  for (const { unit: user, when } of usesOfSymbol(program, prototype)) {
    const linked = definitions.filter(
      (one) => (one.file === user || mayMeet(program, user, one.file)) && compatible(when, conditionOf(program, one)),
    );
    const isServed = linked.some(
      (one) =>
        one.file.language === user.language && (user.language === "c" || isSameFunction(program, one, prototype)),
    );
    if (isServed || !isSource(user)) continue;
    const definition =
      user.language === "c"
        ? linked.find((one) => manglers.includes(one.file) && isSameFunction(program, one, prototype))
        : linked.find((one) => manglers.includes(user) && inC.includes(one));
    if (definition) return { prototype, definition, user };
  }
  return undefined;
}

/** Whether two functions of one name take the same parameters, even if one is read as C. */
function isSameFunction(program: Program, a: Declaration, b: Declaration): boolean {
  const [ours, theirs] = [a, b].map((one) => {
    const type = typeOf(one)?.type;
    return type?.kind === "function" ? (type.parameters ?? []) : [];
  }) as [readonly Type[], readonly Type[]];
  if (ours.length !== theirs.length) return false;
  return JSON.stringify(ours) === JSON.stringify(theirs) || haveSameType(program, a, b);
}

/** The first such prototype of each header. */
export function* linkageFaults(program: Program): Iterable<LinkageFault> {
  const cpp = program.sources.filter(({ language }) => language === "c++");
  if (cpp.length === 0 || cpp.length === program.sources.length) return;
  const read = new Set(cpp.flatMap((unit) => [...viewOf(program, unit).via.keys()]));
  for (const header of program.headers.filter((one) => read.has(one))) {
    for (const one of header.declarations) {
      const isPrototype = one.kind === "function" && one.role === "declaration" && !one.statement.enclosing;
      const fault = isPrototype && !one.scope && isExternal(program, one) && faultOf(program, one);
      if (!fault) continue;
      yield fault;
      break;
    }
  }
}

/** Why a header's declaration cannot be given C linkage, as a clause. */
export function obstacleToCLinkage(program: Program, declaration: Declaration): string | undefined {
  const { file, name, kind, traits } = declaration;
  const manglers = manglersOf(program, declaration);
  const cpp = (other: Declaration): CodeFile[] => (other.file === file ? [] : manglersOf(program, other));
  const others = program.named(declaration.nameId).filter((one) => one !== declaration && one.kind === kind);
  if (kind === "function") {
    const isOverloaded = others.some(
      (one) => one.file === file && !one.scope && !isSameFunction(program, one, declaration),
    );
    const isInC = others.some((one) => isSource(one.file) && one.file.language === "c" && one.role === "definition");
    if (name.startsWith("operator") || traits.has("qualified") || (isOverloaded && file.language === "c++" && !isInC))
      return `${name} is C++`;
    if (
      isOverloaded &&
      isInC &&
      !others.some((one) => one.file.language === "c" && isSameFunction(program, one, declaration))
    )
      return `${name} is overloaded`;
  }
  if (!isExternal(program, declaration)) return undefined;
  const isDefinedInC = sourceDefinitionsOf(program, declaration).some((one) => one.file.language === "c");
  for (const other of declarationsOf(program, declaration)) {
    if (kind === "function" && !isSameFunction(program, other, declaration)) continue;
    for (const unit of cpp(other)) {
      const view = viewOf(program, unit);
      if (manglers.includes(unit) && precedes(view, other, momentOf(view, declaration)))
        return `${unit.path} meets ${name} first in ${other.file.path}, without extern "C"`;
      const isCutOff =
        kind === "function" && !manglers.includes(unit) && (!isDefinedInC || other.role === "definition");
      if (isCutOff && manglers.some((one) => mayMeet(program, one, unit)))
        return `${unit.path} knows ${name} by its C++ name, without seeing ${file.path}`;
    }
  }
  return undefined;
}
