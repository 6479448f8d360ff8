// Where an address or a reference goes, as far as one statement and the callee's prototype tell.
import type { Type } from "../syntax/anatomy.js";
import type { Operand } from "../syntax/operands.js";
import type { Declaration, Place } from "./file.js";
import { elementOf, isScalar } from "./objects.js";
import type { Program } from "./program.js";
import { resolved, typeOf } from "./types.js";
import { spellings } from "./words.js";

/** Functions of the C library that only read through their arguments, from the one with this index on. */
const readers: readonly (readonly [RegExp, number])[] = [
  [/^(v?f?printf|f?puts|putchar|perror|fwrite|write|fopen|open|getenv|ato[ilf]|f?abs|sqrt|pow|sin|cos)(_P)?$/, 0],
  [/^(str(n?len|n?(case)?cmp|c?spn|n?dup)|memcmp)(_P)?$|^pgm_read_\w+$|^assert$/, 0],
  [/^(v?sn?printf|str[nl]?(cpy|cat)|mem(cpy|move))(_P)?$/, 1],
];

const isConstTarget = (program: Program, type: Type, place: Place): boolean => {
  const target = elementOf(program, { type, place }).type;
  return "qualifiers" in target && target.qualifiers.includes("const");
};

/** Whether a function's body casts one of its parameters to a pointer through which it could write. */
function castsConstAway({ role, file, at, statement }: Declaration): boolean {
  if (role !== "definition") return false;
  const code = spellings(file.text, { start: at, end: statement.end }).join(" ");
  const parameters = code.slice(0, code.indexOf("{")).split(" ");
  const casts = code.matchAll(/(?:\( (?![\w ]*\bconst\b)[\w ]+\* \)|const_cast < [^>]*>) [(& ]*(\w+)/g);
  return [...casts].some(([, name]) => parameters.includes(name!));
}

/** Whether a call cannot write to what it is given, be that an address or, in C++, the object itself. */
export function onlyReads(
  program: Program,
  { callee, argument }: Operand["calls"][number],
  isAddress: boolean,
): boolean {
  const functions = program.named(callee).filter(({ kind }) => kind === "function");
  if (functions.length === 0) return readers.some(([name, from]) => name.test(callee) && argument >= from);
  return functions.every((declaration) => {
    const type = typeOf(declaration)?.type;
    if (type?.kind !== "function") return false;
    if (isAddress && castsConstAway(declaration)) return false;
    const written = type.parameters?.[argument];
    if (!written) return type.variadic && (!isAddress || /print|log/i.test(callee));
    const parameter = resolved(program, { type: written, place: declaration });
    const { type: own, place } = parameter;
    if (own.kind === "reference") return !isAddress && isConstTarget(program, own.to, place);
    if (!isAddress) return own.kind !== "named" || isScalar(program, parameter) || !declaration.traits.has("template");
    if (own.kind === "array") return isConstTarget(program, own.of, place);
    return own.kind === "pointer" && isConstTarget(program, own.to, place);
  });
}

/** Whether the code before an address declares a pointer to constant data, to hold it. */
export const holdsAsConst = (before: string): boolean => /\bconst [\w :]*\* (const )?\w+ = (& )?$/.test(before);

/** The variable that the code before an operand assigns to. */
export const assignedIn = (before: string): string | undefined =>
  /(\w+) (?:\[[^\]]*\] )*= (?!.* = )/.exec(before.slice(-400))?.[1];
