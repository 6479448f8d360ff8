import type { Anatomy, DeclaratorAnatomy, Occurrence } from "../syntax/anatomy.js";
import { dissect } from "../syntax/dissect.js";
import type { Statement } from "../syntax/facts.js";
import { lookUp } from "../syntax/names.js";
import { occurrences } from "../syntax/occurrences.js";
import { cached, groupBy, ofFile, remember } from "./cache.js";
import { blockChain, type CodeFile, type Declaration, holds } from "./file.js";
import { mayRead } from "./includes.js";
import type { Program } from "./program.js";

export const isSymbol = ({ kind }: Declaration): boolean => kind === "variable" || kind === "function";

export const isDefinition = ({ role }: Declaration): boolean => role !== "declaration";

/** Whether a file defines a variable or a function of this name, and not just a tag. */
export const definesSymbol = (file: CodeFile, nameId: Declaration["nameId"]): boolean =>
  declaredIn(file, nameId).some((one) => isSymbol(one) && isDefinition(one));

export const qualifiedName = ({ scope, name }: Pick<Declaration, "scope" | "name">): string =>
  scope ? `${scope}::${name}` : name;

const mostSearched = 500;
const byName = ofFile(({ declarations }) => groupBy(declarations, ({ nameId }) => nameId));

/** A file's own declarations of a name. */
export function declaredIn(file: CodeFile, nameId: number): readonly Declaration[] {
  const names = file.declaredNames;
  const found: Declaration[] = [];
  if (names.length > mostSearched) return byName(file).get(nameId) ?? found;
  for (let i = 0; i < names.length; i++) if (names[i] === nameId) found.push(file.declarations[i]!);
  return found;
}

/** Whether other translation units can link to it. A "switched" storage class counts as external. */
export function isExternal(program: Program, declaration: Declaration): boolean {
  const { file, storage, traits, statement } = declaration;
  if (!isSymbol(declaration) || storage === "static") return false;
  if (statement.block && blockChain(statement.block).some(({ kind, name }) => kind === "namespace" && !name))
    return false;
  const isStaticToo = (other: Declaration): boolean =>
    other.storage === "static" &&
    other.kind === declaration.kind &&
    other.scope === declaration.scope &&
    other.at < declaration.at &&
    (!other.statement.arm || other.statement.arm === statement.arm) &&
    (file.language === "c" || other.kind === "variable" || other.role === "declaration");
  if (declaredIn(file, declaration.nameId).some(isStaticToo)) return false;

  const isConstant = traits.has("const") || traits.has("constexpr");
  if (file.language === "c" || declaration.kind !== "variable" || !isConstant || storage !== "none") return true;
  // In C++ a constant is internal unless it is declared otherwise first.
  if (traits.has("volatile") || traits.has("inline") || traits.has("qualified")) return true;
  return program
    .named(declaration.nameId)
    .some(
      (other) =>
        other.storage === "extern" &&
        other.scope === declaration.scope &&
        (other.file === file ||
          (other.file.role === "header" && file.role === "source" && mayRead(program, file, other.file))),
    );
}

function isSameScope(a: Declaration, b: Declaration): boolean {
  if (a.scope === b.scope) return true;
  const isC = ({ traits, file }: Declaration): boolean => traits.has("c-linkage") || file.language === "c";
  if (isC(a) && isC(b)) return true;
  // After `using namespace`, a qualifier may leave the namespace out.
  const abbreviates = (short: Declaration, long: Declaration): boolean =>
    short.traits.has("qualified") && long.scope.endsWith(`::${short.scope}`);
  return abbreviates(a, b) || abbreviates(b, a);
}

/** Every external declaration and definition of the same name and scope, overloads included. */
export function declarationsOf(program: Program, declaration: Declaration): Declaration[] {
  return program
    .named(declaration.nameId)
    .filter(
      (other) => other.kind === declaration.kind && isSameScope(declaration, other) && isExternal(program, other),
    );
}

export const definitionsOf = (program: Program, declaration: Declaration): Declaration[] =>
  declarationsOf(program, declaration).filter(isDefinition);

/** Whether the linker takes several of it, by an attribute on it or on a declaration that it may follow. */
export function isWeak(program: Program, definition: Declaration): boolean {
  const files = weakeners(program, definition.nameId);
  return files.has(definition.file) || files.has("header");
}

const weakeners = cached(
  (program, nameId: number): ReadonlySet<CodeFile | "header"> =>
    new Set(
      program
        .named(nameId)
        .filter(({ traits }) => traits.has("weak"))
        .map(({ file }) => (file.role === "header" ? "header" : file)),
    ),
);

const anatomies = new WeakMap<Statement, Anatomy | undefined>();

/** Where the parts of a declaration's statement are. */
export function anatomyOf({ file, statement }: Pick<Declaration, "file" | "statement">): Anatomy | undefined {
  return remember(anatomies, statement, () => file.syntax && dissect(file.syntax, statement));
}

/** The declarations of a statement that each have a declarator, in order. */
export const declaratorsBeside = ({ statement }: Declaration): Declaration[] =>
  (statement.declarations as readonly Declaration[]).filter((other) => isSymbol(other) || other.kind === "typedef");

/** One name's own part of its statement, with its type and its initializer. */
export function declaratorOf(declaration: Declaration): DeclaratorAnatomy | undefined {
  return anatomyOf(declaration)?.declarators[declaratorsBeside(declaration).indexOf(declaration)];
}

const found = new WeakMap<CodeFile, Map<string, readonly Occurrence[]>>();

/** Where a file's code uses a file-scope name, apart from locals and members that share it. */
export function occurrencesIn(file: CodeFile, name: string): readonly Occurrence[] {
  const { syntax, facts } = file;
  if (!syntax || !holds(facts.mentions, lookUp(name) ?? -1)) return [];
  return remember(
    remember(found, file, () => new Map()),
    name,
    () => occurrences(syntax, facts, name),
  );
}
