import fs from "node:fs";
import { expect, test } from "@jest/globals";
import { applyArguments, demandCoherent, parseArguments } from "../../src/cli/arguments.js";
import { commandNames, flagTable } from "../../src/cli/flags.js";
import { helpText } from "../../src/cli/help.js";

const parse = (line) => parseArguments(line.split(" "));

test("flags are taken as a compiler takes them, before or after the command", () => {
  expect(parse("-Iinc -I lib -DX=1 apply -D Y -UZ -std=c99 fw --std=c++17 -j2")).toEqual({
    command: "apply",
    isNamed: true,
    operands: ["fw"],
    flags: { "include-path": ["inc", "lib"], define: ["X=1", "Y"], undefine: ["Z"], std: ["c99", "c++17"], jobs: "2" },
  });
});

test.each([
  ["--color fw", "always"],
  ["--color never fw", "never"],
  ["fw --color=auto", "auto"],
  ["--no-color fw", "never"],
])("%s", (line, color) => {
  expect(parse(line)).toMatchObject({ command: "diff", operands: ["fw"], flags: { color } });
});

test.each([
  ["--unsfe", "--unsfe: no such flag. Did you mean --unsafe?"],
  ["-preset link", "-preset: no such flag. Did you mean --preset?"],
  ["-Wall", "-Wall: no such flag."],
  ["--constructor", "--constructor: no such flag."],
  ["--only", "--only needs a value: SYMBOL|GLOB."],
  ["--only --unsafe", "--only needs a value: SYMBOL|GLOB."],
  ["--exclude=", "--exclude needs a value: GLOB."],
  ["--unsafe=false", "--unsafe takes no value."],
  ["--preset strcit", "--preset takes link, split or strict, not strcit. Did you mean strict?"],
  ["--commit", "--commit goes with apply, not with diff."],
  ["--preset link -t own-header", "--transform runs in place of --preset: give only one."],
])("%s is refused", (line, message) => {
  expect(() => demandCoherent(parse(line))).toThrow(message);
});

test("the apply that a dry run suggests keeps the flags that choose changes", () => {
  const suggested = applyArguments(parse("check fw -DX=1 --format json --baseline b --unsafe --skip=-x --skip y"));
  expect(suggested.join(" ")).toBe("apply fw -D X=1 --unsafe --skip=-x --skip y");
});

test("a command's help has only its own flags", () => {
  expect(helpText("check")).toContain("--baseline FILE");
  expect(helpText("check")).not.toContain("--commit");
});

test("the manual lists exactly the commands and flags that exist", () => {
  const rows = fs
    .readFileSync("docs/command-line.md", "utf8")
    .match(/^\| `[^`]+`/gm)
    .join("\n");
  expect(rows.match(/(?<=--)[a-z-]+/g).sort()).toEqual([...flagTable.keys()].sort());
  expect(rows.match(/(?<=`)[a-z]+/g)).toEqual(commandNames);
});
