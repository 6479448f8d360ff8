import type { Macro } from "../syntax/facts.js";
import { evaluate, splitAt } from "./arithmetic.js";
import type { CodeFile, Declaration, Place } from "./file.js";
import { unitsSeeing } from "./includes.js";
import type { Program } from "./program.js";
import { macroState, meaningOf, momentOf, precedes, type View, viewOf } from "./view.js";
import { spellings } from "./words.js";
import { anatomyOf } from "./symbols.js";

const mostReaders = 8;

/** The views to look a name up in, for a place. A header that is widely included is read through a few of its users. */
function viewsOn(program: Program, file: CodeFile): View[] {
  const units = file.role === "source" ? [file] : unitsSeeing(program, file).slice(0, mostReaders);
  return (units.length > 0 ? units : [file]).map((unit) => viewOf(program, unit));
}

/** The declarations of a name that may be in sight at a place. */
export function declarationsAt(program: Program, name: string, place: Place): Declaration[] {
  const named = program.named(name).filter(({ statement }) => !statement.enclosing);
  if (named.length === 0) return named;
  const views = viewsOn(program, place.file);
  return named.filter((declaration) => views.some((view) => precedes(view, declaration, momentOf(view, place))));
}

/** The different definitions that a macro may have at a place. */
export function macrosAt(program: Program, name: string, place: Place): Macro[] {
  if (!program.isMacro(name)) return [];
  const stated = program.macros(name).filter(({ path }) => path === "");
  const read = viewsOn(program, place.file).flatMap((view) => macroState(program, view, name, momentOf(view, place)));
  const macros = [...stated, ...read.map(({ macro }) => macro)].filter(({ body }) => body);
  return [...new Map(macros.map((macro) => [meaningOf(macro), macro])).values()];
}

function enumeratorValue(program: Program, enumerator: Declaration, depth: number): number | undefined {
  const anatomy = anatomyOf(enumerator);
  if (anatomy?.typeBody?.keyword !== "enum") return undefined;
  const { start, end } = anatomy.typeBody.braces;
  const values = new Map<string, number>();
  let next = 0;
  for (const [name = "", equals, ...value] of splitAt(
    spellings(anatomy.text, { start: start + 1, end: end - 1 }),
    ",",
  )) {
    const mayBeList = name.startsWith("#") || (name !== enumerator.name && program.isMacro(name));
    if (mayBeList || (equals !== undefined && equals !== "=")) return undefined;
    const stated = equals
      ? evaluate(value, (other) => values.get(other) ?? valueOfName(program, other, enumerator, depth + 1))
      : next;
    if (stated === undefined || name === enumerator.name) return stated;
    values.set(name, stated);
    next = stated + 1;
  }
  return undefined;
}

function valueOfName(program: Program, name: string, place: Place, depth: number): number | undefined {
  if (depth > 16) return undefined;
  const [macro, ...otherMacros] = macrosAt(program, name, place);
  if (macro) {
    // Without parentheses a sum would bind to its neighbours, and with a default the command line may differ.
    const { body = [], parameters, arm } = macro;
    const isClosed = body.length === 1 || (body[0] === "(" && body.at(-1) === ")");
    return otherMacros.length === 0 && !parameters && !arm && isClosed
      ? valueAt(program, body, place, depth + 1)
      : undefined;
  }
  const [enumerator, ...others] = declarationsAt(program, name, place);
  return enumerator?.kind === "enumerator" && others.length === 0
    ? enumeratorValue(program, enumerator, depth)
    : undefined;
}

/** The value of a constant expression at a place, if it is the same in every configuration. */
export function valueAt(program: Program, tokens: readonly string[], place: Place, depth = 0): number | undefined {
  const [macro, ...others] = tokens.length === 1 && depth < 16 ? macrosAt(program, tokens[0]!, place) : [];
  if (macro && others.length === 0 && !macro.parameters && !macro.arm)
    return valueAt(program, macro.body!, place, depth + 1);
  return evaluate(tokens, (name) => valueOfName(program, name, place, depth));
}
