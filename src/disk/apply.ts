import fs from "node:fs";
import path from "node:path";
import { resolveRoot } from "../source/discover.js";
import { otherNames } from "../source/hard-links.js";
import type { FileChange } from "../source/tree.js";
import { UserError } from "../source/user-error.js";
import { confine } from "./confine.js";
import {
  discardEntry,
  hasJournal,
  saveJournal,
  saveOriginals,
  sha256,
  type JournalFile,
  type Original,
} from "./journal.js";
import { currentHash, demandWritable, missingFolders, removeEmptyFolders, replaceFiles, writing } from "./replace.js";
import { hideFromGit, lastEntry, openStore, storeName, type Store } from "./store.js";
import { restore } from "./undo.js";

/** An apply in progress. It holds the tree's lock until it ends, and it ends by rolling back if any step throws. */
export interface Transaction {
  /** Makes the tree equal to the original with exactly these changes, whatever earlier calls wrote. */
  write(files: readonly FileChange[]): void;
  /** Keeps the last write, as one step for `undo`. */
  commit(): void;
  /** Restores the original. Does nothing once the transaction has ended. */
  rollBack(): void;
}

/** A file that some write of the transaction named. */
interface Tracked {
  readonly names: readonly string[];
  readonly original: Uint8Array | undefined;
  readonly originalHash: string | undefined;
  readonly hashes: Set<string>;
  saved?: Original | undefined;
  /** The hash of what should be on disk now, or nothing for no file. */
  current: string | undefined;
  touched: boolean;
}

interface Progress {
  readonly store: Store;
  readonly files: Map<string, Tracked>;
  readonly folders: Set<string>;
}

/** Writes all of the changes or none, as one step for `undo`. */
export function applyFiles(root: string, files: readonly FileChange[]): void {
  if (files.length === 0) return;
  const transaction = beginApply(root);
  transaction.write(files);
  transaction.commit();
}

export function beginApply(folder: string): Transaction {
  const root = resolveRoot(folder);
  const inStore = <T>(step: () => T): T => writing(path.join(root, storeName), step);
  const store = inStore(() => openStore(root));
  try {
    if (inStore(() => hasJournal(store.pending))) {
      throw new UserError(
        `${folder}: an earlier apply or undo was cut short. Run \`onedef undo\` to restore the tree first.`,
      );
    }
  } catch (error) {
    store.close();
    throw error;
  }
  const progress: Progress = { store, files: new Map(), folders: new Set() };
  let open = true;

  function end(): void {
    open = false;
    store.close();
  }

  function rollBack(): void {
    if (!open) return;
    try {
      inStore(() => takeBack(progress));
    } finally {
      end();
    }
  }

  function orRollBack(step: () => void): void {
    if (!open) throw new Error("The transaction has ended.");
    try {
      inStore(step);
    } catch (error) {
      let outcome = "Nothing was changed.";
      try {
        rollBack();
      } catch {
        outcome = "Put that right, then run `onedef undo` to restore the tree.";
      }
      throw error instanceof UserError ? new UserError(`${error.message} ${outcome}`, { cause: error }) : error;
    }
  }

  orRollBack(() => {
    hideFromGit(store);
    discardEntry(store.pending);
    fs.mkdirSync(store.pending);
  });
  return {
    write: (files) => orRollBack(() => write(progress, files)),
    commit() {
      orRollBack(() => keep(progress));
      end();
    },
    rollBack,
  };
}

const changedSinceRead = (name: string): UserError => new UserError(`${name}: changed after it was read. Run again.`);

function write(progress: Progress, changes: readonly FileChange[]): void {
  const { store, files, folders } = progress;
  const { root } = store;
  const wanted = track(progress, changes);
  const writes = [...files]
    .map(([name, file]) => {
      const content = wanted.get(name) ?? file.original;
      return { file, names: file.names, content, hash: content && sha256(content) };
    })
    .filter(({ file, hash }) => hash !== file.current);

  const demandUnchanged = ({ names, current }: Tracked): void => {
    for (const name of names)
      if (confine(root, name) !== name || currentHash(root, name) !== current) throw changedSinceRead(name);
  };
  for (const { file } of writes) {
    demandUnchanged(file);
    for (const name of file.names) demandWritable(root, name);
  }

  const unsaved = writes.map(({ file }) => file).filter((file) => file.original && !file.saved);
  const contents = unsaved.map((file) => file.original!);
  saveOriginals(store.pending, contents).forEach((saved, index) => (unsaved[index]!.saved = saved));
  for (const { file, names, hash } of writes) {
    if (hash) file.hashes.add(hash);
    for (const missing of missingFolders(root, names[0]!)) folders.add(missing);
  }
  const listed = [...files.values()].filter((file) => file.hashes.size > 0);
  saveJournal(store.pending, { files: listed.map(toJournal), folders: [...folders] });

  replaceFiles(store, writes, ({ file, hash }) => {
    // An editor may have saved it while the others were being written.
    demandUnchanged(file);
    file.touched = true;
    file.current = hash;
  });
  removeEmptyFolders(root, folders);
}

/** Notes the files that are new to the transaction, and returns each one's next content by its real path. */
function track({ store: { root }, files }: Progress, changes: readonly FileChange[]): Map<string, Uint8Array> {
  const confined = changes.map((change) => ({
    ...change,
    path: writing(change.path, () => confine(root, change.path)),
  }));
  const untracked = confined.map((change) => change.path).filter((name) => !files.has(name));
  const links = otherNames(root, untracked);
  const wanted = new Map<string, Uint8Array>();
  const claimed = new Set<string>();
  for (const { path: name, before, after } of confined) {
    const originalHash = before && sha256(before);
    const file = files.get(name) ?? {
      names: [name, ...(links.get(name) ?? [])],
      original: before,
      originalHash,
      hashes: new Set(),
      current: originalHash,
      touched: false,
    };
    if (file.originalHash !== originalHash) throw changedSinceRead(name);
    if (file.names.some((each) => claimed.has(each))) throw new UserError(`${name}: two changes name this one file.`);
    file.names.forEach((each) => claimed.add(each));
    files.set(name, file);
    wanted.set(name, after);
  }
  return wanted;
}

function toJournal({ names: [name, ...links], saved, hashes }: Tracked): JournalFile {
  return { path: name!, links, before: saved ?? null, after: [...hashes] };
}

/** Drops from the journal what was only tried, so that a later edit there does not stop an undo. */
function keep({ store, files, folders }: Progress): void {
  const changed = [...files.values()].filter((file) => file.current !== file.originalHash);
  if (changed.length === 0) return discardEntry(store.pending);
  saveJournal(store.pending, {
    files: changed.map((file) => ({ ...toJournal(file), after: [file.current!] })),
    folders: [...folders].filter((folder) => changed.some(({ names }) => names[0]!.startsWith(`${folder}/`))),
  });
  fs.renameSync(store.pending, path.join(store.folder, String(lastEntry(store) + 1)));
}

/** Only what was replaced is put back, so an edit that stopped the apply is kept. */
function takeBack({ store, files, folders }: Progress): void {
  const touched = [...files.values()].filter((file) => file.touched);
  restore(store, store.pending, { files: touched.map(toJournal), folders: [...folders] });
}
