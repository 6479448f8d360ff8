import fs from "node:fs";
import path from "node:path";
import { roleOf } from "./roles.js";
import { errorCode } from "./system-error.js";
import type { Unreadable } from "./tree.js";
import { notRegular, pathWithin, unreadable, walk, type Listing } from "./walk.js";

/** A vendor's SDK fits, and a link to a home folder or to /usr does not hold up the run. */
const maxOutsideEntries = 50_000;
/** Links to folders multiply each other's names. */
const maxAliases = 500_000;

export interface LinkedFiles {
  /** Files beyond the root, each under the first path that reaches it. */
  readonly outside: string[];
  readonly aliases: Map<string, string>;
  readonly unreadable: Unreadable[];
}

export function followLinks(root: string, listing: Listing, isIgnored: (path: string) => boolean): LinkedFiles {
  const result: LinkedFiles = { outside: [], aliases: new Map(), unreadable: [] };
  if (listing.links.length === 0) return result;
  const inside = new Set(listing.files);
  const outsideFiles = new Map<string, string>();
  /** Real folders that are listed already, with the prefix that they are listed under. */
  const listedFolders = new Map([[root, ""]]);
  const folderLinks: FolderLink[] = [];
  const links = listing.links.toSorted();
  let budget = maxOutsideEntries;

  function addFile(name: string, real: string): void {
    const known = pathWithin(root, real) ?? outsideFiles.get(real);
    if (known === undefined) {
      outsideFiles.set(real, name);
      result.outside.push(name);
    } else if (inside.has(known) || outsideFiles.has(real)) {
      result.aliases.set(name, known);
    }
  }

  function addFolder(name: string, real: string): void {
    for (const [folder, prefix] of listedFolders) {
      const rest = pathWithin(folder, real);
      if (rest === undefined) continue;
      folderLinks.push({ from: `${name}/`, to: rest === "" ? prefix : `${prefix}${rest}/` });
      return;
    }
    // A link to a folder above the root leads back here, past every neighbouring project.
    if (pathWithin(real, root) !== undefined) return;
    const found = walk(root, `${name}/`, isIgnored, budget);
    if (!found.complete) {
      result.unreadable.push({ path: name, cause: `it leads to over ${maxOutsideEntries} files outside the tree` });
      return;
    }
    budget -= found.files.length;
    listedFolders.set(real, `${name}/`);
    for (const file of found.files.sort()) addFile(file, path.join(real, file.slice(name.length)));
    for (const link of found.links.sort()) links.push(link);
    result.unreadable.push(...found.unreadable);
  }

  for (const name of links) {
    try {
      const real = fs.realpathSync.native(path.join(root, name));
      const stats = fs.statSync(real);
      if (stats.isDirectory()) addFolder(name, real);
      else if (stats.isFile()) addFile(name, real);
      else if (roleOf(name) !== "other") result.unreadable.push({ path: name, cause: notRegular });
    } catch (error) {
      if (roleOf(name) === "other") continue;
      const dangling = errorCode(error) === "ENOENT";
      result.unreadable.push(dangling ? { path: name, cause: "it is a link to nothing" } : unreadable(name, error));
    }
  }
  addFolderAliases(result.aliases, [...listing.files, ...result.outside], folderLinks);
  return result;
}

interface FolderLink {
  readonly from: string;
  readonly to: string;
}

/** Follows a loop once, since `include/mylib -> .` is how some trees make <mylib/x.h> work. */
function addFolderAliases(aliases: Map<string, string>, files: readonly string[], links: readonly FolderLink[]): void {
  if (links.length === 0) return;
  let names = [...files.toSorted().map((file) => [file, file] as const), ...aliases];
  const isLoop = ({ from, to }: FolderLink): boolean => from.startsWith(to);
  for (let depth = 0; depth < 3; depth++) {
    const added: typeof names = [];
    for (const { from, to } of depth === 0 ? links : links.filter((link) => !isLoop(link))) {
      for (const [name, file] of names) {
        if (!name.startsWith(to)) continue;
        if (aliases.size >= maxAliases) return;
        const alias = from + name.slice(to.length);
        aliases.set(alias, file);
        added.push([alias, file]);
      }
    }
    names = added;
  }
}
