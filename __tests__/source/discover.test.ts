import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "@jest/globals";
import { discover } from "../../src/source/discover.js";
import { maxFileBytes } from "../../src/source/encoding.js";
import { UserError } from "../../src/source/user-error.js";
import { testWith } from "../support/needs.js";
import { scratch } from "../support/scratch.js";

const listed = (tree) => tree.files.map((file) => (file.readOnly ? `${file.path} (${file.readOnly})` : file.path));
const link = (root, name, target) => fs.symlinkSync(target, path.join(root, name));
const git = (root, ...args) => execFileSync("git", args, { cwd: root, stdio: "pipe" });
const empty = (...names) => Object.fromEntries(names.map((name) => [name, ""]));

test("lists files in code-unit order, without what is ignored or belongs to tools", () => {
  const root = scratch(
    empty("a/b.c", "a.c", "Z.H", "old/a.c", "hal/a.c", ".svn/a.c", "x/node_modules/a.c", ".onedef/a.c"),
  );
  expect(listed(discover(root, { ignore: ["old"], exclude: ["hal/"] }))).toEqual([
    "Z.H",
    "a.c",
    "a/b.c",
    "hal/a.c (excluded)",
  ]);
});

test("names a root that is missing or no folder", () => {
  const root = scratch(empty("firmware/a.c"));
  expect(() => discover(path.join(root, "firmwar"))).toThrow(/firmwar: no such folder\. Did you mean firmware\?/);
  expect(() => discover(path.join(root, "firmware/a.c"))).toThrow(UserError);
});

test("gives the cause when a file cannot be read", () => {
  const root = scratch(empty("gone.c", "huge.h"));
  const tree = discover(root);
  fs.rmSync(path.join(root, "gone.c"));
  fs.truncateSync(path.join(root, "huge.h"), maxFileBytes + 1);
  expect(() => tree.read("gone.c")).toThrow(/^no such file or directory$/);
  expect(() => tree.read("huge.h")).toThrow("larger than 64 MB");
});

test("lists a file once under its real name, through links and loops", () => {
  const root = scratch(empty("src/a.h", "include/README"));
  link(root, "include/b.h", "../src/a.h");
  link(root, "include/loop", "..");
  link(root, "lib", "src");
  link(root, "dangling.h", "nowhere.h");
  link(root, "self.h", "self.h");
  fs.linkSync(path.join(root, "src/a.h"), path.join(root, "src/twin.h"));

  const tree = discover(root);
  expect(listed(tree)).toEqual(["include/README", "src/a.h"]);
  for (const alias of ["include/b.h", "lib/a.h", "src/twin.h", "lib/twin.h", "include/loop/src/a.h"]) {
    expect(tree.aliases.get(alias)).toBe("src/a.h");
  }
  expect(tree.unreadable.map((file) => file.path)).toEqual(["dangling.h", "self.h"]);
});

test("reads through links that leave the root, but not round to its neighbours", () => {
  const top = scratch({ "app/a.c": "", "sdk/hal.h": "int hal;", "one.h": "", "neighbour/b.c": "" });
  const root = path.join(top, "app");
  link(root, "sdk", "../sdk");
  link(root, "sdk2", "../sdk");
  link(root, "one.h", "../one.h");
  link(root, "up", "..");
  link(top, "sdk/back.c", "../app/a.c");

  const tree = discover(root);
  expect(listed(tree)).toEqual(["a.c", "one.h (outside)", "sdk/hal.h (outside)"]);
  expect(tree.aliases.get("sdk2/hal.h")).toBe("sdk/hal.h");
  expect(tree.aliases.get("sdk/back.c")).toBe("a.c");
  expect(Buffer.from(tree.read("sdk/hal.h")).toString()).toBe("int hal;");
});

test("a .gitignore outside a work tree means nothing", () => {
  expect(listed(discover(scratch({ ".gitignore": "*.c\n", "a.c": "" })))).toEqual([".gitignore", "a.c"]);
});

testWith("git")("what git ignores and does not track is generated", () => {
  const root = scratch({
    ".gitignore": "*.gen.c\nbuild/\n",
    "lib/.gitignore": "made.h\n",
    ...empty("src/größe.gen.c", "src/kept.gen.c", "src/new.c", "build/x/a.h", "lib/made.h"),
  });
  git(root, "init");
  git(root, "add", "--force", "src/kept.gen.c");
  git(path.join(root, "lib"), "init");
  const generated = (folder) =>
    discover(path.join(root, folder))
      .files.filter((file) => file.readOnly === "generated")
      .map((file) => file.path);

  expect(generated(".")).toEqual(["build/x/a.h", "lib/made.h", "src/größe.gen.c"]);
  expect(generated("src")).toEqual(["größe.gen.c"]);
  expect(generated("build")).toEqual([]);
  expect(generated("build/x")).toEqual([]);
});

testWith("git")("git runs no command that the tree's configuration names", () => {
  const root = scratch({ ".gitignore": "b.c\n", ...empty("a.c", "b.c") });
  git(root, "init");
  git(root, "add", "a.c");
  git(root, "config", "core.fsmonitor", "echo > ran; false");

  expect(listed(discover(root))).toEqual([".gitignore", "a.c", "b.c (generated)"]);
  expect(fs.existsSync(path.join(root, "ran"))).toBe(false);
  git(root, "ls-files", "--others");
  expect(fs.existsSync(path.join(root, "ran"))).toBe(true);
});
