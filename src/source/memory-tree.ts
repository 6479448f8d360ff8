import path from "node:path";
import type { TreeOptions } from "./discover.js";
import { globMatcher } from "./globs.js";
import { roleOf } from "./roles.js";
import type { Tree, TreeFile } from "./tree.js";
import { skippedFolders } from "./walk.js";

export interface MemoryTreeOptions extends TreeOptions {
  /** Where the tree claims to be, for build files that hold absolute paths. */
  readonly root?: string | undefined;
}

/** A tree that is not on disk. Strings are saved as UTF-8. */
export function memoryTree(
  files: Readonly<Record<string, string | Uint8Array>>,
  options: MemoryTreeOptions = {},
): Tree {
  const isIgnored = globMatcher(options.ignore ?? []);
  const isExcluded = globMatcher(options.exclude ?? []);
  const contents = new Map(Object.entries(files).map(([name, content]) => [path.posix.normalize(name), content]));
  return {
    root: options.root ?? path.resolve("/memory"),
    files: [...contents.keys()]
      .filter((name) => !isIgnored(name) && !name.split("/").some((part) => skippedFolders.has(part)))
      .sort()
      .map((name): TreeFile => ({ path: name, role: roleOf(name), ...(isExcluded(name) && { readOnly: "excluded" }) })),
    aliases: new Map(),
    unreadable: [],
    read(name) {
      const content = contents.get(name);
      if (content === undefined) throw new Error("no such file or directory");
      return typeof content === "string" ? Buffer.from(content) : content;
    },
  };
}
