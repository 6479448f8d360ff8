import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "@jest/globals";
import { checkFixture, readFixture } from "onedef/testing";
import { builtIns, loadBuiltIn } from "../../src/engine/built-ins.js";
import { testWith } from "../support/needs.js";

test("every file in transforms/ is a built-in transform", () => {
  expect(fs.readdirSync("transforms").sort()).toEqual(builtIns.map(({ name }) => `${name}.ts`).sort());
});

describe.each(builtIns.map(({ name }) => name))("%s", (name) => {
  const parent = path.join("__testfixtures__", name);
  const cases = fs.existsSync(parent) ? fs.readdirSync(parent) : [];

  test("has its name, its page and fixtures that are built", async () => {
    expect((await loadBuiltIn(name)).name).toBe(name);
    expect(fs.readFileSync(`docs/transforms/${name}.md`, "utf8")).toMatch(`# ${name}\n`);
    expect(cases.some((one) => readFixture(path.join(parent, one)).builds)).toBe(true);
  });

  for (const one of cases) {
    const folder = path.join(parent, one);
    const compilers = new Set(readFixture(folder).builds?.map(({ command }) => command[0]));
    testWith(...compilers)(one, async () => {
      await checkFixture(folder, { transforms: [name] });
    });
  }
});
