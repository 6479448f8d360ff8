import fs from "node:fs";
import path from "node:path";
import { gitIgnored } from "./git-ignored.js";
import { globMatcher } from "./globs.js";
import { sharedIdentity } from "./hard-links.js";
import { readBriefly, readFile, readPart } from "./read-file.js";
import { roleOf } from "./roles.js";
import { didYouMean } from "./suggest.js";
import { followLinks } from "./symbolic-links.js";
import { causeOf, errorCode } from "./system-error.js";
import type { Tree, TreeFile } from "./tree.js";
import { UserError } from "./user-error.js";
import { unreadable, walk } from "./walk.js";

export interface TreeOptions {
  /** Globs of what is not even read. */
  readonly ignore?: readonly string[] | undefined;
  /** Globs of what is read but never written. */
  readonly exclude?: readonly string[] | undefined;
}

const byPath = (a: { path: string }, b: { path: string }): number => (a.path < b.path ? -1 : a.path > b.path ? 1 : 0);

/** Lists the files under a folder. It reads none of them. */
export function discover(folder: string, options: TreeOptions = {}): Tree {
  const root = resolveRoot(folder);
  const isIgnored = globMatcher(options.ignore ?? []);
  const isExcluded = globMatcher(options.exclude ?? []);
  const listing = walk(root, "", isIgnored);
  const isGenerated = gitIgnored(root, listing.repositories);
  const linked = followLinks(root, listing, isIgnored);
  const failures = [...listing.unreadable, ...linked.unreadable];

  const prefix = path.join(root, path.sep);
  const located = (name: string): string => (path.isAbsolute(name) ? name : prefix + name);
  const files = new Map<string, TreeFile>();
  const firstNames = new Map<string, TreeFile>();
  const hardLinks = new Map<string, string>();
  for (const name of listing.files.sort()) {
    const role = roleOf(name);
    const readOnly = isExcluded(name) ? "excluded" : isGenerated(name) ? "generated" : undefined;
    const file: TreeFile = readOnly ? { path: name, role, readOnly } : { path: name, role };
    try {
      const identity = role === "source" || role === "header" ? sharedIdentity(prefix + name) : undefined;
      const first = identity === undefined ? undefined : firstNames.get(identity);
      if (first) {
        hardLinks.set(name, first.path);
        if (readOnly === "excluded") files.set(first.path, { ...first, readOnly });
        continue;
      }
      if (identity !== undefined) firstNames.set(identity, file);
      files.set(name, file);
    } catch (error) {
      failures.push(unreadable(name, error));
    }
  }

  const aliases = new Map(hardLinks);
  for (const name of linked.outside) files.set(name, { path: name, role: roleOf(name), readOnly: "outside" });
  for (const [alias, name] of linked.aliases) {
    const file = files.get(hardLinks.get(name) ?? name);
    if (!file) continue;
    aliases.set(alias, file.path);
    // config.h may be a link to config.h.board.
    if (file.role === "other") files.set(file.path, { ...file, role: roleOf(alias) });
  }

  return {
    root,
    files: [...files.values()].sort(byPath),
    aliases,
    unreadable: failures.sort(byPath),
    read: (name, isBrief) => (isBrief ? readBriefly : readFile)(located(name)),
    readPart: (name, start, length) => readPart(located(name), start, length),
  };
}

/** The absolute path of a folder, with links resolved. Throws a UserError if it is none. */
export function resolveRoot(folder: string): string {
  try {
    const root = fs.realpathSync.native(folder);
    fs.opendirSync(root).closeSync();
    return root;
  } catch (error) {
    if (errorCode(error) === "ENOENT") throw new UserError(`${folder}: no such folder.${similarFolder(folder)}`);
    if (errorCode(error) === "ENOTDIR") throw new UserError(`${folder}: not a folder.`);
    throw new UserError(`${folder}: cannot be read: ${causeOf(error)}.`);
  }
}

function similarFolder(missing: string): string {
  const parent = path.dirname(missing);
  try {
    const folders = fs.readdirSync(parent, { withFileTypes: true }).filter((entry) => entry.isDirectory());
    return didYouMean(
      path.basename(missing),
      folders.map((entry) => entry.name),
    );
  } catch {
    return "";
  }
}
