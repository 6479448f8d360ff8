import { execFileSync } from "node:child_process";
import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { createDialect } from "../../src/syntax/dialect.js";
import { dissect, membersOf } from "../../src/syntax/dissect.js";
import { expand } from "../../src/syntax/expand.js";
import { MacroTable } from "../../src/syntax/macros.js";
import { occurrences, staticLocals } from "../../src/syntax/occurrences.js";
import { outline, UnreadableText } from "../../src/syntax/outline.js";
import { readFacts } from "../../src/syntax/read-facts.js";
import { tokenize } from "../../src/syntax/tokens.js";
import { testWith } from "../support/needs.js";
import { described, read } from "./reading.js";
import { checkSoundness, inputs } from "./soundness.js";

const lines = (count, line) => Array.from({ length: count }, (_, n) => `${line(n)}\n`).join("");
const spellings = (text) => tokenize(text).map((token) => token.text);
const doubling = `#define M0 int x;\n${lines(40, (n) => `#define M${n + 1} M${n} M${n}`)}`;

test.each([
  ["line 2: a comment never ends", "int a;\n/* int b;"],
  ["line 1: an #if has no #endif", "#if A\nint a;"],
  ["line 1: an #else has no #if", "#else"],
  ["line 1: brackets nest more than 1000 deep", "(".repeat(1001)],
  ["line 1001: conditions nest more than 1000 deep", "#if A\n".repeat(1001)],
  ["its macros expand to more than 5000000 tokens", doubling + lines(300, (n) => `M40 a${n};`)],
])("unreadable: %s", (cause, text) => {
  expect(() => read(text)).toThrow(new UnreadableText(cause));
});

test("one call that expands too far is a doubt", () => {
  expect(described(`${doubling}M40;\nint after;`)).toEqual(["doubt M40", "variable after tentative"]);
});

test("no text crashes the reader or gets a span that it lacks", () => {
  const dialect = createDialect();
  const syntax = {
    dialect,
    dissect,
    MacroTable,
    membersOf,
    occurrences,
    outline,
    readFacts,
    staticLocals,
    tokenize,
    UnreadableText,
  };
  fc.assert(
    fc.property(inputs, (input) => checkSoundness(syntax, input)),
    { seed: 1, numRuns: 1000 },
  );
});

test("comments and line ends between tokens change no fact", () => {
  const tokens = spellings(
    "static int a [ 2 ] = { 1 } , * b ; int f ( int p ) { return p ; } struct s { int m ; } c ;",
  );
  const gap = fc.constantFrom(" ", "\t", "\n", "\r\n", "\r", " \\\n ", "/* ; } */", "// \u0095\u015c\n");
  const expected = described(tokens.join(" "));
  expect(expected).toHaveLength(5);
  fc.assert(
    fc.property(fc.array(gap, { minLength: tokens.length, maxLength: tokens.length }), (gaps) => {
      expect(described(tokens.map((token, i) => token + gaps[i]).join(""))).toEqual(expected);
    }),
    { seed: 1, numRuns: 100 },
  );
});

testWith("gcc")("macros expand as the compiler's do", () => {
  const definitions = `#define SELF SELF + 1\n#define ID(x) x\n#define CAT(a, b) a ## b\n#define TWICE(f, x) f(f(x))
#define TEXT(x) #x\n#define LOG(f, ...) log(f, ## __VA_ARGS__)\n#define PING PONG\n#define PONG PING\n#define LATER ID\n`;
  const code = "SELF ID(SELF) CAT(I, D)(1) CAT(, x) TWICE(ID, 2) TEXT(a b) LOG(1) LOG(1, 2, 3) PING LATER(4) ID";
  const { macros } = read(definitions).input;
  const theirs = execFileSync("gcc", ["-E", "-P", "-"], { input: definitions + code, encoding: "utf8" });
  expect(expand(spellings(code), (name) => macros.named(name)[0])).toEqual(spellings(theirs));
});
