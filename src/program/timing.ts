// When a variable gets its value, and what else happens then.
import { initializerWords } from "./agreement.js";
import { closingOf, evaluate, isIdentifier, splitAt } from "./arithmetic.js";
import { libraryHeadersOf } from "./c-library.js";
import { cached } from "./cache.js";
import { expansionsOf } from "./expansions.js";
import type { Declaration } from "./file.js";
import { unitsSeeing } from "./includes.js";
import { isQualified, isScalar, meaningsOf, natureOf } from "./objects.js";
import type { Program } from "./program.js";
import { anatomyOf, declaratorOf } from "./symbols.js";
import { isFirmware } from "./targets.js";
import { resolved, typeOf } from "./types.js";
import { declarationsAt } from "./visible.js";
import { isKeyword, spellings } from "./words.js";

const timings = ["constant", "static", "dynamic", "active"] as const;

/**
 * "constant" is proven to be a constant expression. A "static" value is in place before any code runs. A "dynamic"
 * one may be worked out before `main`, from constants alone. An "active" one may have effects, or depend on some.
 */
export interface Initialization {
  readonly timing: (typeof timings)[number];
  /** The part of the definition that makes it no better. */
  readonly cause: string;
}

const constant: Initialization = { timing: "constant", cause: "" };

const worstOf = (all: readonly Initialization[]): Initialization =>
  all.reduce((worst, one) => (timings.indexOf(one.timing) > timings.indexOf(worst.timing) ? one : worst), constant);

const libraryConstant =
  /^(NULL|M_(E|PI|PI_[24]|SQRT2|LN2|LN10)|CHAR_BIT|(U?(INT\d*|CHAR|SHRT|L?LONG)|SIZE|FLT|DBL)_(MAX|MIN|EPSILON)|U?INT\d+_C|numeric_limits)$/;

/** The tokens of a variable's initializer, in each way that its macros can expand. */
export function initializersOf(program: Program, variable: Declaration): string[][] | undefined {
  if (!declaratorOf(variable)?.initializer) return [[]];
  const tokens = initializerWords(variable).filter((token) => !token.startsWith("#"));
  return expansionsOf(program, tokens, variable);
}

function ofVariable(program: Program, variable: Declaration, isAddress: boolean, depth: number): Initialization {
  const { name: cause, traits } = variable;
  if (isAddress) return traits.has("thread-local") ? { timing: "active", cause } : constant;
  if (traits.has("constexpr")) return constant;
  const isFixed = isQualified(program, variable, "const") && !isQualified(program, variable, "volatile");
  const { timing } = isFixed && variable.role === "definition" ? examine(program, variable, depth + 1) : {};
  if (timing === undefined || timing === "active") return { timing: "active", cause };
  const placed = resolved(program, typeOf(variable)!);
  const isInteger = placed.type.kind === "named" && !/float|double|auto/i.test(placed.type.name);
  return timing === "constant" && isInteger && isScalar(program, placed) ? constant : { timing: "dynamic", cause };
}

/** Whether a scoped enum, or an enum in a class, has a name. Those are not among a file's declarations. */
function isEnumeratorOf(scope: Declaration, name: string): boolean {
  const anatomy = anatomyOf(scope);
  const code = anatomy?.typeBody ? spellings(anatomy.text, anatomy.typeBody.span).join(" ") : "";
  return [...code.matchAll(/\benum [^{};]*\{ ([^{}]*)\}/g)].some(([, list]) =>
    list!.split(", ").some((item) => item.split(" ")[0] === name),
  );
}

function ofName(
  program: Program,
  tokens: readonly string[],
  i: number,
  place: Declaration,
  depth: number,
): Initialization {
  const [name, before, after] = [tokens[i]!, tokens[i - 1], tokens[i + 1]];
  const as = (timing: Initialization["timing"]): Initialization => ({ timing, cause: name });
  if (/^(new|throw|return|typeid|dynamic_cast)$/.test(name)) return as("active");
  if (/^(reinterpret|const)_cast$/.test(name)) return as("static");
  if (before === "." && after === "(") return as("active");
  if (before === "." || after === "::" || isKeyword(name, "c++") || libraryConstant.test(name)) return constant;
  if (before === "::" && tokens[i - 2] === ">" && tokens.includes("numeric_limits")) return constant;

  const scopes = before === "::" ? declarationsAt(program, tokens[i - 2] ?? "", place) : [];
  if (scopes.some((scope) => isEnumeratorOf(scope, name))) return constant;

  const meanings = declarationsAt(program, name, place).filter((other) => other !== place);
  const ofType = (): Initialization => {
    const placed = { type: { kind: "named", name, qualifiers: [] }, place } as const;
    if (after === "*") return constant;
    const isEnum = meanings.some((other) => anatomyOf(other)?.typeBody?.keyword === "enum");
    const isNumber =
      isScalar(program, placed) && meaningsOf(program, placed).every(({ type }) => type.kind === "named");
    const isCast = after === ")" || after === ">" || after === "(";
    const own = natureOf(program, placed);
    // A number that is cast to an enum may lie outside it, and one that is cast to a pointer is no constant.
    const nature = isEnum || (own === "literal" && isCast && !isNumber) ? "cast" : own;
    return as(({ literal: "constant", cast: "static", quiet: "dynamic", active: "active" } as const)[nature]);
  };
  if (meanings.length === 0) {
    if (/^(_BV|[A-Z][A-Z_\d]*(_[a-z\d]\w*)?)$/.test(name) && (after !== "(" || name === "_BV")) return as("static");
    return libraryHeadersOf(name).includes("math.h") || /^k[A-Z]/.test(name) ? as("dynamic") : ofType();
  }
  return worstOf(
    meanings.map((other) => {
      if (other.kind === "enumerator") return constant;
      if (other.kind === "function")
        return after !== "(" ? constant : as(other.traits.has("constexpr") ? "dynamic" : "active");
      if (other.kind !== "variable") return ofType();
      let first = i;
      while (tokens[first - 1] === "::") first -= 2;
      const isTaken = tokens[first - 1] === "&" && /^[{,(=]?$|^\*\)$/.test(leadOf(tokens, first - 1));
      const decays = typeOf(other)?.type.kind === "array" && after !== "[" && tokens[first - 1] !== "*";
      return ofVariable(program, other, isTaken || decays, depth);
    }),
  );
}

/** The token before another, or the end of the pointer cast that stands there. */
const leadOf = (tokens: readonly string[], i: number): string =>
  tokens[i - 1] === ")" ? tokens[i - 2]! + ")" : (tokens[i - 1] ?? "");

/** Whether some arithmetic may be undefined, which a constant expression must not be. */
function mayOverflow(program: Program, tokens: readonly string[]): boolean {
  const most = isFirmware(program) ? 2 ** 15 : 2 ** 31;
  return splitAt(
    tokens.filter((token) => token !== "{" && token !== "}"),
    ",",
  ).some((item) => {
    const text = item.join(" ");
    if (/[/%] 0[.0]*[fF]?( |$)|(^|[^\w)] )[-~] \w+ (\) )*<<|_MAX \+|_MIN -/.test(text)) return true;
    if (!/<<|[*+]/.test(text)) return false;
    const isWide = /\d[uU]?[lL]{2}\b|int64_t|long long/.test(text);
    const limit = isWide ? 2 ** 63 : /\d[uU]?[lL]\b/.test(text) ? 2 ** 31 : most;
    const shifts = [...text.matchAll(/<< (\d+)/g)].map(([, by]) => 2 ** Number(by));
    return [evaluate(item) ?? 0, ...shifts].some((value) => Math.abs(value) > limit - (text.includes("<<") ? 0 : 1));
  });
}

/** Whether the token at an index begins an address, just after a cast. */
function isCastAddress(program: Program, tokens: readonly string[], i: number, place: Declaration): boolean {
  const lead = tokens[i - 1] === "(" ? i - 1 : i;
  const type = tokens[tokens[lead - 1] === ")" ? lead - 2 : i - 2] ?? "";
  const isType = /^(int|long|unsigned|\w+_t)$/.test(type) || program.named(type).some(({ kind }) => kind === "typedef");
  if (!isType || (tokens[lead - 1] !== ")" && lead === i)) return false;
  const decays = (one: Declaration): boolean => one.kind === "function" || typeOf(one)?.type.kind === "array";
  return /^&$|"$/.test(tokens[i]!) || declarationsAt(program, tokens[i]!, place).some(decays);
}

function ofTokens(program: Program, tokens: readonly string[], place: Declaration, depth: number): Initialization {
  const found: Initialization[] = mayOverflow(program, tokens) ? [{ timing: "static", cause: "its arithmetic" }] : [];
  const seen = new Set<string>();
  for (let i = 0; i < tokens.length; i++) {
    const [token, next = ""] = [tokens[i]!, tokens[i + 1]];
    if (isCastAddress(program, tokens, i, place)) found.push({ timing: "static", cause: "an address as a number" });
    const key = `${tokens[i - 1]} ${token} ${next}`;
    if (/^(sizeof|alignof|offsetof)$/.test(token) && next === "(") i = Math.max(i, closingOf(tokens, i + 1));
    else if (token === "->" || (token === "*" && /^[{,(]?$/.test(tokens[i - 1] ?? "") && next !== ")"))
      found.push({ timing: "active", cause: "a pointer that it follows" });
    else if (token === "*" && /^([)>]|const)$/.test(next)) found.push({ timing: "static", cause: "a pointer cast" });
    else if (/^[\d.].*_|^(?!0[xX])\d[\d.']*(h|min|[mun]?s)$|"\w+$/.test(token))
      found.push({ timing: "dynamic", cause: token });
    else if (isIdentifier(token) && !seen.has(key)) {
      seen.add(key);
      found.push(ofName(program, tokens, i, place, depth));
    }
  }
  return worstOf(found);
}

function examine(program: Program, variable: Declaration, depth: number): Initialization {
  if (variable.traits.has("constexpr")) return constant;
  // C has no other kind.
  if (variable.file.language === "c" && unitsSeeing(program, variable.file).some(({ language }) => language === "c"))
    return { timing: "static", cause: "C" };
  const [placed, expansions] = [typeOf(variable), initializersOf(program, variable)];
  if (!placed || !expansions || depth > 16) return { timing: "active", cause: "its definition" };
  const isDeduced = placed.type.kind === "named" && placed.type.name === "auto";
  const nature = isDeduced ? "literal" : natureOf(program, placed);
  const hasValue = variable.role === "definition";
  const timing = ({ literal: hasValue ? "constant" : "static", quiet: "dynamic", active: "active" } as const)[nature];
  return worstOf([
    { timing, cause: "its constructor" },
    ...expansions.map((tokens) => ofTokens(program, tokens, variable, depth)),
  ]);
}

/** When a variable gets its value, and which part of its definition decides that. */
export const initializationOf = cached((program, variable: Declaration) => examine(program, variable, 0));
