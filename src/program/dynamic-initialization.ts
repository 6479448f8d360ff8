// Whether code runs to initialize a C++ variable. `isConstructed` errs toward yes, for changes that must keep an order,
// and `isInitializedLate` toward no, for warnings. To prove that a value is a constant expression, see timing.ts.
import { initializerWords } from "./agreement.js";
import { isIdentifier } from "./arithmetic.js";
import { cached } from "./cache.js";
import type { Declaration } from "./file.js";
import { elementOf } from "./objects.js";
import type { Program } from "./program.js";
import { anatomyOf, isDefinition, isSymbol } from "./symbols.js";
import { bareNameOf, classify, typeOf } from "./types.js";
import { declarationsAt } from "./visible.js";
import { isKeyword, spellings } from "./words.js";

const mostDepth = 6;

/** Whether a type's definition shows that no code runs to make one. */
function isPlainData(program: Program, name: string, depth = 0): boolean {
  const definitions = program.named(name).filter((one) => !isSymbol(one) && isDefinition(one));
  const isPlain = ({ file, statement }: Declaration): boolean => {
    const words = spellings(file.text, statement);
    const isPlainWord = (word: string, i: number): boolean => {
      if (word === "std" || word === "virtual" || (word === "=" && !words.includes("enum"))) return false;
      if (word === name) return words[i + 1] !== "(";
      const isType = isIdentifier(word) && program.named(word).some(({ kind }) => kind === "tag" || kind === "typedef");
      return !isType || words[i + 1] === "*" || isPlainData(program, word, depth + 1);
    };
    return file.language === "c" || words.every(isPlainWord);
  };
  return depth < mostDepth && definitions.length > 0 && definitions.every(isPlain);
}

function isComputed(program: Program, words: readonly string[], depth = 0): boolean {
  return words.some((word, i) => {
    if (word === "new") return true;
    if (!isIdentifier(word) || isKeyword(word, "c++") || words[i - 1] === ".") return false;
    if (program.isMacro(word))
      return (
        depth < mostDepth &&
        program.macros(word).some(({ body = [], parameters = [] }) =>
          isComputed(
            program,
            body.filter((one) => one !== word && !parameters.includes(one)),
            depth + 1,
          ),
        )
      );
    const named = program.named(word);
    if (words[i + 1] === "(") return named.length === 0 || !named.every(({ traits }) => traits.has("constexpr"));
    if (words[i - 1] === "&" || (words[i - 1] === "(" && words[i - 2] === "sizeof")) return false;
    const isRead = (one: Declaration): boolean =>
      one.kind === "variable" &&
      !one.traits.has("constexpr") &&
      (typeOf(one)?.type.kind === "array"
        ? words[i + 1] === "["
        : !one.traits.has("const") || one.role === "declaration" || typeOf(one)?.type.kind !== "named");
    return named.some(isRead) || (depth < mostDepth && named.some((one) => isComputedConstant(program, one, depth)));
  });
}

const isComputedConstant = (program: Program, one: Declaration, depth: number): boolean =>
  one.kind === "variable" &&
  one.traits.has("const") &&
  !one.traits.has("constexpr") &&
  (hasConstructor(program, one) || isComputed(program, initializerWords(one), depth + 2));

function hasConstructor(program: Program, variable: Declaration): boolean {
  const declared = typeOf(variable);
  if (!declared) return true;
  const placed = elementOf(program, declared);
  const { type } = placed;
  if (type.kind !== "named" || type.name === "auto" || classify(program, placed) === "scalar") return false;
  return type.name.includes("<") || !isPlainData(program, bareNameOf(type.name));
}

const demandsConstant = (variable: Declaration): boolean =>
  variable.traits.has("constexpr") || anatomyOf(variable)?.keywords.has("constinit") === true;

/** Whether code may run before `main` to give a variable its value. */
export const isConstructed = cached((program, variable: Declaration): boolean => {
  const { kind, file } = variable;
  if (kind !== "variable" || file.language === "c" || !isDefinition(variable) || demandsConstant(variable))
    return false;
  return hasConstructor(program, variable) || isComputed(program, initializerWords(variable));
});

/** Whether code surely runs to give a variable its value. */
export function isInitializedLate(program: Program, variable: Declaration): boolean {
  const declared = typeOf(variable);
  if (!declared || variable.file.language !== "c++" || demandsConstant(variable)) return false;
  const placed = elementOf(program, declared);
  const { type } = placed;
  if (type.kind === "named" && classify(program, placed) !== "scalar") {
    if (
      /^(std::)?(w?string|vector|(unordered_)?(multi)?(map|set)|list|deque|regex|[io]?[fs]\w*stream)(<|$)/.test(
        type.name,
      )
    )
      return true;
    const name = bareNameOf(type.name);
    const declaresConstructor = ({ kind, role, file, statement }: Declaration): boolean => {
      const words = kind === "tag" && role === "definition" ? spellings(file.text, statement) : [];
      const constructs = (word: string, i: number): boolean =>
        word === name && words[i + 1] === "(" && words[i - 1] !== "~";
      return words.some(constructs) && !words.includes("constexpr") && !words.includes("default");
    };
    if (declarationsAt(program, name, variable).some(declaresConstructor)) return true;
  }
  const words = initializerWords(variable);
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
