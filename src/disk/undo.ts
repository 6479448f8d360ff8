import fs from "node:fs";
import path from "node:path";
import { resolveRoot } from "../source/discover.js";
import { UserError } from "../source/user-error.js";
import { confine, statusOf } from "./confine.js";
import { discardEntry, hasJournal, loadJournal, loadOriginals, sha256, type Journal } from "./journal.js";
import { isLocked } from "./lock.js";
import {
  currentHash,
  demandWritable,
  removeDrafts,
  removeEmptyFolders,
  replaceFiles,
  writing,
  type Write,
} from "./replace.js";
import { demandFolder, lastEntry, openStore, pendingName, storeName, type Store } from "./store.js";

/** What `undo` took back. */
export interface Undone {
  readonly restored: string[];
  /** The files that the apply had created. */
  readonly removed: string[];
  /** Whether this finished off an apply or undo that had been cut short. */
  readonly interrupted: boolean;
}

/** Whether an apply or undo was cut short, so that the tree may be part changed until `undo` runs. Writes nothing. */
export function interruptedApply(root: string): boolean {
  const folder = path.resolve(root, storeName);
  try {
    return hasJournal(path.join(folder, pendingName)) && !isLocked(folder);
  } catch {
    return false;
  }
}

/** Takes back the apply that was cut short, or else the last one. */
export function undo(folder: string): Undone {
  const root = resolveRoot(folder);
  const nothing = new UserError(`${folder}: there is no apply to undo.`);
  return writing(path.join(root, storeName), () => {
    if (!statusOf(path.join(root, storeName))) throw nothing;
    const store = openStore(root);
    try {
      const interrupted = statusOf(store.pending) !== undefined;
      if (!interrupted && lastEntry(store) === 0) throw nothing;
      const entry = interrupted ? store.pending : path.join(store.folder, String(lastEntry(store)));
      demandFolder(entry);
      const journal = interrupted && !hasJournal(entry) ? { files: [], folders: [] } : loadJournal(entry);
      return { ...restore(store, entry, journal), interrupted };
    } finally {
      store.close();
    }
  });
}

/** Puts back all that `journal` lists and discards its entry, or refuses before it changes anything. */
export function restore(store: Store, entry: string, journal: Journal): Omit<Undone, "interrupted"> {
  const { root } = store;
  const originals = loadOriginals(entry, journal);
  const folders = journal.folders.map((name) => confine(root, name));
  const files = journal.files.map((file) => ({
    ...file,
    names: [...new Set([file.path, ...file.links].map((name) => confine(root, name)))],
  }));

  const writes: Write[] = [];
  const edited: string[] = [];
  for (const { path: name, names, before, after } of files) {
    const hashes = names.map((each) => currentHash(root, each));
    // A power cut can leave a renamed file empty, and to overwrite that loses nothing.
    const known = [before?.sha256, ...after, ...(entry === store.pending ? [sha256(new Uint8Array())] : [])];
    edited.push(...names.filter((_, index) => !known.includes(hashes[index])));
    if (hashes.some((hash) => hash !== before?.sha256)) writes.push({ names, content: originals.get(name) });
  }
  if (edited.length > 0) {
    const others = edited.length > 1 ? ` and ${edited.length - 1} more` : "";
    throw new UserError(
      `${edited[0]}${others}: changed after the apply, and undo would lose that. ` +
        `Take the edit back first, or delete ${entry} to keep the tree as it is.`,
    );
  }
  for (const name of writes.flatMap(({ names }) => names)) demandWritable(root, name);

  if (entry !== store.pending) fs.renameSync(entry, store.pending);
  try {
    writing(store.folder, () => {
      for (const { names } of files) removeDrafts(root, names);
      replaceFiles(store, writes);
      removeEmptyFolders(root, folders);
      discardEntry(store.pending);
    });
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    throw new UserError(`${error.message} Put that right, then run \`onedef undo\` to finish restoring the tree.`);
  }
  const namesOf = (some: Write[]): string[] => some.flatMap(({ names }) => names).sort();
  return {
    restored: namesOf(writes.filter(({ content }) => content)),
    removed: namesOf(writes.filter(({ content }) => !content)),
  };
}
