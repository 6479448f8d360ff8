// C++ objects whose initialization depends on the order of the link.
import { spell } from "../syntax/names.js";
import { isInitializedLate } from "./dynamic-initialization.js";
import { type Declaration, isSource } from "./file.js";
import { mayMeet } from "./links.js";
import { referencesByStatement } from "./needs.js";
import type { Program } from "./program.js";
import { declaratorOf, definesSymbol, isDefinition, isExternal, occurrencesIn } from "./symbols.js";
import { typeOf } from "./types.js";

const namedBy = (program: Program, { file, statement }: Declaration): number[] => [
  ...new Set(referencesByStatement(program, file).get(statement)),
];

/** A variable of another source that some code reads, and that may not have its value yet when `object` gets its own. */
function lateVariableIn(program: Program, code: Declaration, object: Declaration): Declaration | undefined {
  for (const nameId of namedBy(program, code)) {
    if (definesSymbol(object.file, nameId)) continue;
    const variable = program
      .named(nameId)
      .find(
        (one) =>
          one.kind === "variable" &&
          isDefinition(one) &&
          isSource(one.file) &&
          (one.file === code.file || isExternal(program, one)) &&
          mayMeet(program, object.file, one.file),
      );
    if (!variable || !isInitializedLate(program, variable)) continue;
    const span = code === object ? (declaratorOf(object)?.span ?? code.statement) : code.statement;
    const reads = occurrencesIn(code.file, spell(nameId)).some(
      ({ start, access }) =>
        span.start <= start && start < span.end && access !== "address" && access !== "unevaluated",
    );
    if (reads) return variable;
  }
  return undefined;
}

/** Each C++ object that is initialized from one in another source, directly or through a function that it calls. */
export function* initializedAcrossFiles(program: Program): Iterable<{ object: Declaration; from: Declaration }> {
  for (const source of program.sources) {
    if (source.language !== "c++") continue;
    for (const object of source.declarations) {
      if (object.kind !== "variable" || object.role !== "definition" || namedBy(program, object).length === 0) continue;
      const type = typeOf(object)?.type;
      if (
        !type ||
        type.kind === "reference" ||
        /\]\s*(\(.*\))?\s*\{/.test(source.text.slice(object.at, object.statement.end).split("=")[1] ?? "")
      )
        continue;
      const called = namedBy(program, object)
        .filter((id) =>
          occurrencesIn(source, spell(id)).some(
            ({ statement, access }) => statement === object.statement && access === "call",
          ),
        )
        .flatMap((id) => program.named(id))
        .filter(
          (one) => one.kind === "function" && isDefinition(one) && (one.file === source || isExternal(program, one)),
        );
      const from = [object, ...called].map((code) => lateVariableIn(program, code, object)).find(Boolean);
      if (from) yield { object, from };
    }
  }
}
