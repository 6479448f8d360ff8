import fs from "node:fs";
import path from "node:path";
import { causeOf } from "../source/system-error.js";
import { UserError } from "../source/user-error.js";
import { awaitNextTick, longestTick } from "./clock.js";
import { statusOf } from "./confine.js";
import { sha256 } from "./journal.js";
import { tryToTidy, type Store } from "./store.js";

/** One file's next content, or nothing to remove it. `names` are confined paths: several for a hard-linked file. */
export interface Write {
  readonly names: readonly string[];
  readonly content: Uint8Array | undefined;
}

/** Turns a failed system call into a message about `name`. */
export function writing<T>(name: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).errno === undefined) throw error;
    throw new UserError(`${name}: cannot be written: ${causeOf(error)}.`, { cause: error });
  }
}

/** The SHA-256 of a file as it is now, or nothing if there is none. */
export function currentHash(root: string, name: string): string | undefined {
  return writing(name, () => {
    const status = statusOf(path.join(root, name));
    if (status && !status.isFile()) throw new UserError(`${name}: cannot be written: it is not a regular file.`);
    return status && sha256(fs.readFileSync(path.join(root, name)));
  });
}

/** A rename would replace a read-only file, and so would root. But somebody marked it, often a version control system. */
export function demandWritable(root: string, name: string): void {
  const isWritable = (file: string): boolean => {
    try {
      fs.accessSync(file, fs.constants.W_OK);
      return (fs.statSync(file).mode & 0o222) !== 0;
    } catch {
      return false;
    }
  };
  const file = path.join(root, name);
  if (statusOf(file) && !isWritable(file))
    throw new UserError(`${name}: is read-only. Make it writable, then run again.`);
  let folder = path.dirname(file);
  while (!statusOf(folder)) folder = path.dirname(folder);
  // Windows marks folders as read-only for other purposes.
  if (process.platform !== "win32" && !isWritable(folder)) {
    throw new UserError(`${name}: its folder is read-only. Make it writable, then run again.`);
  }
}

/** Beside the file, so on the same device, and with a name that an undo can work out again. */
function draftOf(root: string, name: string): string {
  return path.join(root, path.dirname(name), `.onedef-${sha256(Buffer.from(name)).slice(0, 16)}.tmp`);
}

export function removeDrafts(root: string, names: readonly string[]): void {
  for (const name of names) if (statusOf(draftOf(root, name))) fs.unlinkSync(draftOf(root, name));
}

/**
 * Writes every new content beside its file, and only then renames them into place. So a full disk shows before any
 * file has changed, and no file is ever half written. `beforeEach` may throw to stop.
 */
export function replaceFiles<W extends Write>(
  store: Store,
  writes: readonly W[],
  beforeEach?: (write: W) => void,
): void {
  if (writes.length === 0) return;
  const { root } = store;
  try {
    awaitNextTick(store.folder);
    for (const write of writes) writing(write.names[0]!, () => writeDrafts(root, write));
    for (const write of writes) {
      beforeEach?.(write);
      for (const name of write.names) {
        const file = path.join(root, name);
        writing(name, () =>
          write.content ? fs.renameSync(draftOf(root, name), file) : fs.rmSync(file, { force: true }),
        );
      }
    }
  } catch (error) {
    for (const { names } of writes) tryToTidy(() => removeDrafts(root, names));
    throw error;
  }
}

function writeDrafts(root: string, { names, content }: Write): void {
  if (!content) return;
  const file = path.join(root, names[0]!);
  const draft = draftOf(root, names[0]!);
  const old = statusOf(file);
  if (!old) fs.mkdirSync(path.dirname(file), { recursive: true });
  removeDrafts(root, names);
  fs.writeFileSync(draft, content, { flag: "wx", mode: old ? old.mode & 0o777 : 0o666 });
  if (old) inherit(draft, old);
  for (const name of names.slice(1)) fs.linkSync(draft, draftOf(root, name));
}

function inherit(draft: string, old: fs.Stats): void {
  const fresh = fs.statSync(draft);
  // Only root may give a file away, while any member may give it to a group.
  if (fresh.gid !== old.gid) tryToTidy(() => fs.chownSync(draft, fresh.uid, old.gid));
  if (fresh.uid !== old.uid) tryToTidy(() => fs.chownSync(draft, old.uid, old.gid));
  if (fresh.mode !== old.mode) fs.chmodSync(draft, old.mode & 0o7777);
  // A file dated in the future must not grow older.
  if (fresh.mtimeMs <= old.mtimeMs) fs.utimesSync(draft, fresh.atime, new Date(old.mtimeMs + longestTick));
}

/** The folders that writing `name` would create. */
export function missingFolders(root: string, name: string): string[] {
  const folder = path.posix.dirname(name);
  return statusOf(path.join(root, folder)) ? [] : [...missingFolders(root, folder), folder];
}

/** Leaves any that has gained a file since. */
export function removeEmptyFolders(root: string, folders: Iterable<string>): void {
  for (const folder of [...folders].sort().reverse()) {
    const full = path.join(root, folder);
    if (statusOf(full)?.isDirectory() && fs.readdirSync(full).length === 0) writing(folder, () => fs.rmdirSync(full));
  }
}
