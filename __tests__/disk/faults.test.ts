import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { getSystemErrorMap } from "node:util";
import { describe, expect, jest, test } from "@jest/globals";
import { applyFiles, beginApply } from "../../src/disk/apply.js";
import { interruptedApply, undo } from "../../src/disk/undo.js";
import { UserError } from "../../src/source/user-error.js";
import { fileChange, scratch, snapshot } from "../support/scratch.js";

const allocating = ["openSync", "writeFileSync", "fsyncSync", "mkdirSync", "linkSync"];
const writes = [...allocating, "renameSync", "rmSync", "rmdirSync", "unlinkSync", "chmodSync", "utimesSync"];

/** Whether a write fails, given how many came since the first that did. */
const faults = {
  "a kill": { code: "EINTR", fails: () => true },
  "a full disk": { code: "ENOSPC", fails: (method, since) => since === 0 || allocating.includes(method) },
  "a read-only file": { code: "EACCES", fails: (_, since) => since === 0 },
};

/** Runs `action` with a fault at its write number `at`. A write of data that fails gets half way. */
function withFault({ code, fails }, at, action) {
  const [errno] = [...getSystemErrorMap()].find(([, [name]]) => name === code);
  let count = 0;
  let nested = false;
  for (const method of writes) {
    const real = fs[method];
    jest.spyOn(fs, method).mockImplementation((...args) => {
      if (nested || (method === "openSync" && args[1] === "r")) return real(...args);
      const since = count++ - at;
      nested = true;
      try {
        if (since < 0 || !fails(method, since)) return real(...args);
        if (since === 0 && method === "writeFileSync") real(args[0], args[1].slice(0, args[1].length >> 1), args[2]);
        throw Object.assign(new Error(code), { code, errno });
      } finally {
        nested = false;
      }
    });
  }
  try {
    action();
    return { struck: count > at };
  } catch (error) {
    return { struck: count > at, error };
  } finally {
    jest.restoreAllMocks();
  }
}

const changes = [fileChange("a.h", "aa", "AA"), fileChange("x/y/n.c", undefined, "NN"), fileChange("b.c", "bb", "BB")];
const original = { "a.h": "aa", "twin.h": "aa", "b.c": "bb" };
const changed = { "a.h": "AA", "twin.h": "AA", "b.c": "BB", x: "folder", "x/y": "folder", "x/y/n.c": "NN" };
const sources = (root) => snapshot(root, [".onedef"]);

function tree() {
  const root = scratch({ "a.h": "aa", "b.c": "bb" });
  fs.linkSync(path.join(root, "a.h"), path.join(root, "twin.h"));
  fs.chmodSync(path.join(root, "b.c"), 0o777);
  return root;
}

function applyAtSecondTry(root) {
  const transaction = beginApply(root);
  transaction.write([fileChange("b.c", "bb", "tried"), fileChange("tried/n.c", undefined, "NN")]);
  transaction.write(changes);
  transaction.commit();
}

describe.each(Object.entries(faults))("%s at every write", (_, fault) => {
  test("of an apply leaves the tree whole, or for undo to restore", () => {
    let at = 0;
    for (; ; at++) {
      const root = tree();
      const { struck, error } = withFault(fault, at, () => applyAtSecondTry(root));
      if (!struck) break;
      if (error) expect(error).toBeInstanceOf(UserError);

      if (interruptedApply(root)) {
        expect(error.message).toContain("onedef undo");
        expect(() => applyFiles(root, changes)).toThrow("cut short");
        expect(undo(root).interrupted).toBe(true);
      }
      expect(sources(root)).toEqual(error ? original : changed);

      // Any later run clears what is left in .onedef.
      if (error) beginApply(root).rollBack();
      else undo(root);
      expect(snapshot(root)).toEqual(original);
      expect(fs.statSync(path.join(root, "a.h")).nlink).toBe(2);
    }
    expect(at).toBeGreaterThan(20);
  });

  test("of an undo leaves it for the next to finish, which goes no further back", () => {
    let at = 0;
    for (; ; at++) {
      const root = tree();
      applyFiles(root, [fileChange("first.c", undefined, "1")]);
      applyFiles(root, changes);
      const { struck, error } = withFault(fault, at, () => undo(root));
      if (!struck) break;
      if (error) {
        expect(error).toBeInstanceOf(UserError);
        undo(root);
      }
      expect(sources(root)).toEqual({ ...original, "first.c": "1" });
    }
    expect(at).toBeGreaterThan(15);
  });
});

test("an edit saved in the middle of an apply is kept, and the rest is restored", () => {
  const root = tree();
  const rename = fs.renameSync;
  jest.spyOn(fs, "renameSync").mockImplementation((from, to) => {
    if (to.endsWith("a.h")) fs.writeFileSync(path.join(root, "b.c"), "edited");
    rename(from, to);
  });
  try {
    expect(() => applyFiles(root, changes)).toThrow(/b\.c: changed after it was read.*Nothing was changed/);
  } finally {
    jest.restoreAllMocks();
  }
  expect(snapshot(root)).toEqual({ ...original, "b.c": "edited" });
});

test("another process keeps the lock while it lives, and loses it when killed", async () => {
  const root = tree();
  const script = `
    const { beginApply } = require("jiti").createJiti(process.cwd() + "/main.js", { fsCache: false })("./apply.ts");
    beginApply(process.argv[1]).write([{ path: "b.c", before: Buffer.from("bb"), after: Buffer.from("BB") }]);
    console.log("written");
    process.stdin.resume();`;
  const cwd = fileURLToPath(new URL("../../src/disk", import.meta.url));
  const child = spawn(process.execPath, ["-e", script, root], { cwd });
  const ended = once(child, "exit");
  try {
    await Promise.race([once(child.stdout, "data"), ended]);
    expect(() => undo(root)).toThrow(`process ${child.pid}`);
    expect(interruptedApply(root)).toBe(false);
  } finally {
    child.kill("SIGKILL");
    await ended;
  }
  expect(interruptedApply(root)).toBe(true);
  expect(undo(root)).toEqual({ restored: ["b.c"], removed: [], interrupted: true });
  expect(snapshot(root)).toEqual(original);
});
