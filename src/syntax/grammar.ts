import { createRequire } from "node:module";
import { readFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { Language as Grammar, Parser, type Node } from "web-tree-sitter";
import type { Language } from "./facts.js";

/**
 * A shape is a declaration with one character for each part, so that a million declarations have a few hundred
 * shapes between them and tree-sitter parses each once. This is the C that stands in for each character.
 */
const standIns = {
  /** A name, with any qualifiers and template arguments. */
  a: "a",
  /** Keywords that make a type, or a tag with its body. */
  t: "int",
  "*": "*",
  "&": "&",
  "(": "(",
  ")": ")",
  ",": ",",
  /** A parameter list. */
  L: "()",
  /** An array's bound. */
  B: "[]",
  /** An initializer of any style. */
  "=": "=0",
  /** A function's body. */
  "{": "{}",
} as const;

export type ShapeSymbol = keyof typeof standIns;

/** Each number is an index into the shape. */
export interface ShapeDeclarator {
  readonly first: number;
  readonly last: number;
  /** -1 in a parameter without a name. */
  readonly name: number;
  /** The `*`, `&`, `L` and `B` that make its type, from the name outward. */
  readonly steps: readonly number[];
}

/** TypeScript declares it only along with the DOM. */
declare const WebAssembly: { compile(bytes: Uint8Array): Promise<object> };

const CELL = 4;
/** Both lead-ins have this length. `static` keeps `a (*a)()` from being a call. */
const LEAD = "static ".length;

const parsers = new Map<Language, Parser>();
const loading = new Map<Language, Promise<void>>();
/** How much a WebAssembly function runs before V8 optimizes it, in Node 20. */
const USUAL_BUDGET = 1_800_000;
let compiling = 0;
let runtime: Promise<void> | undefined;
const parsed = { c: new Map<string, ShapeDeclarator[] | null>(), "c++": new Map<string, ShapeDeclarator[] | null>() };

export function loadGrammar(language: Language): Promise<void> {
  const load = async (): Promise<void> => {
    const name = language === "c" ? "tree-sitter-c" : "tree-sitter-cpp";
    const path = createRequire(import.meta.url).resolve(`${name}/${name}.wasm`);
    const [module] = await Promise.all([WebAssembly.compile(readFileSync(path)), (runtime ??= Parser.init())]);
    parsers.set(language, new Parser().setLanguage(Grammar.loadSync(module)));
  };
  if (!loading.has(language)) loading.set(language, withoutOptimizer(load));
  return loading.get(language)!;
}

/**
 * V8 would optimize a grammar's lexer, which is one huge function. That takes far longer than all our parsing, and
 * Node waits for it before it exits.
 */
async function withoutOptimizer(compile: () => Promise<void>): Promise<void> {
  if (compiling++ === 0) setFlagsFromString(`--wasm-tiering-budget=${2 ** 31 - 1}`);
  try {
    await compile();
  } finally {
    if (--compiling === 0) setFlagsFromString(`--wasm-tiering-budget=${USUAL_BUDGET}`);
  }
}

/** The declarators of a shape whose first part is its type, or nothing if it is no declaration. */
export function parseShape(
  shape: string,
  language: Language,
  isParameter: boolean,
): readonly ShapeDeclarator[] | undefined {
  const key = isParameter ? `(${shape}` : shape;
  let result = parsed[language].get(key);
  if (result === undefined) {
    result = (isHopeless(shape) ? undefined : parse(shape, language, isParameter)) ?? null;
    parsed[language].set(key, result);
  }
  return result ?? undefined;
}

/** Recovering from an error is by far tree-sitter's slowest work, so the plainest errors never reach it. */
const isHopeless = (shape: string): boolean => /^[^at]|.t|.[aLB)=][a*&(]|[LB]L|LB/.test(shape);

function parse(shape: string, language: Language, isParameter: boolean): ShapeDeclarator[] | undefined {
  const parser = parsers.get(language);
  if (!parser) throw new Error(`The ${language} grammar has not been loaded.`);
  // C++ in a header that is read as C has references, which are declared as pointers are.
  const symbols = [...(language === "c" ? shape.replaceAll("&", "*") : shape)] as ShapeSymbol[];
  const cells = symbols.map((symbol) => standIns[symbol].padEnd(CELL)).join("");
  const tree = parser.parse(isParameter ? `void f(${cells});` : `static ${cells}${shape.endsWith("{") ? "" : ";"}`);
  try {
    const root = tree?.rootNode;
    if (!root || root.hasError || root.childCount !== 1) return undefined;
    const node = isParameter ? root.descendantsOfType("parameter_declaration")[0] : root.firstChild;
    const type = node?.childForFieldName("type");
    if (!node || !type || type.startIndex !== LEAD || type.endIndex > LEAD + CELL) return undefined;
    const declarators = node.childrenForFieldName("declarator").map((child) => readDeclarator(child));
    return declarators.every((each) => each !== undefined) ? declarators : undefined;
  } finally {
    tree?.delete();
  }
}

const partAt = (offset: number): number => Math.floor((offset - LEAD) / CELL);

function readDeclarator(outermost: Node): ShapeDeclarator | undefined {
  const steps: number[] = [];
  let name = -1;
  for (let node: Node | null = outermost; node;) {
    const kind: string = node.type.replace("abstract_", "");
    if (kind === "identifier") name = partAt(node.startIndex);
    else if (kind === "pointer_declarator" || kind === "reference_declarator") steps.push(partAt(node.startIndex));
    else if (kind === "array_declarator" || kind === "function_declarator") steps.push(partAt(node.endIndex - 1));
    else if (kind !== "init_declarator" && kind !== "parenthesized_declarator") return undefined;
    const hasNoField: boolean = kind === "parenthesized_declarator" || kind === "reference_declarator";
    node = hasNoField ? node.firstNamedChild : node.childForFieldName("declarator");
  }
  return { first: partAt(outermost.startIndex), last: partAt(outermost.endIndex - 1), name, steps: steps.reverse() };
}
