import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import iconv from "iconv-lite";
import { renderDiff } from "../../src/report/diff.js";
import { displayHunks } from "../../src/report/hunks.js";
import { replacements } from "../../src/report/line-diff.js";
import { printable } from "../../src/report/printable.js";
import { testWith } from "../support/needs.js";
import { fileChange, scratch, snapshot } from "../support/scratch.js";

const render = (files, options = {}) =>
  Buffer.from(renderDiff(files, { root: path.resolve("/tree"), ...options })).toString();
const numbered = (count, word = "line") => Array.from({ length: count }, (_, index) => `${word} ${index}\n`);
const saved = (name, charset, addBOM, before, after) =>
  fileChange(name, iconv.encode(before, charset, { addBOM }), iconv.encode(after, charset, { addBOM }));

test("prints plain headers and three lines of context", () => {
  const lines = numbered(9);
  const change = fileChange("a.h", lines.join(""), lines.with(4, "new\n").join(""));
  expect(render([change, fileChange("same.h", "x", "x"), fileChange("n.c", undefined, "int x;")]).split("\n")).toEqual([
    ...["--- a/a.h", "+++ b/a.h", "@@ -2,7 +2,7 @@", " line 1", " line 2", " line 3", "-line 4", "+new"],
    ...[" line 5", " line 6", " line 7"],
    ...["--- /dev/null", "+++ b/n.c", "@@ -0,0 +1 @@", "+int x;", "\\ No newline at end of file", ""],
  ]);
});

test.each([
  ["/", "tree/a.h"],
  ["/tree", "a.h"],
  ["/tree/src", "a.h"],
  ["/elsewhere", "a.h"],
])("from %s the path is %s", (cwd, name) => {
  expect(render([fileChange("a.h", "a\n", "b\n")], { cwd: path.resolve(cwd) }).split("\n")[0]).toBe(`--- a/${name}`);
});

describe.each([
  ["git", ["apply", "--whitespace=nowarn"]],
  ["patch", ["-p1", "--batch", "--no-backup-if-mismatch"]],
])("%s", (tool, args) => {
  const patch = (cwd, changes, root = cwd) =>
    execFileSync(tool, args, { cwd, input: renderDiff(changes, { root, cwd }) });
  const side = (changes, which) =>
    scratch(
      Object.fromEntries(changes.filter((change) => change[which]).map((change) => [change.path, change[which]])),
    );

  testWith(tool)("gives the very bytes", () => {
    const far = numbered(20).join("");
    const changes = [
      fileChange("crlf.c", "a\r\nb\r\n", "a\r\n\r\nc\r\nb\r\n"),
      fileChange("cr.c", "a\rb\r", "a\rc\rb\r"),
      fileChange("mixed.c", "a\r\nb\nc\r", "a\r\nx\nc\r"),
      fileChange("no-newline.c", "a\nb", "x\na\nb"),
      fileChange("gains-newline.c", "a", "a\nb\n"),
      fileChange("ctrl-z.c", "a\r\n\x1a", "a\r\nb\r\n\x1a"),
      fileChange("was-empty.c", "", "a\n"),
      fileChange("emptied.c", "a\n", ""),
      fileChange("dashes.c", "-- a/x\n", "++ b/x\n"),
      fileChange("two-hunks.c", `a\n${far}b\n`, `${far}c\nd\n`),
      fileChange("new folder/new file.c", undefined, "a\r\n"),
      fileChange("my project/größe 2020-01-01.h", "a\n", "b\n"),
      ...(process.platform === "win32" ? [] : [fileChange('odd"\\\t\nnäme.h', "a\n", "b\n")]),
      saved("latin.c", "latin1", false, "é\nb\n", "é\nü\n"),
      ...["utf-8", "utf-16le", "utf-16be"].flatMap((charset) => [
        saved(`${charset}.c`, charset, true, "a\r\n上\r\nb\r\n", "x\r\na\r\n上\r\nc\r\n"),
        saved(`${charset}-bare.c`, charset, false, "a\nb", "a\nc\nb"),
      ]),
    ];
    const root = side(changes, "before");
    patch(root, changes);
    expect(snapshot(root)).toEqual(snapshot(side(changes, "after")));
  });

  testWith(tool)("gives the very bytes for random files", () => {
    const text = fc.array(fc.constantFrom("a\n", "b\n", "c\r\n", "\n", "d", "\r", " \n"), {
      maxLength: 40,
      size: "max",
    });
    const changes = fc
      .sample(fc.tuple(text, text), { seed: 1, numRuns: 100 })
      .map(([before, after], index) => fileChange(`${index}.c`, before.join(""), after.join("")));
    const root = side(changes, "before");
    patch(root, changes);
    expect(snapshot(root)).toEqual(snapshot(side(changes, "after")));
  });

  testWith(tool, "git")("patches every name of a hard link, from a subfolder of a repository", () => {
    const top = scratch({ "sub/fw/a.h": "a\n" });
    execFileSync("git", ["init"], { cwd: top, stdio: "ignore" });
    const root = path.join(top, "sub/fw");
    fs.linkSync(path.join(root, "a.h"), path.join(root, "b.h"));
    patch(path.join(top, "sub"), [fileChange("a.h", "a\n", "b\n")], root);
    expect(snapshot(root)).toEqual({ "a.h": "b\n", "b.h": "b\n" });
  });
});

describe("a long diff", () => {
  const rebuilt = (before, after) =>
    replacements(before, after).reduceRight(
      (lines, { oldStart, oldEnd, newStart, newEnd }) =>
        lines.slice(0, oldStart).concat(after.slice(newStart, newEnd), lines.slice(oldEnd)),
      before,
    );

  test("shows only a moved table, even if its rows recur", () => {
    const [head, tail] = [numbered(50, "head"), numbered(50, "tail")];
    const before = ["first\n", ...head, ...Array(10_000).fill("0,\n"), ...tail, "0,\n", "last\n"];
    expect(replacements(before, [...head, "extern\n", ...tail, "0,\n"])).toEqual([
      { oldStart: 0, oldEnd: 1, newStart: 0, newEnd: 0 },
      { oldStart: 51, oldEnd: 10_051, newStart: 50, newEnd: 51 },
      { oldStart: 10_102, oldEnd: 10_103, newStart: 102, newEnd: 102 },
    ]);
  });

  test.each([2, 600, 100_000])("is right among %i kinds of line", (kinds) => {
    const lines = fc.array(fc.noBias(fc.nat(kinds - 1)).map(String), { minLength: 1000, maxLength: 1000 });
    const [before, after] = fc.sample(lines, { seed: 1, numRuns: 2 });
    expect(rebuilt(before, after)).toEqual(after);
  });
});

test("on a terminal, text is decoded and cannot give commands", () => {
  const change = saved("a\x1b[2J.c", "utf-16le", true, "é\rb\r", "é\r\x1b]0;title\x07\r");
  const shown = render([change], { color: true });
  expect(shown).toContain("\x1b[31m-b\x1b[39m");
  expect(stripVTControlCharacters(shown).split("\n").slice(1)).toEqual([
    ...['+++ "b/a\\033[2J.c"', "@@ -1,2 +1,2 @@", " é", "-b", "+\\x1b]0;title\\x07", ""],
  ]);
});

test("hunks for display count lines as an editor does", () => {
  const lines = numbered(9).map((line) => line.replace("\n", "\r"));
  const [hunk] = displayHunks(fileChange("a.c", lines.join(""), lines.slice(0, -1).join("")));
  expect(hunk).toMatchObject({ oldStart: 6, newStart: 6 });
  expect(hunk.lines.at(-1)).toEqual({ kind: "removed", text: "line 8" });
});

test("printable keeps tabs and letters, and spells out controls", () => {
  expect(printable("é\t\n\r\x7f\x9b\u202e")).toBe("é\t\\x0a\\x0d\\x7f\\x9b\\u202e");
});
