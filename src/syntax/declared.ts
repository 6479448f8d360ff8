import * as C from "./codes.js";
import { splitName } from "./cpp-names.js";
import type { Declaration } from "./facts.js";
import type { ShapeDeclarator } from "./grammar.js";
import type { Mark, Surroundings } from "./marks.js";
import { intern, type NameId } from "./names.js";
import { ENUMERATOR, NESTED } from "./outline.js";
import { codeAt, groupOf, isTypeBody, type Piece } from "./pieces.js";
import type { Reading } from "./reader.js";
import * as W from "./words.js";

/** A declaration before it knows its statement. */
export interface Declared {
  readonly kind: Declaration["kind"];
  readonly name: NameId;
  /** Written qualifiers, joined by `::`. */
  readonly scope: string;
  readonly at: number;
  readonly role: Declaration["role"];
  /** The bits of each storage class that it may have. */
  readonly storage: number;
  readonly storageMacro: NameId | undefined;
  readonly traits: number;
}

const QUALIFIERS = W.T.const | W.T.volatile;

export function typeName(kind: "tag" | "enumerator" | "typedef", name: NameId, at: number): Declared {
  return { kind, name, scope: "", at, role: "definition", storage: W.NO_STORAGE, storageMacro: undefined, traits: 0 };
}

/** The tag, variables, functions and typedefs of a declaration. */
export function declaredBy(reading: Reading, around: Surroundings): Declared[] {
  const { tag, pieces, declarators } = reading;
  const declared: Declared[] = [];
  if (tag && tag.name >= 0 && (tag.braces >= 0 || declarators.length === 0)) {
    const { name, at, scope } = nameOf(pieces, tag.name, tag.nameEnd);
    const role = tag.braces >= 0 ? "definition" : "declaration";
    declared.push({
      ...typeName("tag", name, at),
      scope,
      role,
      traits: reading.traits & (W.T.template | W.T.specialization),
    });
  }
  for (let index = 0; index < declarators.length; index++) declared.push(describe(reading, index, around));
  return declared;
}

/** The enumerators and nested tags of the type bodies among some pieces. */
export function declaredInBodies(pieces: readonly Piece[], groups: Int32Array, cpp: boolean): Declared[] {
  const declared: Declared[] = [];
  let scoped = false;
  for (let i = 0; i < pieces.length; i++) {
    const piece = pieces[i]!;
    if (piece.code === C.ENUM)
      scoped = codeAt(pieces, i + 1) === C.STRUCT || (cpp && codeAt(pieces, i + 1) === C.CLASS);
    if (scoped || !isTypeBody(piece)) continue;
    const group = groupOf(piece);
    for (let entry = group + 1; entry <= group + groups[group]!; entry += 3) {
      const flags = groups[entry + 2]!;
      if (!(cpp && flags & NESTED))
        declared.push(typeName(flags & ENUMERATOR ? "enumerator" : "tag", groups[entry]!, groups[entry + 1]!));
    }
  }
  return declared;
}

function nameOf(pieces: readonly Piece[], from: number, to: number): { name: NameId; at: number; scope: string } {
  if (to === from + 1 && pieces[from]!.code >= 0)
    return { name: pieces[from]!.code, at: pieces[from]!.start, scope: "" };
  const { name, at, qualifiers } = splitName(pieces, from, to);
  return { name: intern(name), at: pieces[Math.min(at, to - 1)]!.start, scope: qualifiers.join("::") };
}

/** The pieces that belong to one declarator: all between its commas, or for the first, all after the specifiers. */
export function declaratorRange({ parts, pieces, declarators }: Reading, index: number): [number, number] {
  const { first, last } = declarators[index]!;
  const end = codeAt(pieces, pieces.length - 1) === C.SEMICOLON ? pieces.length - 1 : pieces.length;
  return [
    index === 0 ? parts[first]!.from : parts[first - 1]!.to,
    parts[last + 1]?.symbol === "," ? parts[last + 1]!.from : end,
  ];
}

/** The marks that qualify the pointer at `part`, or the type itself if that is 0. */
export function qualifyingMarks({ parts, marks, declarators, pieces }: Reading, part: number): Mark[] {
  const from = part === 0 ? 0 : parts[part]!.to;
  const to = parts[part === 0 ? (declarators[0]?.first ?? parts.length) : part + 1]?.from ?? pieces.length;
  return marks.filter((mark) => mark.from >= from && mark.from < to);
}

function objectQualifiers(reading: Reading, { steps }: ShapeDeclarator): number {
  const step = steps.find((each) => reading.parts[each]!.symbol !== "B") ?? 0;
  return qualifyingMarks(reading, step).reduce((bits, mark) => bits | (mark.word.traits & QUALIFIERS), 0);
}

function describe(reading: Reading, index: number, around: Surroundings): Declared {
  const { pieces, parts, marks, declarators } = reading;
  const declarator = declarators[index]!;
  const namePart = parts[declarator.name]!;
  const { name, at, scope } = nameOf(pieces, namePart.from, namePart.to);
  const isFunction = declarator.steps.length > 0 && parts[declarator.steps[0]!]!.symbol === "L";
  const initializer = parts[declarator.last]!.symbol === "=" ? parts[declarator.last] : undefined;

  let traits = reading.traits;
  let storage = reading.linkage >= 0 ? W.EXTERN_STORAGE : W.NO_STORAGE;
  let storageMacro: NameId | undefined;
  let isRegister = false;
  if (marks.length > 0) {
    const shared = parts[declarators[0]!.first]!.from;
    const [from, to] = declaratorRange(reading, index);
    for (const { word, from: start } of marks) {
      if (start >= shared && (start < from || start >= to)) continue;
      traits |= word.traits & ~QUALIFIERS;
      isRegister ||= pieces[start]!.code === C.REGISTER;
      if (word.storage === W.NO_STORAGE || (isSwitched(word.storage) && storage !== W.NO_STORAGE)) continue;
      storage = word.storage;
      storageMacro = word.origin === "keyword" ? undefined : pieces[start]!.code;
    }
    if (!isFunction) traits |= objectQualifiers(reading, declarator) | (traits & W.T.constexpr ? W.T.const : 0);
  }
  const initializerMacro =
    initializer && pieces[initializer.from]!.code >= 0 ? pieces[initializer.from]!.code : undefined;
  if (initializerMacro !== undefined && storage === W.EXTERN_STORAGE && around.wordOf(initializerMacro)?.empty) {
    storage |= W.NO_STORAGE;
    storageMacro = initializerMacro;
  }

  const type = parts[0]!.symbol === "a" ? pieces[parts[0]!.from]!.code : C.NONE;
  const typeWord =
    type >= 0 && !around.cpp && declarator.steps.length === 0 ? around.dialect.words.get(type) : undefined;
  if (typeWord?.role === "type" && around.seems(type) !== "type") traits |= typeWord.traits;
  if (traits & W.T["bit-of"] && initializer && codeAt(pieces, initializer.from + 1) === C.NUMBER)
    traits |= W.T["fixed-address"];
  if (isRegister && traits & W.T.renamed) traits = (traits & ~W.T.renamed) | W.T["fixed-address"];
  if (scope !== "" || codeAt(pieces, namePart.from) === C.SCOPE) traits |= W.T.qualified;
  if (isFunction) traits &= ~(W.T["fixed-address"] | W.ADDRESSED | (traits & W.T.sectioned ? 0 : W.T.placed));

  if (storage & W.TYPEDEF_STORAGE) return { ...typeName("typedef", name, at), traits: traits & ~W.ADDRESSED };
  let role: Declared["role"];
  if (isFunction) role = parts[parts.length - 1]!.symbol === "{" ? "definition" : "declaration";
  else role = initializer ? "definition" : storage === W.EXTERN_STORAGE ? "declaration" : "tentative";
  // A specialized static member is defined only by an initializer.
  if (role === "tentative" && traits & W.T.specialization && traits & W.T.qualified) role = "declaration";
  if (isFunction && codeAt(pieces, pieces.length - 3) === C.EQUALS && codeAt(pieces, pieces.length - 2) === DELETE)
    traits |= W.T.inline;
  // An alias defines its name, although it has no body.
  if (role === "declaration" && marks.some(({ word }) => word.definitionOnly && word.traits & W.T.renamed))
    role = "definition";
  return { kind: isFunction ? "function" : "variable", name, scope, at, role, storage, storageMacro, traits };
}

const DELETE = intern("delete");

export const isSwitched = (storage: number): boolean => (storage & (storage - 1)) !== 0;

const roles = ["declaration", "tentative", "definition"];

/**
 * What several readings of one statement declare between them. An external definition that some reading lacks, or
 * may lack since `incomplete` ones are missing, is switched by `macro`.
 */
export function mergeReadings(
  readings: readonly (readonly Declared[])[],
  macro: NameId | undefined,
  incomplete: boolean,
): Declared[] {
  if (readings.length === 1 && !incomplete) return [...readings[0]!];
  const merged = new Map<string, { declared: Declared; readings: number }>();
  for (const reading of readings) {
    const seen = new Set<string>();
    for (const declared of reading) {
      let key = `${declared.kind} ${declared.scope} ${declared.name}`;
      while (seen.has(key)) key += "'";
      seen.add(key);
      const before = merged.get(key);
      merged.set(
        key,
        before
          ? { declared: mergePair(before.declared, declared, macro), readings: before.readings + 1 }
          : { declared, readings: 1 },
      );
    }
  }
  return [...merged.values()].map(({ declared, readings: count }) => {
    const links =
      (declared.kind === "variable" || declared.kind === "function") && declared.storage !== W.STATIC_STORAGE;
    if (!links || declared.role === "declaration" || macro === undefined || (count === readings.length && !incomplete))
      return declared;
    return { ...declared, storage: W.NO_STORAGE | W.EXTERN_STORAGE, storageMacro: macro };
  });
}

function mergePair(a: Declared, b: Declared, macro: NameId | undefined): Declared {
  const rolesDiffer = (a.role === "declaration") !== (b.role === "declaration") && a.storage !== W.STATIC_STORAGE;
  const storage = a.storage | b.storage | (rolesDiffer && a.kind !== "tag" ? W.NO_STORAGE | W.EXTERN_STORAGE : 0);
  const role = roles.indexOf(a.role) > roles.indexOf(b.role) ? a.role : b.role;
  const storageMacro = a.storageMacro ?? b.storageMacro ?? (isSwitched(storage) ? macro : undefined);
  return { ...a, role, storage, storageMacro, traits: a.traits | b.traits };
}
