import type { Edit } from "../edit/edit.js";
import { applySplices, splicesOf } from "../edit/render.js";
import { groupBy } from "../program/cache.js";
import type { CodeFile } from "../program/file.js";
import type { Program } from "../program/program.js";
import { UnreadableText } from "../syntax/outline.js";
import { addsDoubt, brokenSymbols } from "./checks.js";

export interface Checked {
  readonly symbol: string;
  readonly edits: readonly Edit[];
  readonly removes: readonly string[];
}

/** The file after some edits, or nothing if they leave it less well understood. */
function revised({ workspace }: Program, file: CodeFile, edits: readonly Edit[]): CodeFile | undefined {
  const splices = splicesOf(file, edits);
  try {
    const version = workspace.revise(file, applySplices(file.text, splices), splices);
    return addsDoubt(file, version) ? undefined : version;
  } catch (error) {
    if (error instanceof UnreadableText) return undefined;
    throw error;
  }
}

function restore({ workspace }: Program, files: Iterable<CodeFile>): void {
  for (const file of files) workspace.restoreMacros(file);
}

function faultsOf<Change extends Checked>(
  program: Program,
  changes: readonly Change[],
  versions: Map<CodeFile, CodeFile>,
): Map<Change, string> {
  const faults = new Map<Change, string>();
  for (const [file, edits] of groupBy(
    changes.flatMap((change) => change.edits),
    (edit) => edit.file,
  )) {
    const version = revised(program, file, edits);
    if (version) {
      versions.set(file, version);
      continue;
    }
    const touching = changes.filter((change) => change.edits.some((edit) => edit.file === file));
    const culprits = touching.filter(
      (change) =>
        !revised(
          program,
          file,
          change.edits.filter((edit) => edit.file === file),
        ),
    );
    for (const change of culprits.length > 0 ? culprits : touching)
      faults.set(change, `the result in ${file.path} would not be understood`);
    restore(program, [file]);
  }
  if (faults.size > 0) return faults;

  for (const [symbol, cause] of brokenSymbols(program, versions)) {
    const name = symbol.split("::").at(-1)!;
    if (changes.some(({ removes }) => removes.includes(symbol) || removes.includes(name))) continue;
    const named = changes.filter((change) => change.symbol === symbol);
    const touches = ({ edits }: Change): boolean =>
      edits.some(({ file }) => file.declarations.some((one) => one.name === name));
    for (const change of named.length > 0 ? named : changes.filter(touches)) faults.set(change, cause);
  }
  return faults;
}

/** Makes the changes that pass the checks, in memory. Returns the others, each with the cause. */
export function commit<Change extends Checked>(program: Program, changes: readonly Change[]): Map<Change, string> {
  const dropped = new Map<Change, string>();
  for (;;) {
    const versions = new Map<CodeFile, CodeFile>();
    const faults = faultsOf(
      program,
      changes.filter((change) => !dropped.has(change)),
      versions,
    );
    if (faults.size === 0) {
      for (const version of versions.values()) program.workspace.install(version);
      return dropped;
    }
    restore(program, versions.keys());
    for (const [change, cause] of faults) dropped.set(change, cause);
  }
}
