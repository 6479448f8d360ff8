import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "@jest/globals";
import { checkFixture } from "onedef/testing";
import plugin from "../../examples/hidden-visibility/hidden-visibility.js";
import { testWith } from "../support/needs.js";
import { scratch } from "../support/scratch.js";

const fixture = "examples/hidden-visibility/fixture";

testWith("gcc", "nm")("the example plugin leaves only the public symbols in a shared library", async () => {
  await checkFixture(fixture, { transforms: [plugin] });
  const library = path.join(scratch(), "libqueue.so");
  const cwd = path.join(fixture, "output");
  execFileSync("gcc", ["-shared", "-fPIC", "-Iinclude", "src/queue.c", "src/pool.c", "-o", library], { cwd });
  const exported = execFileSync("nm", ["-D", "--defined-only", library], { encoding: "utf8" });
  expect(exported.match(/\b(queue|pool)_\w+/g)).toEqual(["queue_push"]);
});

test("the manual shows the example plugin whole", () => {
  const source = fs.readFileSync("examples/hidden-visibility/hidden-visibility.ts", "utf8");
  expect(fs.readFileSync("docs/plugins.md", "utf8")).toContain(source);
});
