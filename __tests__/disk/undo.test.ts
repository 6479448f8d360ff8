import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "@jest/globals";
import { applyFiles } from "../../src/disk/apply.js";
import { undo } from "../../src/disk/undo.js";
import { fileChange, scratch, snapshot } from "../support/scratch.js";

/** A tree after one apply, beside a folder that holds the same bytes and must never change. */
function applied() {
  const top = scratch({ "tree/src/a.h": "a", "tree/b.c": "b", "out/a.h": "A" });
  const root = path.join(top, "tree");
  applyFiles(root, [
    fileChange("src/a.h", "a", "A"),
    fileChange("b.c", "b", "B"),
    fileChange("new/n.c", undefined, "N"),
  ]);
  return { top, root, at: (name) => path.join(root, name) };
}

const editJournal = (edit) => (at) => {
  const journal = JSON.parse(fs.readFileSync(at(".onedef/1/journal.json"), "utf8"));
  edit(journal, at);
  fs.writeFileSync(at(".onedef/1/journal.json"), JSON.stringify(journal));
};

const moveOutside = (name) => (at) => {
  fs.renameSync(at(name), at("../out/moved"));
  fs.symlinkSync(at("../out/moved"), at(name));
};

test.each([
  ["b.c: changed after the apply", (at) => fs.writeFileSync(at("b.c"), "edited")],
  ["b.c: changed after the apply", (at) => fs.rmSync(at("b.c"))],
  ["new/n.c: changed after the apply", (at) => fs.writeFileSync(at("new/n.c"), "edited")],
  ["b.c: is read-only", (at) => fs.chmodSync(at("b.c"), 0o444)],
  ["not inside", editJournal((journal) => (journal.files[0].path = "../out/a.h"))],
  ["not inside", editJournal((journal, at) => (journal.files[0].path = at("../out/a.h")))],
  ["not inside", editJournal((journal) => journal.files[0].links.push("../out/a.h"))],
  ["not inside", editJournal((journal) => journal.folders.push("../out"))],
  ["not inside", moveOutside("src")],
  ["not inside", moveOutside("b.c")],
  ["is a link or a file", moveOutside(".onedef")],
  ["is a link or a file", moveOutside(".onedef/1")],
  ["a later onedef wrote this journal", editJournal((journal) => (journal.version = 99))],
  ['has a bad "files"', editJournal((journal) => delete journal.files)],
  ["is not JSON", (at) => fs.truncateSync(at(".onedef/1/journal.json"), 20)],
  ["its copy of b.c has been altered", (at) => fs.writeFileSync(at(".onedef/1/originals"), "ax")],
  ["it has no file originals", (at) => fs.rmSync(at(".onedef/1/originals"))],
])("refuses, and writes nothing: %s (%#)", (message, prepare) => {
  const { top, root, at } = applied();
  prepare(at);
  const before = snapshot(top);
  expect(() => undo(root)).toThrow(message);
  expect(snapshot(top)).toEqual(before);
});

test("passes over what was restored by hand, and keeps a new folder that has gained a file", () => {
  const { root, at } = applied();
  fs.writeFileSync(at("b.c"), "b");
  fs.writeFileSync(at("new/mine.c"), "mine");
  expect(undo(root)).toEqual({ restored: ["src/a.h"], removed: ["new/n.c"], interrupted: false });
  expect(snapshot(root)).toEqual({ "b.c": "b", src: "folder", "src/a.h": "a", new: "folder", "new/mine.c": "mine" });
});

// Users keep journals across upgrades. Never regenerate this fixture: add another beside it.
test.each([
  ["1", false],
  ["pending", true],
])("opens a journal of format 1, stored as %s", (entry, interrupted) => {
  const header = "extern int rpm;\n";
  const root = scratch({ "fan.h": header, "twin.h": header, "src/fan.c": "int rpm = 900;\n" });
  fs.cpSync(fileURLToPath(new URL("journal-v1", import.meta.url)), path.join(root, ".onedef", entry), {
    recursive: true,
  });
  expect(undo(root)).toEqual({ restored: ["fan.h", "twin.h"], removed: ["src/fan.c"], interrupted });
  expect(snapshot(root)).toEqual({ "fan.h": "int rpm = 900;", "twin.h": "int rpm = 900;" });
});
