import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "@jest/globals";
import { scratch } from "./support/scratch.js";

// Each name here is a promise to users. Add with care, and never remove or rename one.
const promised = fs.readFileSync("__tests__/exports.txt", "utf8").trim().split("\n");

test("a TypeScript user gets the promised names, each function documented, and types that compile", () => {
  const root = scratch({
    "package.json": '{ "type": "module" }',
    "plugin.ts": fs.readFileSync("examples/hidden-visibility/hidden-visibility.ts"),
  });
  const installed = path.join(root, "node_modules/onedef");
  for (const name of fs.readdirSync("dist", { recursive: true }).filter((name) => name.endsWith(".d.ts")))
    fs.cpSync(path.join("dist", name), path.join(installed, "dist", name));
  fs.cpSync("package.json", path.join(installed, "package.json"));

  // In a process of its own, since the compiler is many times slower inside Jest.
  const { stdout, stderr } = spawnSync(process.execPath, ["__tests__/support/consumer.js", root], { encoding: "utf8" });
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toEqual({ errors: [], undocumented: [], names: promised });
});

test.each(["onedef", "onedef/testing"])("%s has each promised value when it runs", async (entry) => {
  const values = promised.map((line) => line.split(" ")).filter(([from, kind]) => from === entry && kind === "value");
  expect(Object.keys(await import(entry)).sort()).toEqual(values.map(([, , name]) => name));
});
