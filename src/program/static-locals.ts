import type { Type } from "../syntax/anatomy.js";
import { staticLocals } from "../syntax/occurrences.js";
import { indexFrom } from "../syntax/search.js";
import type { Declaration, Place } from "./file.js";
import type { Program } from "./program.js";
import { codeAround, touchesAt } from "./touches.js";
import { tokensOf } from "./words.js";

/** The type of a local that is a number, a pointer or an array of those. Nothing for any other. */
function simpleType(code: readonly string[], name: string): Type | undefined {
  const [before = "", after = ""] = code.join(" ").split(new RegExp(` ${name.replaceAll("$", "\\$")} `));
  const named = /static (?:const |volatile )*([\w ]+)$/.exec(before)?.[1];
  const isPointer = /\*( const)?$/.test(before);
  if ((!named && !isPointer) || /\bvolatile\b/.test(before)) return undefined;
  const element: Type = { kind: "named", name: named ?? "void", qualifiers: [] };
  let type: Type = isPointer ? { kind: "pointer", to: element, qualifiers: [] } : element;
  for (let count = after.split("=")[0]!.split("[").length - 1; count > 0; count--)
    type = { kind: "array", of: type, bound: [] };
  return type;
}

/** The static locals of a function that it may change, so that each copy of the function has a state of its own. */
export function mutableStaticLocalsOf(
  program: Program,
  { file, statement }: Declaration,
): (Place & { name: string })[] {
  const { syntax, facts, text } = file;
  if (!syntax || text.slice(statement.start + "static".length, statement.end).search(/\bstatic\b/) < 0) return [];
  const all = tokensOf(file);
  const isChanged = (name: string, start: number): boolean => {
    const type = simpleType(codeAround({ file, at: start, calls: [] }), name);
    const later = all.slice(indexFrom(all, start) + 1, indexFrom(all, statement.end));
    return later.some((token) => {
      if (token.text !== name) return false;
      const site = { file, at: token.start, context: "code", statement, calls: [] } as const;
      const touches = touchesAt(program, name, type && { type, place: site }, site);
      return touches.some(({ effect }) => effect === "writes" || effect === "exposes");
    });
  };
  return staticLocals(syntax, facts, statement)
    .filter(({ name, start, isConst }) => !isConst && isChanged(name, start))
    .map(({ name, start }) => ({ name, file, at: start }));
}
