import fs from "node:fs";
import path from "node:path";
import { roleOf } from "./roles.js";
import { causeOf, errorCode } from "./system-error.js";
import type { Unreadable } from "./tree.js";

export const skippedFolders: ReadonlySet<string> = new Set([".git", ".onedef", ".svn", ".hg", "node_modules"]);

/** What lies under a folder, with no link followed. Paths are relative to the root. */
export interface Listing {
  readonly files: string[];
  readonly links: string[];
  /** Folders that hold a .git, as prefixes. */
  readonly repositories: string[];
  readonly unreadable: Unreadable[];
  /** False if the walk stopped at its limit. */
  readonly complete: boolean;
}

/** `start` is "" or ends with a slash. */
export function walk(root: string, start: string, isIgnored: (path: string) => boolean, limit = Infinity): Listing {
  const listing: Listing = { files: [], links: [], repositories: [], unreadable: [], complete: true };
  const folders = [start];
  for (const prefix of folders) {
    if (folders.length + listing.files.length > limit) return { ...listing, complete: false };
    let entries: fs.Dirent[];
    try {
      entries = fs.readdirSync(path.join(root, prefix), { withFileTypes: true });
    } catch (error) {
      listing.unreadable.push(unreadable(prefix.slice(0, -1) || ".", error));
      continue;
    }
    for (const entry of entries) {
      const name = prefix + entry.name;
      if (entry.name === ".git") listing.repositories.push(prefix);
      if (skippedFolders.has(entry.name) || isIgnored(name)) continue;
      if (entry.isFile()) listing.files.push(name);
      else if (entry.isDirectory()) folders.push(`${name}/`);
      else if (entry.isSymbolicLink()) listing.links.push(name);
      else if (roleOf(name) !== "other") listing.unreadable.push({ path: name, cause: notRegular });
    }
  }
  return listing;
}

export const notRegular = "it is not a regular file";

export function unreadable(name: string, error: unknown): Unreadable {
  const garbled = errorCode(error) === "ENOENT" && name.includes("\ufffd");
  return { path: name, cause: garbled ? "its name is not valid UTF-8" : causeOf(error) };
}

/** `target` relative to `folder` with forward slashes, or nothing if it lies outside. Both are absolute. */
export function pathWithin(folder: string, target: string): string | undefined {
  const relative = path.relative(folder, target);
  const parts = relative.split(path.sep);
  return parts[0] === ".." || path.isAbsolute(relative) ? undefined : parts.join("/");
}
