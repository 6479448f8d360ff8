import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "@jest/globals";
import { applyFiles, beginApply } from "../../src/disk/apply.js";
import { interruptedApply, undo } from "../../src/disk/undo.js";
import { testWith } from "../support/needs.js";
import { fileChange, scratch, snapshot } from "../support/scratch.js";

const files = { "a.h": "a", "b.c": "b" };
const [a, b, created] = [
  fileChange("a.h", "a", "A"),
  fileChange("b.c", "b", "B"),
  fileChange("x/y/n.c", undefined, "N"),
];
const sources = (root) => snapshot(root, [".onedef"]);

test("several applies are undone in turn, down to the last trace", () => {
  const root = scratch(files);
  applyFiles(root, [a]);
  applyFiles(root, [fileChange("a.h", "A", "AA"), b, created]);
  expect(sources(root)).toEqual({ "a.h": "AA", "b.c": "B", x: "folder", "x/y": "folder", "x/y/n.c": "N" });

  expect(undo(root)).toEqual({ restored: ["a.h", "b.c"], removed: ["x/y/n.c"], interrupted: false });
  expect(sources(root)).toEqual({ "a.h": "A", "b.c": "b" });
  undo(root);
  expect(snapshot(root)).toEqual(files);
  expect(() => undo(root)).toThrow("there is no apply to undo");
});

test("an apply that changes nothing leaves nothing", () => {
  const root = scratch(files);
  applyFiles(root, [fileChange("a.h", "a", "a")]);
  expect(snapshot(root)).toEqual(files);
});

test("keeps modes, symbolic links and hard links", () => {
  const root = scratch(files);
  const at = (name) => path.join(root, name);
  fs.chmodSync(at("b.c"), 0o775);
  const { mode } = fs.statSync(at("b.c"));
  fs.symlinkSync("b.c", at("soft.c"));
  fs.linkSync(at("a.h"), at("hard.h"));

  for (const [step, header, source] of [
    [() => applyFiles(root, [a, { ...b, path: "soft.c" }]), "A", "B"],
    [() => undo(root), "a", "b"],
  ]) {
    step();
    expect(sources(root)).toEqual({ "a.h": header, "hard.h": header, "b.c": source, "soft.c": "-> b.c" });
    expect(fs.statSync(at("hard.h")).ino).toBe(fs.statSync(at("a.h")).ino);
    expect(fs.statSync(at("b.c")).mode).toBe(mode);
  }
});

test("a hard link outside the root keeps its content", () => {
  const top = scratch({ "tree/a.h": "a" });
  fs.linkSync(path.join(top, "tree/a.h"), path.join(top, "backup.h"));
  applyFiles(path.join(top, "tree"), [a]);
  expect(snapshot(top, ["tree/.onedef"])).toEqual({ "backup.h": "a", tree: "folder", "tree/a.h": "A" });
});

test.each([
  ["b.c: changed after it was read", b, (at) => fs.writeFileSync(at("b.c"), "edited")],
  ["b.c: changed after it was read", b, (at) => fs.rmSync(at("b.c"))],
  ["b.c: changed after it was read", fileChange("b.c", undefined, "B"), () => {}],
  ["b.c: is read-only", b, (at) => fs.chmodSync(at("b.c"), 0o444)],
  ["a.h: two changes name this one file", fileChange("./a.h", "a", "other"), () => {}],
  ["not inside", fileChange("../out/n.c", undefined, "N"), () => {}],
  ["not inside", created, (at) => fs.symlinkSync("../out", at("x"))],
  ["link to nothing", created, (at) => fs.symlinkSync("../missing", at("x"))],
  ["inside .git", fileChange(".git/config", undefined, "N"), () => {}],
  ["is a link or a file", b, (at) => fs.symlinkSync("../out", at(".onedef"))],
])("refuses, and writes nothing: %s (%#)", (message, change, prepare) => {
  const top = scratch({ "tree/a.h": "a", "tree/b.c": "b", "out/keep": "" });
  const root = path.join(top, "tree");
  prepare((name) => path.join(root, name));
  const before = snapshot(top);
  expect(() => applyFiles(root, [a, change])).toThrow(message);
  expect(snapshot(top)).toEqual(before);
});

testWith("git")("git ignores the journal", () => {
  const root = scratch(files);
  execFileSync("git", ["init"], { cwd: root, stdio: "ignore" });
  applyFiles(root, [a]);
  expect(execFileSync("git", ["status", "--porcelain"], { cwd: root, encoding: "utf8" })).toBe("?? a.h\n?? b.c\n");
});

testWith("make")("every write looks newer to make than what was built just before", () => {
  const root = scratch({ ...files, Makefile: "a.o: a.h\n\tcp a.h a.o\n" });
  const staleAfter = (step) => {
    fs.writeFileSync(path.join(root, "a.o"), "");
    step();
    return spawnSync("make", ["--question"], { cwd: root }).status === 1;
  };
  const transaction = beginApply(root);
  const steps = [[a], [], [a], [], [a]].map((changes) => () => transaction.write(changes));
  expect(steps.map(staleAfter)).toEqual(steps.map(() => true));
  transaction.commit();
  expect(staleAfter(() => undo(root))).toBe(true);
  expect(staleAfter(() => {})).toBe(false);
});

test("a file dated in the future does not grow older", () => {
  const root = scratch(files);
  const future = new Date(Date.now() + 3_600_000);
  fs.utimesSync(path.join(root, "a.h"), future, future);
  applyFiles(root, [a]);
  expect(fs.statSync(path.join(root, "a.h")).mtimeMs).toBeGreaterThan(future.getTime());
});

describe("a transaction", () => {
  test("holds only its last write, and leaves one step to undo", () => {
    const root = scratch(files);
    const transaction = beginApply(root);
    transaction.write([a, created]);
    transaction.write([b]);
    expect(sources(root)).toEqual({ "a.h": "a", "b.c": "B" });
    transaction.commit();
    transaction.rollBack();

    fs.writeFileSync(path.join(root, "a.h"), "edited");
    expect(undo(root).restored).toEqual(["b.c"]);
    expect(snapshot(root)).toEqual({ "a.h": "edited", "b.c": "b" });
  });

  test("rolls back to the original", () => {
    const root = scratch(files);
    const transaction = beginApply(root);
    transaction.write([a]);
    transaction.write([fileChange("a.h", "a", "AA"), created]);
    transaction.rollBack();
    expect(snapshot(root)).toEqual(files);
  });

  test("keeps other runs out, and is not taken for an interrupted one", () => {
    const root = scratch(files);
    const transaction = beginApply(root);
    transaction.write([a]);
    expect(() => applyFiles(root, [b])).toThrow("Another onedef");
    expect(() => undo(root)).toThrow("Another onedef");
    expect(interruptedApply(root)).toBe(false);
    transaction.commit();
    expect(sources(root)).toEqual({ "a.h": "A", "b.c": "b" });
  });

  test("does not overwrite an edit made while it was open", () => {
    const root = scratch(files);
    const transaction = beginApply(root);
    transaction.write([a]);
    fs.writeFileSync(path.join(root, "a.h"), "edited");
    expect(() => transaction.write([])).toThrow("a.h: changed after it was read");
    expect(sources(root)["a.h"]).toBe("edited");
    expect(interruptedApply(root)).toBe(true);
  });
});
