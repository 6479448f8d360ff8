// C++ objects whose initialization depends on the order of the link.
import { spell } from "../syntax/names.js";
import { type Declaration, isSource } from "./file.js";
import { mayMeet } from "./links.js";
import { referencesByStatement } from "./needs.js";
import type { Program } from "./program.js";
import { anatomyOf, declaratorOf, declaredIn, isDefinition, isExternal, occurrencesIn } from "./symbols.js";
import { classify, resolved, typeOf } from "./types.js";
import { declarationsAt } from "./visible.js";
import { spellings } from "./words.js";

const namedBy = (program: Program, { file, statement }: Declaration): number[] => [
  ...new Set(referencesByStatement(program, file).get(statement)),
];

/** Whether code surely runs to give a variable its value. */
function isInitializedLate(program: Program, variable: Declaration): boolean {
  const anatomy = anatomyOf(variable);
  let placed = typeOf(variable);
  if (
    !placed ||
    variable.file.language !== "c++" ||
    variable.traits.has("constexpr") ||
    anatomy?.keywords.has("constinit")
  )
    return false;
  while ((placed = resolved(program, placed)).type.kind === "array") placed = { ...placed, type: placed.type.of };
  const { type } = placed;
  if (type.kind === "named" && classify(program, placed) !== "scalar") {
    if (
      /^(std::)?(w?string|vector|(unordered_)?(multi)?(map|set)|list|deque|regex|[io]?[fs]\w*stream)(<|$)/.test(
        type.name,
      )
    )
      return true;
    const name = type.name.replace(/<.*/, "").split(/::| /).at(-1)!;
    const hasConstructor = ({ kind, role, file, statement }: Declaration): boolean => {
      const words = kind === "tag" && role === "definition" ? spellings(file.text, statement) : [];
      const constructs = (word: string, i: number): boolean =>
        word === name && words[i + 1] === "(" && words[i - 1] !== "~";
      return words.some(constructs) && !words.includes("constexpr") && !words.includes("default");
    };
    if (declarationsAt(program, name, variable).some(hasConstructor)) return true;
  }
  const value = declaratorOf(variable)?.initializer?.value;
  const words = value ? spellings(anatomy!.text, value) : [];
  const isCall = (word: string, i: number): boolean =>
    words[i + 1] === "(" &&
    !program.isMacro(word) &&
    (/^(getenv|rand|time|malloc|calloc|fopen|atoi|strdup)$/.test(word) ||
      program.named(word).some(({ kind, traits }) => kind === "function" && !traits.has("constexpr")));
  const readsVariable = (word: string, i: number): boolean =>
    words[i - 1] !== "&" &&
    words[i - 1] !== "." &&
    !words.includes("sizeof") &&
    type.kind === "named" &&
    declarationsAt(program, word, variable).some(
      ({ kind, traits }) => kind === "variable" && !traits.has("const") && !traits.has("constexpr"),
    ) &&
    classify(program, placed) === "scalar";
  return words.includes("new") || words.some(isCall) || words.some(readsVariable);
}

/** A variable of another source that some code reads, and that may not have its value yet when `object` gets its own. */
function lateVariableIn(program: Program, code: Declaration, object: Declaration): Declaration | undefined {
  for (const nameId of namedBy(program, code)) {
    if (declaredIn(object.file, nameId).some(isDefinition)) continue;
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
