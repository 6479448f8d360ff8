import { afterAll, expect, test } from "@jest/globals";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { plan } from "onedef";
import { testWith } from "../support/needs.js";
import { check } from "./check.js";
import { writeFolder } from "./folder.js";
import { generate } from "./generate.js";
import { patterns } from "./patterns/index.js";

const scratch = mkdtempSync(join(tmpdir(), "onedef-generator-"));
afterAll(() => rmSync(scratch, { recursive: true }));

const seeds = (count) => Array.from({ length: count }, (_, index) => index + 1);

/** Stands in for onedef, to show that the checker notices a fault: it rewrites the tree's main file. */
const rewriteMain = (tree, rewrite) => async (folder) => {
  const path = Object.keys(tree.files).find((file) => /(^|\/)app\.c(pp)?$/.test(file));
  const before = readFileSync(join(folder, path), "utf8");
  const after = rewrite(before);
  return { files: after === before ? [] : [{ path, after: Buffer.from(after) }] };
};

const linksAlready = { only: "header-constants/table", scratch };
const checkRewrite = (rewrite) => check(1, rewriteMain(generate(1, linksAlready), rewrite), linksAlready);

test("a seed always gives the same tree, and another seed another", () => {
  expect(generate(7)).toEqual(generate(7));
  expect(generate(7).files).not.toEqual(generate(8).files);
});

test("every pattern turns up", () => {
  const used = new Set(seeds(1000).flatMap((seed) => generate(seed).patterns));
  expect(patterns.map(({ name }) => name).filter((name) => !used.has(name))).toEqual([]);
});

testWith("make")("a generated Makefile compiles exactly the sources of its links", () => {
  const trees = seeds(30).map((seed) => generate(seed));
  for (const [index, tree] of trees.filter(({ files }) => files.Makefile).entries()) {
    const folder = join(scratch, `make-${index}`);
    writeFolder(folder, tree.files);
    for (const { program, port, sources } of tree.links) {
      const args = ["-n", `${program}.elf`, ...(port ? [`PORT=${port}`] : [])];
      const { stdout } = spawnSync("make", args, { cwd: folder, encoding: "utf8" });
      expect(stdout.match(/\S+\.c(pp)?$/gm)).toEqual(sources);
    }
  }
});

testWith("g++")("the checker passes a harmless change", async () => {
  const { failure } = await checkRewrite((text) => text.replace("cycle++", "++cycle"));
  expect(failure).toBeUndefined();
});

testWith("g++")("the checker notices a change of behaviour, and keeps the folder", async () => {
  const { failure } = await checkRewrite((text) => text.replace("done", "gone"));
  expect(failure.cause).toMatch(/printed "gone" in place of "done"/);
  expect(existsSync(join(failure.folder, "link"))).toBe(true);
});

testWith("g++")("the checker notices a syntax error", async () => {
  const { failure } = await checkRewrite((text) => text.replace("int cycle;", "int cycle"));
  expect(failure).toMatchObject({ stage: "link", cause: expect.stringContaining("error:") });
});

testWith("g++")("the checker notices a second run that changes more", async () => {
  const { failure } = await checkRewrite((text) => `${text}\n`);
  expect(failure.cause).toMatch(/^a second run changes/);
});

testWith("g++")("the checker notices a link that was not mended", async () => {
  const { failure } = await check(1, async () => ({ files: [] }), { only: "header-functions/plain", scratch });
  expect(failure).toMatchObject({ stage: "link", cause: expect.stringContaining("multiple definition") });
});

for (const seed of [...seeds(5), 52]) {
  testWith("g++")(`program ${seed} prints the same after each preset`, async () => {
    expect((await check(seed, plan, { scratch })).failure).toBeUndefined();
  });
}
