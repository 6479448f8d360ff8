import fs from "node:fs";
import path from "node:path";
import { errorCode } from "../source/system-error.js";
import { UserError } from "../source/user-error.js";
import { pathWithin, skippedFolders } from "../source/walk.js";

/** The link itself if it is one, and nothing if the path does not exist. */
export function statusOf(file: string): fs.Stats | undefined {
  try {
    return fs.lstatSync(file);
  } catch (error) {
    if (errorCode(error) === "ENOENT" || errorCode(error) === "ENOTDIR") return undefined;
    throw error;
  }
}

/**
 * The path, relative to the root and free of links, at which a write to `name` would land. Every path that is written
 * passes through here, so neither a plugin nor a journal reaches outside the root or into .git.
 */
export function confine(root: string, name: string): string {
  const target = path.resolve(root, name);
  let existing = target;
  while (existing !== path.dirname(existing) && !statusOf(existing)) existing = path.dirname(existing);
  if (!fs.existsSync(existing))
    throw new UserError(`${name}: will not be written: it leads through a link to nothing.`);

  const real = pathWithin(root, path.join(fs.realpathSync.native(existing), path.relative(existing, target)));
  if (!real) throw new UserError(`${name}: will not be written: it is not inside ${root}.`);
  const reserved = real.split("/").find((part) => skippedFolders.has(part.toLowerCase()));
  if (reserved) throw new UserError(`${name}: will not be written: it is inside ${reserved}.`);
  return real;
}
