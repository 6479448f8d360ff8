// What a variable's type says about making one.
import type { Member } from "../syntax/anatomy.js";
import { membersOf } from "../syntax/dissect.js";
import type { Declaration } from "./file.js";
import type { Program } from "./program.js";
import { anatomyOf } from "./symbols.js";
import { bareNameOf, classify, type PlacedType, resolved, typeOf } from "./types.js";
import { declarationsAt } from "./visible.js";
import { spellings } from "./words.js";

/** Classes of the C++ and Arduino libraries whose constructors do nothing that a program can see. */
const containers =
  /^(std::)?(w?string|String|vector|list|deque|(unordered_|multi)?(map|set)|pair|tuple|array|bitset|complex|optional|w?string_view)$/;

const typesNamed = (program: Program, { type, place }: PlacedType): Declaration[] => {
  if (type.kind !== "named") return [];
  const name = bareNameOf(type.name);
  if (name === "") return [place as Declaration];
  return declarationsAt(program, name, place).filter(
    ({ kind, role }) => kind === "typedef" || (kind === "tag" && role === "definition"),
  );
};

/** Every type that a typedef name may stand for, in one configuration or another. */
export function meaningsOf(program: Program, placed: PlacedType, depth = 0): PlacedType[] {
  const one = resolved(program, placed);
  const isElaborated = one.type.kind === "named" && /^(struct|union|class|enum) /.test(one.type.name);
  const aliases = depth > 8 || isElaborated ? [] : typesNamed(program, one);
  if (aliases.length === 0 || aliases.some((alias) => alias.kind !== "typedef" || !typeOf(alias))) return [one];
  return aliases.flatMap((alias) => meaningsOf(program, typeOf(alias)!, depth + 1));
}

/** The type under all of an array's dimensions. */
export function elementOf(program: Program, placed: PlacedType): PlacedType {
  const one = resolved(program, placed);
  return one.type.kind === "array" ? elementOf(program, { ...one, type: one.type.of }) : one;
}

export function isScalar(program: Program, placed: PlacedType): boolean {
  return meaningsOf(program, placed).every((one) => classify(program, one) === "scalar");
}

/** Whether the object itself has a qualifier, also through typedefs. */
export function isQualified(program: Program, variable: Declaration, word: "const" | "volatile"): boolean {
  if (variable.traits.has(word) || (word === "const" && variable.traits.has("constexpr"))) return true;
  const placed = typeOf(variable);
  const type = placed && elementOf(program, placed).type;
  return type !== undefined && "qualifiers" in type && type.qualifiers.includes(word);
}

interface RecordType {
  readonly declaration: Declaration;
  readonly members: readonly Member[];
}

/** The definitions that a struct, union or class may have. None if any is not understood. */
export function recordsOf(program: Program, placed: PlacedType): RecordType[] {
  const records = meaningsOf(program, placed)
    .flatMap((one) => typesNamed(program, one))
    .map((declaration) => {
      const { syntax } = declaration.file;
      return { declaration, members: syntax && membersOf(syntax, declaration.statement) };
    });
  return records.every((record): record is RecordType & { members: Member[] } => !!record.members) ? records : [];
}

/** Making a "literal" object runs no code. A "quiet" one runs code without effects. An "active" one may do anything. */
export type Nature = "literal" | "quiet" | "active";

const worstOf = (natures: readonly Nature[]): Nature =>
  natures.includes("active") ? "active" : natures.includes("quiet") ? "quiet" : "literal";

function natureOfRecord(program: Program, { declaration, members }: RecordType, depth: number): Nature {
  const { text, typeBody } = anatomyOf(declaration)!;
  const tokens = spellings(text, typeBody!.braces);
  const { tag } = typeBody!;
  const constructors = tokens.flatMap((token, i) => (token === tag && tokens[i + 1] === "(" ? [i] : []));
  const isConstexpr = (i: number): boolean => tokens.slice(Math.max(i - 2, 0), i).includes("constexpr");
  const hasCode = members.some(({ name, type }) => type?.kind === "function" || name === tag);
  const hasDefaults = hasCode
    ? /= [^;]*\(|= new /.test(tokens.join(" "))
    : /(=|\w \{) [^;]*[a-z_]{2}/.test(tokens.join(" ").replace(/\b(true|false|nullptr|enum [^}]*)\b/g, "0"));
  if (declaration.traits.has("template") || tokens.includes("mutable") || hasDefaults) return "active";
  if (members.some(({ name }) => name === "" || name.startsWith("~")) || !constructors.every(isConstexpr))
    return "active";
  const fields = members.filter(({ name, type, isStatic }) => !isStatic && name !== tag && type?.kind !== "function");
  return worstOf([
    constructors.length > 0 || tokens.includes("virtual") || tokens.includes("volatile") ? "quiet" : "literal",
    ...fields.map(({ type }) => (type ? natureOf(program, { type, place: declaration }, depth + 1) : "active")),
  ]);
}

/** The nature of a type in C++. */
export function natureOf(program: Program, placed: PlacedType, depth = 0): Nature {
  if (depth > 8) return "active";
  const natures = meaningsOf(program, placed).map((one): Nature => {
    const { type, place } = one;
    if (type.kind === "array") return natureOf(program, { type: type.of, place }, depth + 1);
    if (type.kind !== "named" || isScalar(program, one)) return "literal";
    const declared = typesNamed(program, one);
    if (declared.length > 0 && !type.name.startsWith("std::")) {
      if (declared.every(({ file }) => file.language === "c")) return "literal";
      const records = recordsOf(program, one);
      return records.length > 0 ? worstOf(records.map((record) => natureOfRecord(program, record, depth))) : "active";
    }
    const [name = "", ...parameters] = type.name.split(/[<>,]/).map((part) => part.replace(/\bconst\b/g, "").trim());
    if (!containers.test(name)) return /^\w+_t$|^struct /.test(name) ? "literal" : "active";
    const inner = parameters
      .filter((part) => !/^$|^[\dA-Z_ ]+$|\*$/.test(part))
      .map((part) => natureOf(program, { type: { ...type, name: part }, place }, depth + 1));
    return worstOf([/array$/.test(name) ? "literal" : "quiet", ...inner]);
  });
  return worstOf(natures);
}
