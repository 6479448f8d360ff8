import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterEach } from "@jest/globals";

const made = [];

afterEach(() => {
  for (const folder of made.splice(0)) fs.rmSync(folder, { recursive: true, force: true });
});

/** A temporary folder holding `files`, removed after the test. */
export function scratch(files = {}) {
  const root = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), "onedef-")));
  made.push(root);
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), content);
  }
  return root;
}

/** Every file's bytes, link's target and folder under `root`, apart from the names in `except`. */
export function snapshot(root, except = []) {
  const entries = {};
  const visit = (prefix) => {
    for (const entry of fs.readdirSync(path.join(root, prefix), { withFileTypes: true })) {
      const name = prefix + entry.name;
      if (except.includes(name)) continue;
      if (entry.isSymbolicLink()) entries[name] = `-> ${fs.readlinkSync(path.join(root, name))}`;
      else if (entry.isFile()) entries[name] = fs.readFileSync(path.join(root, name), "latin1");
      else {
        entries[name] = "folder";
        visit(`${name}/`);
      }
    }
  };
  visit("");
  return entries;
}

export function fileChange(name, before, after) {
  return { path: name, before: before === undefined ? undefined : Buffer.from(before), after: Buffer.from(after) };
}
