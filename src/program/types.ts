import type { Type } from "../syntax/anatomy.js";
import { cached } from "./cache.js";
import type { Declaration, Place } from "./file.js";
import type { Program } from "./program.js";
import { declaratorOf } from "./symbols.js";
import { declarationsAt, valueAt } from "./visible.js";
import { spellings } from "./words.js";

/** A type, with the place where its names are to be looked up. */
export interface PlacedType {
  readonly type: Type;
  readonly place: Place;
}

export function typeOf(declaration: Declaration): PlacedType | undefined {
  const type = declaratorOf(declaration)?.type;
  return type && { type, place: declaration };
}

/** The only standard typedefs that mean the same on every target. */
const everywhere = new Map([
  ["uint8_t", "unsigned char"],
  ["int8_t", "signed char"],
  ["_Bool", "bool"],
]);

function qualified(type: Type, qualifiers: readonly string[]): Type {
  if (qualifiers.length === 0 || type.kind === "function") return type;
  if (type.kind === "array") return { ...type, of: qualified(type.of, qualifiers) };
  return { ...type, qualifiers: [...new Set([...type.qualifiers, ...qualifiers])].sort() };
}

/** What a typedef name stands for, one step on, if the tree gives it one meaning. */
function behindTypedef(program: Program, { type, place }: PlacedType): PlacedType | undefined {
  if (type.kind !== "named") return undefined;
  const builtIn = everywhere.get(type.name);
  if (builtIn) return { type: { ...type, name: builtIn }, place };
  const meanings = declarationsAt(program, type.name, place)
    .filter(({ kind }) => kind === "typedef")
    .map(typeOf);
  const [first] = meanings;
  const isOne = first && meanings.every((other) => JSON.stringify(other?.type) === JSON.stringify(first.type));
  // A struct without a tag has no better name than its typedef.
  if (!isOne || (first.type.kind === "named" && first.type.name.endsWith(" "))) return undefined;
  return { type: qualified(first.type, type.qualifiers), place: first.place };
}

/** Follows typedefs as far as the tree allows. */
export function resolved(program: Program, placed: PlacedType): PlacedType {
  for (let depth = 0, next; depth < 16 && (next = behindTypedef(program, placed)); depth++) placed = next;
  return placed;
}

const arithmetic =
  /^(?:(?:un)?signed |long |short )*(?:char|short|int|long|float|double|bool)$|^u?int(?:_\w+?)?\d+_t$|^(?:s?size|u?intptr|ptrdiff|wchar)_t$|^enum /;

/** Numbers by the names that Windows, Arduino, OpenGL, SDL and Linux give them. */
const numberNames =
  /^(std::\w+_t|char(8|16|32)_t|byte|word|boolean|u_?(char|short|int|long)|_*[us](8|16|32|64)|[US]int\d+|GL(u?(byte|short|int)|float|double|enum)|U?(CHAR|SHORT|INT|LONG)|BOOL|BYTE|D?WORD|FLOAT)$/;

/** A type's name without its keyword, its scopes and its template arguments. */
export const bareNameOf = (name: string): string => name.replace(/<.*/, "").split(/::| /).at(-1)!;

/** "scalar" takes one value to initialize. "unknown" is a type from outside the tree. */
export function classify(program: Program, placed: PlacedType): "scalar" | "array" | "record" | "function" | "unknown" {
  const { type, place } = resolved(program, placed);
  if (type.kind === "array" || type.kind === "function") return type.kind;
  if (type.kind !== "named" || arithmetic.test(type.name)) return "scalar";
  if (/^(struct|union|class) /.test(type.name)) return "record";
  const [declared] = declarationsAt(program, type.name.split("::").at(-1)!, place).filter(
    ({ kind }) => kind === "typedef" || kind === "tag",
  );
  if (!declared && numberNames.test(type.name)) return "scalar";
  const body = declared?.statement.declarations;
  if (!body?.some(({ kind, role }) => (kind === "tag" && role === "definition") || kind === "typedef"))
    return "unknown";
  const own = declared!.kind === "typedef" ? typeOf(declared!)?.type : undefined;
  if (own?.kind === "named" && own.name.endsWith(" ")) return own.name === "enum " ? "scalar" : "record";
  if (declared!.kind === "typedef") return "unknown";
  return declared!.file.text.startsWith("enum", declared!.statement.start) ? "scalar" : "record";
}

const sameList = (a: readonly string[], b: readonly string[]): boolean => a.join(" ") === b.join(" ");

/** A parameter's type as the function's type has it: no top-level qualifiers, and pointers for arrays. */
function adjusted(program: Program, placed: PlacedType): PlacedType {
  const isPlain = placed.type.kind === "named" && resolved(program, placed).type.kind === "named";
  const { type, place } = isPlain ? placed : resolved(program, placed);
  if (type.kind === "array") return { type: { kind: "pointer", to: type.of, qualifiers: [] }, place };
  if (type.kind === "function") return { type: { kind: "pointer", to: type, qualifiers: [] }, place };
  return { type: { ...type, qualifiers: [] }, place };
}

/** Whether two types are surely compatible. `[]` matches any bound, and C's `()` only `()` and `(void)`. */
export function isSameType(program: Program, a: PlacedType, b: PlacedType, depth = 0): boolean {
  if (depth > 32) return false;
  const same = (left: Type, right: Type): boolean =>
    isSameType(program, { ...a, type: left }, { ...b, type: right }, depth + 1);
  const [x, y] = [a.type, b.type];
  if (x.kind === "named" && y.kind === "named" && x.name === y.name && sameList(x.qualifiers, y.qualifiers)) {
    return !x.name.endsWith(" ") || a.place === b.place;
  }
  const [left, right] = [behindTypedef(program, a), behindTypedef(program, b)];
  if (left && isSameType(program, left, b, depth + 4)) return true;
  if (right) return isSameType(program, a, right, depth + 4);

  if (x.kind === "array" && y.kind === "array") {
    const size = valueAt(program, x.bound, a.place);
    const isOpen = x.bound.length === 0 || y.bound.length === 0;
    const fits =
      isOpen || sameList(x.bound, y.bound) || (size !== undefined && size === valueAt(program, y.bound, b.place));
    return fits && same(x.of, y.of);
  }
  if (x.kind === "function" && y.kind === "function") {
    const [these, those] = [x.parameters ?? [], y.parameters ?? []];
    if (these.length !== those.length || x.variadic !== y.variadic || !sameList(x.qualifiers, y.qualifiers))
      return false;
    const matches = (type: Type, index: number): boolean =>
      isSameType(
        program,
        adjusted(program, { ...a, type }),
        adjusted(program, { ...b, type: those[index]! }),
        depth + 1,
      );
    return same(x.returns, y.returns) && these.every(matches);
  }
  if ((x.kind === "pointer" || x.kind === "reference") && x.kind === y.kind) {
    return sameList(x.qualifiers, y.qualifiers) && same(x.to, y.to);
  }
  const untagged = (name: string): string => name.replace(/^(struct|class|union|enum) (?=.)/, "");
  const isCpp = a.place.file.language === "c++" || b.place.file.language === "c++";
  if (x.kind !== "named" || y.kind !== "named" || !isCpp || x.name.endsWith(" ")) return false;
  const [ours, theirs] = [x, y].map(({ name }) => withoutSoleScopes(program, untagged(name)));
  return ours === theirs && sameList(x.qualifiers, y.qualifiers);
}

/** Drops each namespace that is the only one to have its type, since a `using` may stand for it. */
function withoutSoleScopes(program: Program, name: string): string {
  return name.replace(/((?:\w+::)+)(\w+)/g, (whole, prefix: string, base: string) => {
    const types = program.named(base).filter(({ kind }) => kind === "tag" || kind === "typedef");
    const isSole = types.length > 0 ? types.every(({ scope }) => `${scope}::` === prefix) : prefix === "std::";
    return isSole ? base : whole;
  });
}

export function haveSameType(program: Program, a: Declaration, b: Declaration): boolean {
  const [left, right] = [typeOf(a), typeOf(b)];
  return left !== undefined && right !== undefined && isSameType(program, left, right);
}

function spell(type: Type, inner: string): string {
  const wrapped = /^[*&]/.test(inner) ? `(${inner})` : inner;
  switch (type.kind) {
    case "named":
      return (
        [...type.qualifiers, type.name.endsWith(" ") ? `${type.name}{…}` : type.name].join(" ") +
        (/^[*&(]/.test(inner) ? " " : "") +
        inner
      );
    case "array":
      return spell(type.of, `${wrapped}[${type.bound.join("")}]`);
    case "function": {
      const parameters = [
        ...(type.parameters?.map((parameter) => spell(parameter, "")) ?? []),
        ...(type.variadic ? ["..."] : []),
      ];
      return spell(
        type.returns,
        `${wrapped}(${type.parameters?.length === 0 && !type.variadic ? "void" : parameters.join(", ")})`,
      );
    }
    default:
      return spell(type.to, (type.kind === "pointer" ? "*" : "&") + type.qualifiers.join(" ") + inner);
  }
}

/** A declaration's type, for a message. */
export function describeType(declaration: Declaration): string {
  const type = typeOf(declaration)?.type;
  return type ? spell(type, "") : "with a type that was not understood";
}

/** Whether a variable's declaration gives its size. A type from outside the tree counts, unless it is a bare tag. */
export function isCompleteType(program: Program, variable: Declaration): boolean {
  let placed = typeOf(variable);
  while (placed && (placed = resolved(program, placed)).type.kind === "array") {
    if (placed.type.bound.length === 0) return false;
    placed = { ...placed, type: placed.type.of };
  }
  if (placed?.type.kind !== "named") return placed !== undefined && placed.type.kind !== "function";
  const { name } = placed.type;
  const tags = declarationsAt(program, name.split(/::| /).at(-1)!, variable).filter(({ kind }) => kind === "tag");
  const isTag = /^(struct|union|class) ./.test(name) || tags.length > 0;
  return name !== "void" && (!isTag || tags.some(({ role }) => role === "definition"));
}

/** Whether what looks like a variable is a prototype, as `handler_t on_tick;` is after `typedef void handler_t(void)`. */
export function isFunctionByTypedef(program: Program, one: Declaration): boolean {
  if (one.kind !== "variable" || one.role !== "tentative") return false;
  // Most statements need not be taken apart.
  const words = spellings(one.file.text, { start: one.statement.start, end: one.at });
  const isSuspect = (word: string): boolean => program.isMacro(word) || mayBeFunctionType(program, word);
  const placed = one.statement.form !== "plain" || words.some(isSuspect) ? typeOf(one) : undefined;
  if (placed?.type.kind !== "named" || !mayBeFunctionType(program, placed.type.name)) return false;
  const typedefs = program.named(placed.type.name).filter(({ kind }) => kind === "typedef");
  return (
    typedefs.every((typedef) => typeOf(typedef)?.type.kind === "function") ||
    resolved(program, placed).type.kind === "function"
  );
}

const mayBeFunctionType = cached((program, name: string): boolean => {
  const names = new Set([name]);
  for (const next of names) {
    const typedefs = program.named(next).filter(({ kind }) => kind === "typedef");
    if (typedefs.length > mostTypedefs) return next !== name;
    for (const type of typedefs.map((typedef) => typeOf(typedef)?.type)) {
      if (type?.kind === "function") return true;
      if (type?.kind === "named") names.add(type.name);
    }
  }
  return false;
});

/** A name that so many files define is one such as `u8`. */
const mostTypedefs = 8;
