import fs from "node:fs";
import path from "node:path";
import { expect, test } from "@jest/globals";
import { beyondBaseline, readBaseline, writeBaseline } from "../../src/cli/baseline.js";
import { changeOf, fanPlan, planOf, skipOf } from "../support/plans.js";
import { scratch } from "../support/scratch.js";

const holding = (content) => path.join(scratch({ "b.json": content }), "b.json");

const firstFormat = `{
  "version": 1,
  "findings": [
    {"file":"a b.c","symbol":"ticks","transform":"source-externs"},
    {"file":"fan.h","symbol":"mode","transform":"header-variables"},
    {"file":"fan.h","symbol":"speed","transform":"header-variables"}
  ]
}
`;

test("a baseline is written in order, one finding to a line", () => {
  const file = holding("");
  writeBaseline(file, fanPlan());
  expect(fs.readFileSync(file, "utf8")).toBe(firstFormat);
});

test("it accepts a finding that has moved, but not a second one like it", () => {
  const later = planOf({
    changes: [changeOf("speed", { line: 90 }), changeOf("speed", { line: 95 }), changeOf("fresh")],
    skipped: [skipOf("mode")],
  });
  const { changes, skipped, summary } = beyondBaseline(later, readBaseline(holding(firstFormat)));
  expect(changes.map(({ symbol, line }) => `${symbol}:${line}`)).toEqual(["speed:95", "fresh:1"]);
  expect(skipped).toEqual([]);
  expect(summary).toMatchObject({ changes: 2, skipped: 0, transforms: [{ changes: 2 }] });
});

test("a file's name matches in either Unicode form", () => {
  const baseline = [{ file: "e\u0301.h", symbol: "speed", transform: "header-variables" }];
  expect(beyondBaseline(planOf({ changes: [changeOf("speed", { file: "\u00e9.h" })] }), baseline).changes).toEqual([]);
});

test.each([
  ['{"version": 2, "findings": []}', "b.json:1:2: version is 2, which needs a later onedef."],
  ['{"name": "package"}', "b.json:1:1: the file is not a baseline of onedef."],
  ['{"version": 1, "findings": [\n{"file": "a.c"}]}', "b.json:2:1: findings[0] needs a string for symbol."],
  ["int main(void);", "b.json:1:1: not valid JSON: invalid symbol."],
])("%s is neither read nor overwritten", (content, message) => {
  const file = holding(content);
  expect(() => readBaseline(file)).toThrow(message);
  expect(() => writeBaseline(file, fanPlan())).toThrow("Delete it to write a new one.");
  expect(fs.readFileSync(file, "utf8")).toBe(content);
});
