import { createRequire } from "node:module";
import { expect, test } from "@jest/globals";
import { Language, Parser } from "web-tree-sitter";
import { parseShape } from "../../src/syntax/grammar.js";

await Parser.init();
const grammar = createRequire(import.meta.url).resolve("tree-sitter-c/tree-sitter-c.wasm");
const parser = new Parser().setLanguage(await Language.load(grammar));

const inC = { t: "int", L: "()", B: "[]", "=": "=0", "{": "{}" };
const [lead, cell] = ["static ", 4];
const partAt = (offset) => Math.floor((offset - lead.length) / cell);

function declaratorOf(outermost) {
  const steps = [];
  let node = outermost;
  for (; node.type !== "identifier"; node = node.childForFieldName("declarator") ?? node.firstNamedChild) {
    if (node.type === "pointer_declarator") steps.unshift(partAt(node.startIndex));
    if (/^(array|function)_declarator/.test(node.type)) steps.unshift(partAt(node.endIndex - 1));
  }
  const [first, last] = [partAt(outermost.startIndex), partAt(outermost.endIndex - 1)];
  return { first, last, name: partAt(node.startIndex), steps };
}

function byTreeSitter(shape) {
  const cells = [...shape].map((symbol) => (inC[symbol] ?? symbol).padEnd(cell)).join("");
  const tree = parser.parse(lead + cells + (shape.endsWith("{") ? "" : ";"));
  const { hasError, childCount, firstChild } = tree.rootNode;
  const found =
    hasError || childCount > 1 ? undefined : firstChild.childrenForFieldName("declarator").map(declaratorOf);
  tree.delete();
  return found;
}

/** Left out: what an initializer would take in, a second type, `()`, and suffixes that no type can have. */
const isNeverAsked = (shape) => /=[^,]|\{.|.[aLB)][a*(]|\(\)|[LB]L|LB/.test(shape);

function* shapesFrom(start, more) {
  if (isNeverAsked(start) || start.split(")").length > start.split("(").length) return;
  if (start.includes("a")) yield start;
  if (more > 0) for (const symbol of "a*(),LB={") yield* shapesFrom(start + symbol, more - 1);
}

test("reads every short declaration as tree-sitter does", () => {
  const shapes = [...shapesFrom("t", 5), "t(*(*a)L)B=,**aBB", "t(*aL)L{", "t*(*aB)L,(a),*a="];
  const readings = (parse) => shapes.flatMap((shape) => (parse(shape) ? [[shape, parse(shape)]] : []));
  const ours = readings((shape) => parseShape(shape, false));
  expect(ours.length).toBeGreaterThan(80);
  expect(ours).toEqual(readings(byTreeSitter));
});

test.each([
  ["t", []],
  ["a&", [{ first: 1, last: 1, name: -1, steps: [1] }]],
  ["t(*)L", [{ first: 1, last: 4, name: -1, steps: [2, 4] }]],
  ["t*(&a)B", [{ first: 1, last: 6, name: 4, steps: [3, 6, 1] }]],
  ["ta,a", undefined],
  ["taa", undefined],
])("reads the parameter %s", (shape, declarators) => {
  expect(parseShape(shape, true)).toEqual(declarators);
});
