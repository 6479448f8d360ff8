import fs from "node:fs";
import path from "node:path";
import { walk } from "./walk.js";

/** What the names of a hard-linked file have in common, or nothing for a file with one name. */
export function sharedIdentity(file: string): string | undefined {
  if (fs.lstatSync(file).nlink < 2) return undefined;
  // A file's number can be too large for a double.
  const { dev, ino } = fs.lstatSync(file, { bigint: true });
  return ino === 0n ? undefined : `${dev}:${ino}`;
}

/** For each of `files` that is hard-linked, its other names under the root. Walks the tree only if there is one. */
export function otherNames(root: string, files: readonly string[]): Map<string, string[]> {
  const identityOf = (file: string): string | undefined => {
    try {
      return sharedIdentity(path.join(root, file));
    } catch {
      return undefined;
    }
  };
  const linked = new Map(files.map((file) => [identityOf(file), file]));
  linked.delete(undefined);
  const names = new Map<string, string[]>();
  if (linked.size === 0) return names;
  for (const name of walk(root, "", () => false).files.sort()) {
    const file = linked.get(identityOf(name));
    if (file !== undefined && file !== name) names.set(file, [...(names.get(file) ?? []), name]);
  }
  return names;
}
