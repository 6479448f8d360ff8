import path from "node:path";
import { describe, expect, test } from "@jest/globals";
import { changeViewer } from "../../src/report/change-hunks.js";
import { renderFindings } from "../../src/report/findings.js";
import { render } from "../../src/report/render.js";
import { renderSummary } from "../../src/report/summary.js";
import { changeOf, fanPlan, planOf, replacing, skipOf } from "../support/plans.js";
import { scratch } from "../support/scratch.js";

const text = (plan, options) => Buffer.from(render(plan, options)).toString();
const summaryOf = (plan) => renderSummary(plan, { color: false, proof: [], outcome: "Done." });

describe("the summary", () => {
  test("accounts for all that was read, changed and left alone", () => {
    const plan = planOf({
      changes: [
        ...Array.from({ length: 12 }, (_, index) => changeOf(`v${index}`)),
        changeOf("table", { transform: "statics", copiesRemoved: 5, safety: "unsafe" }),
      ],
      skipped: [skipOf("ticks", { line: 14 })],
      summary: {
        filesRead: 1200,
        filesChanged: 1,
        notUnderstood: 2,
        unreadable: [{ file: "blob.h", cause: "it is a binary file" }],
        newSources: [{ file: "globals.c", buildFile: "Makefile" }],
      },
    });
    expect(summaryOf(plan)).toBe(`Read 1,200 files, 1 program.
Did not understand 2 of 40 declarations: what they name is left alone.
blob.h: cannot be read: it is a binary file

header-variables   12 changes
statics             1 change, 5 copies removed

Can alter behaviour
fan.h:1: table is defined in a header

Left alone
fan.h:14: ticks has two types
  Correct one.

globals.c is new: add it to Makefile.

13 changes in 1 file. Done.
`);
  });

  test("is short for a clean tree", () => {
    expect(summaryOf(planOf({}))).toBe("Read 3 files, 1 program.\n\nNothing to change.\n");
  });
});

test("findings are in order of place, with paths from the current folder", () => {
  const cwd = scratch({ "fw/fan.h": "" });
  expect(renderFindings(fanPlan(path.join(cwd, "fw")), cwd)).toBe(
    "fw/a b.c:1:5: ticks has two types. Correct one. [source-externs]\n" +
      "fw/fan.h:1:5: speed is defined in a header [header-variables]\n" +
      "fw/fan.h:2:5: mode is defined in a header [header-variables]\n",
  );
});

test("no format passes on a character that a terminal obeys", () => {
  const odd = "a\x1b[2J\x9b\u202e\rb";
  const plan = planOf({
    changes: [changeOf(odd, { safety: "unsafe" })],
    skipped: [skipOf(odd, { file: odd, remedy: odd })],
  });
  const formats = ["json", "sarif", "html"].map((format) => text(plan, { format }));
  for (const output of [summaryOf(plan), renderFindings(plan, "."), ...formats]) {
    expect(output).not.toMatch(/(?!\n)[\p{Cc}\u202e]/u);
  }
  expect(JSON.parse(formats[0]).changes[0].symbol).toBe(odd);
});

describe("JSON", () => {
  test("has exactly the documented fields", () => {
    const { changes, skipped, ...rest } = JSON.parse(text(fanPlan(), { format: "json" }));
    const place = { transform: "header-variables", symbol: "speed", file: "fan.h", line: 1, column: 5 };
    expect(changes[0]).toEqual({
      ...place,
      reason: "speed is defined in a header",
      safety: "safe",
      edits: [
        { file: "fan.h", start: 0, end: 14, text: "extern int speed;" },
        { file: "fan.c", start: 17, end: 17, text: "int speed = 3;\n" },
      ],
    });
    expect(Object.keys(skipped[0])).toEqual([...Object.keys(place), "reason", "remedy"]);
    expect(rest).toEqual({ version: 1, summary: fanPlan().summary });
  });

  test("gives the bytes of an edit that is not in UTF-8", () => {
    const edits = [replacing("fan.h", "x", "x", "é", "latin1")];
    const plan = planOf({ contents: { "fan.h": "x" }, changes: [changeOf("x", { edits })] });
    expect(JSON.parse(text(plan, { format: "json" })).changes[0].edits[0]).toMatchObject({ text: "é", base64: "6Q==" });
  });
});

test("SARIF has a rule, a place and a fix for each change", () => {
  const cwd = scratch({ "fw/fan.h": "" });
  const { version, runs } = JSON.parse(text(fanPlan(path.join(cwd, "fw")), { format: "sarif", cwd }));
  const [skip, change] = runs[0].results;
  expect(version).toBe("2.1.0");
  expect(runs[0].tool.driver.rules.map(({ id }) => id)).toEqual([change.ruleId, skip.ruleId]);
  expect(skip.locations[0].physicalLocation.artifactLocation.uri).toBe("fw/a%20b.c");
  expect(skip.fixes).toBeUndefined();
  expect(change.fixes[0].artifactChanges[0]).toEqual({
    artifactLocation: { uri: "fw/fan.h", uriBaseId: "%SRCROOT%" },
    replacements: [
      {
        deletedRegion: { byteOffset: 0, byteLength: 14 },
        insertedContent: { text: "extern int speed;", binary: btoa("extern int speed;") },
      },
    ],
  });
});

test("render gives a diff by default, and refuses an unknown format", () => {
  expect(text(fanPlan())).toContain("-int mode;\n+extern int speed;\n");
  expect(() => render(fanPlan(), { format: "jsno" })).toThrow("jsno: no such format. Did you mean json?");
});

describe("one change's hunks", () => {
  const view = (before, edits) => {
    const plan = planOf({ contents: { "fan.h": before }, changes: [changeOf("x", { edits })] });
    return changeViewer(plan)(plan.changes[0])[0].hunks;
  };

  test("are numbered as in the whole file", () => {
    const before = Array.from({ length: 60 }, (_, index) => `line ${index + 1};\n`).join("");
    const hunks = view(before, [
      replacing("fan.h", before, "line 50;\n", ""),
      replacing("fan.h", before, "line 10;", "a\nb"),
    ]);
    expect(hunks.map(({ oldStart, newStart, lines }) => [oldStart, newStart, lines[0].text, lines.length])).toEqual([
      [7, 7, "line 7;", 9],
      [47, 48, "line 47;", 7],
    ]);
  });

  test.each([
    ["utf8", "\ufeff"],
    ["utf16le", "\ufeff"],
    ["latin1", ""],
  ])("show %s as Unicode", (encoding, mark) => {
    const before = Buffer.from(`${mark}/* température élevée */\r\nint x;`, encoding);
    expect(view(before, [replacing("fan.h", before, "int", "extern int", encoding)])[0].lines).toEqual([
      { kind: "context", text: "/* température élevée */" },
      { kind: "removed", text: "int x;" },
      { kind: "added", text: "extern int x;" },
    ]);
  });
});
