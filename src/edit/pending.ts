import { once, remember } from "../program/cache.js";
import type { CodeFile, Declaration } from "../program/file.js";
import { unitsSeeing } from "../program/includes.js";
import type { Program } from "../program/program.js";
import { viewOf } from "../program/view.js";
import { Ways } from "../program/ways.js";
import type { Edit } from "./edit.js";

interface Coming {
  readonly header: CodeFile;
  readonly declaration: Declaration;
}

/** What the changes taken so far in this pass add to each file's sight, so that two sound changes cannot clash. */
const pending = once(() => ({
  includes: new Map<CodeFile, Set<CodeFile>>(),
  gainedBy: new Map<CodeFile, Set<CodeFile>>(),
  newReaders: new Map<CodeFile, Set<CodeFile>>(),
  byHeader: new Map<CodeFile, Declaration[]>(),
  byName: new Map<number, Coming[]>(),
}));

const setIn = <Key>(sets: Map<Key, Set<CodeFile>>, key: Key): Set<CodeFile> => remember(sets, key, () => new Set());

/** A header and all that it will lead to, in one translation unit. */
export function closureOf(program: Program, header: CodeFile, unit: CodeFile): Set<CodeFile> {
  const files = new Set(new Ways(program, header, unit).keys());
  for (const file of files) {
    for (const added of pending(program).includes.get(file) ?? []) {
      if (!files.has(added)) for (const more of new Ways(program, added, unit).keys()) files.add(more);
    }
  }
  return files;
}

/** The translation units that will see a file. */
export function readersOf(program: Program, file: CodeFile): readonly CodeFile[] {
  const added = pending(program).newReaders.get(file);
  return added ? [...new Set([...unitsSeeing(program, file), ...added])] : unitsSeeing(program, file);
}

export const willSee = (program: Program, unit: CodeFile, file: CodeFile): boolean =>
  viewOf(program, unit).via.has(file) || (pending(program).gainedBy.get(unit)?.has(file) ?? false);

const willInclude = (program: Program, file: CodeFile, header: CodeFile): boolean =>
  pending(program).includes.get(file)?.has(header) ?? false;

/** What a header is about to declare. Each stands for its text, with `file` the header. */
export const comingTo = (program: Program, header: CodeFile): readonly Declaration[] =>
  pending(program).byHeader.get(header) ?? [];

/** The headers that are about to declare a name, each with the declaration that it copies. */
export const comingAs = (program: Program, nameId: number): readonly Coming[] =>
  pending(program).byName.get(nameId) ?? [];

/** Records the edits of a change that is taken. */
export function expect(program: Program, edits: readonly Edit[]): void {
  const state = pending(program);
  for (const edit of edits) {
    if (edit.kind !== "insert") continue;
    const { file, includes, declares } = edit;
    if (declares) {
      remember(state.byHeader, file, (): Declaration[] => []).push(declares);
      remember(state.byName, declares.nameId, (): Coming[] => []).push({ header: file, declaration: declares });
    }
    if (!includes || willInclude(program, file, includes)) continue;
    setIn(state.includes, file).add(includes);
    for (const unit of readersOf(program, file)) {
      for (const gained of closureOf(program, includes, unit)) {
        if (willSee(program, unit, gained)) continue;
        setIn(state.gainedBy, unit).add(gained);
        setIn(state.newReaders, gained).add(unit);
      }
    }
  }
}

/** Forgets them all, when some were not made after all. */
export function forget(program: Program): void {
  for (const store of Object.values(pending(program))) store.clear();
}
