import fs from "node:fs";
import path from "node:path";
import { UserError } from "../source/user-error.js";
import { statusOf } from "./confine.js";
import { isLockName, lock } from "./lock.js";

/** ROOT/.onedef, while this process holds its lock. docs/undo.md describes its layout. */
export interface Store {
  readonly root: string;
  readonly folder: string;
  /** The entry of an apply or undo that has begun and not ended. */
  readonly pending: string;
  /** Gives up the lock, and removes the folder if nothing is left to undo. Never throws. */
  close(): void;
}

export const storeName = ".onedef";
export const pendingName = "pending";
const ignoreEverything = "*\n";

export function openStore(root: string): Store {
  const folder = path.join(root, storeName);
  const pending = path.join(folder, pendingName);
  const ignoreFile = path.join(folder, ".gitignore");
  demandFolder(folder);
  demandFolder(pending);
  const unlock = lock(folder);

  function close(): void {
    tryToTidy(() => fs.rmSync(path.join(folder, "clock"), { force: true }));
    tryToTidy(() => {
      const isEmpty = fs.readdirSync(folder).every((name) => name === ".gitignore" || isLockName(name));
      if (isEmpty) fs.rmSync(ignoreFile, { force: true });
    });
    tryToTidy(unlock);
    tryToTidy(() => fs.rmdirSync(folder));
  }
  return { root, folder, pending, close };
}

export function hideFromGit({ folder }: Store): void {
  const file = path.join(folder, ".gitignore");
  if (statusOf(file)?.size) return;
  fs.rmSync(file, { force: true });
  fs.writeFileSync(file, ignoreEverything, { flag: "wx" });
}

/** The number of the latest finished apply, or 0. */
export function lastEntry({ folder }: Store): number {
  const names = fs.readdirSync(folder).filter((name) => /^[1-9]\d{0,14}$/.test(name));
  return names.reduce((last, name) => Math.max(last, Number(name)), 0);
}

/** A link here would send the journal's own writes out of the tree. */
export function demandFolder(folder: string): void {
  if (statusOf(folder)?.isDirectory() === false) {
    throw new UserError(`${folder}: is a link or a file, where onedef keeps a folder for its journal. Move it away.`);
  }
}

/** For leftovers that do no harm, whose removal must not hide the result or the real error. */
export function tryToTidy(step: () => void): void {
  try {
    step();
  } catch {
    // The next run tries again.
  }
}
