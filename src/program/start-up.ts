// The order in which one C++ translation unit initializes the objects that it reads in headers.
import { cached } from "./cache.js";
import { definersOf } from "./definers.js";
import { type CodeFile, type Declaration, isSource } from "./file.js";
import { referencesByStatement } from "./needs.js";
import type { Program } from "./program.js";
import { readingOfHeader } from "./switches.js";
import { isDefinition, isSymbol } from "./symbols.js";
import { bareNameOf, classify, typeOf } from "./types.js";
import { compareMoments, momentOf, viewOf } from "./view.js";

/** Whether it is a constant that has its value at compile time. */
function isFolded(program: Program, one: Declaration): boolean {
  if (one.traits.has("constexpr")) return true;
  if (one.kind !== "variable" || one.role !== "definition" || !one.traits.has("const")) return false;
  const placed = typeOf(one);
  const names = referencesByStatement(program, one.file).get(one.statement) ?? [];
  return placed !== undefined && classify(program, placed) === "scalar" && names.length === 0;
}

/** Whether code of the tree may run to initialize a variable, or another variable be read. */
const isActive = cached((program, variable: Declaration): boolean => {
  const names = referencesByStatement(program, variable.file).get(variable.statement) ?? [];
  if (names.some((name) => program.named(name).some((one) => isSymbol(one) && !isFolded(program, one)))) return true;
  let type = typeOf(variable)?.type;
  while (type?.kind === "array") type = type.of;
  const name = type?.kind === "named" ? bareNameOf(type.name) : "";
  const constructs = new RegExp(`\\b${name.replaceAll("$", "\\$")}\\s*\\(`);
  return (
    name !== "" &&
    program
      .named(name)
      .some(
        ({ kind, file, statement }) =>
          kind === "tag" && constructs.test(file.text.slice(statement.start, statement.end)),
      )
  );
});

function mayBeDynamic(program: Program, variable: Declaration): boolean {
  const placed = typeOf(variable);
  let type = placed?.type;
  while (type?.kind === "array") type = type.of;
  if (!placed || !type || classify(program, { ...placed, type }) !== "scalar") return true;
  const names = referencesByStatement(program, variable.file).get(variable.statement) ?? [];
  return (
    isActive(program, variable) || names.some((name) => !program.isMacro(name) && program.named(name).length === 0)
  );
}

const activeIn = cached((program, unit: CodeFile): Declaration[] =>
  [...viewOf(program, unit).via.keys()]
    .filter((file) => !isSource(file))
    .flatMap(({ declarations }) => declarations)
    .filter((one) => one.kind === "variable" && isDefinition(one) && !one.traits.has("constexpr"))
    .filter((one) => isActive(program, one) && definersOf(program, one).some((definer) => definer.unit === unit)),
);

/**
 * The objects in headers that a unit initializes after a variable, and that could tell if it came later. Nothing if
 * the variable has its value before any code runs.
 */
export function laterInitializers(program: Program, variable: Declaration, unit: CodeFile): Declaration[] | undefined {
  if (unit.language !== "c++" || !mayBeDynamic(program, variable)) return undefined;
  const { view } = readingOfHeader(program, unit, variable.file, "may");
  const moment = momentOf(view, variable);
  return activeIn(program, unit).filter(
    (other) => view.via.has(other.file) && compareMoments(momentOf(view, other), moment) > 0,
  );
}
