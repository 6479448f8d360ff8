import { expect, test } from "@jest/globals";
import { globMatcher } from "../../src/source/globs.js";
import { memoryTree } from "../../src/source/memory-tree.js";
import { roleOf } from "../../src/source/roles.js";
import { didYouMean } from "../../src/source/suggest.js";

test.each([
  ["vendor", ["vendor/a.c", "lib/vendor/x/a.c"], ["vendored/a.c", "vendor.c"]],
  ["vendor/", ["vendor/a.c", "lib/vendor/a.c"], ["a.c"]],
  ["vendor/**", ["vendor/a.c", "vendor/.x/a.c"], ["lib/vendor/a.c"]],
  ["./vendor", ["vendor/a.c"], ["lib/vendor/a.c"]],
  ["/vendor", ["vendor/a.c"], ["lib/vendor/a.c"]],
  ["*.pb.c", ["a.pb.c", "x/y/a.pb.c"], ["a.c"]],
  ["build*", ["build-arm/a.c"], ["rebuild/a.c"]],
  ["src/*.{c,h}", ["src/a.c", "src/a.h"], ["src/x/a.c"]],
  [".\\lib\\hal\\*.c", ["lib/hal/a.c"], ["lib/a.c"]],
  ["lib/[old]/a.c", ["lib/[old]/a.c"], ["lib/x/a.c"]],
  ["lib (old)/*.c", ["lib (old)/a.c"], ["lib old/a.c"]],
  ["c++/*.h", ["c++/a.h"], ["cc/a.h"]],
  ["a[", ["a["], ["a"]],
  ["gr\u00f6n", ["gro\u0308n/a.c"], ["gron/a.c"]],
  [".", ["a.c", "x/a.c"], []],
  ["", [], ["a.c"]],
])("the glob %j", (pattern, matched, others) => {
  expect([...matched, ...others].filter(globMatcher([pattern]))).toEqual(matched);
});

test.each([
  ["source", ["MAIN.C", "a.c++", "x/sketch.ino"]],
  ["header", ["A.H", "a.tcc"]],
  ["grammar", ["a.y", "a.ll"]],
  ["assembly", ["start.S", "STARTUP.A51"]],
  ["linker-script", ["a.ld", "vmlinux.lds.S", "libfoo.map", "version.map"]],
  ["other", ["Makefile", "a.c/README", "firmware.map", "._main.c", "x/.main.o.cmd"]],
])("the role %s", (role, names) => {
  expect(names.map(roleOf)).toEqual(names.map(() => role));
});

test.each([
  ["aplpy", " Did you mean apply?"],
  ["lsit", " Did you mean list?"],
  ["LIST", " Did you mean list?"],
  ["header-var", " Did you mean header-variables?"],
  ["frobnicate", ""],
  ["x", ""],
])("the suggestion for %s", (word, suggestion) => {
  expect(didYouMean(word, ["apply", "list", "header-variables", "y"])).toBe(suggestion);
});

test("a tree in memory is sorted and filtered as one on disk", () => {
  const files = { "b.c": "é", "B.h": "", "old/a.c": "", "hal/a.c": "", ".git/x.c": "" };
  const tree = memoryTree(files, { ignore: ["old"], exclude: ["hal"] });
  expect(tree.files).toEqual([
    { path: "B.h", role: "header" },
    { path: "b.c", role: "source" },
    { path: "hal/a.c", role: "source", readOnly: "excluded" },
  ]);
  expect([...tree.read("b.c")]).toEqual([0xc3, 0xa9]);
  expect(() => tree.read("c.c")).toThrow("no such file");
});
