import fs from "node:fs";
import path from "node:path";
import { resolveRoot } from "../source/discover.js";
import { didYouMean } from "../source/suggest.js";
import { UserError } from "../source/user-error.js";
import { pathWithin } from "../source/walk.js";
import type { Invocation } from "./arguments.js";
import { commandNames } from "./flags.js";

/** What a command reads. */
export interface Target {
  /** As the user typed it. */
  readonly folder: string;
  /** Absolute, with links resolved. */
  readonly root: string;
  /** The files that were given in place of a folder, relative to the root. */
  readonly within: readonly string[] | undefined;
}

const isFile = (name: string): boolean => fs.existsSync(name) && !fs.statSync(name).isDirectory();

function noSuchFile(name: string): UserError {
  const folder = path.dirname(name);
  const siblings = fs.existsSync(folder) && !isFile(folder) ? fs.readdirSync(folder) : [];
  return new UserError(`${name}: no such file.${didYouMean(path.basename(name), siblings)}`);
}

function fileWithin(root: string, name: string): string {
  if (!fs.existsSync(name)) throw noSuchFile(name);
  if (!isFile(name)) throw new UserError(`${name} is a folder. Give one folder or some files, or narrow with --only.`);
  const inside = pathWithin(root, fs.realpathSync.native(name)) ?? pathWithin(process.cwd(), path.resolve(name));
  if (inside === undefined) throw new UserError(`${name} is outside the current folder. Give the root of its tree.`);
  return inside;
}

export function targetOf({ operands, isNamed }: Pick<Invocation, "operands" | "isNamed">): Target {
  const [first = "."] = operands;
  const isMissing = !fs.existsSync(first);
  const command = isMissing && !isNamed ? didYouMean(first, commandNames) : "";
  if (command) throw new UserError(`${first}: no such command or folder.${command}`);
  if (operands.length < 2 && !isFile(first) && !(isMissing && /\.[a-z+]{1,3}$/i.test(first))) {
    return { folder: first, root: resolveRoot(first), within: undefined };
  }
  const root = resolveRoot(".");
  return { folder: ".", root, within: operands.map((name) => fileWithin(root, name)) };
}

/** A flag's path is relative to the root, or else to the current folder, from which a shell completes it. */
export function locate({ root }: Target, typed: string): string {
  const fromRoot = path.resolve(root, typed);
  if (!path.isAbsolute(typed) && fs.existsSync(fromRoot)) return pathWithin(root, fromRoot) || fromRoot;
  if (fs.existsSync(typed)) {
    const real = fs.realpathSync.native(typed);
    return pathWithin(root, real) || real;
  }
  return typed;
}

/** Likewise a glob, or a file that may not exist yet, can start with the path of the root. */
export function withoutRoot({ root, folder }: Target, typed: string): string {
  const slashed = (text: string): string => text.replaceAll("\\", "/").replace(/^(\.\/)+/, "");
  const spellings = [root, path.resolve(folder), path.relative(".", folder)].filter(Boolean).map(slashed);
  const prefix = spellings.find((spelling) => slashed(typed).startsWith(`${spelling}/`));
  const isOwnFolder =
    prefix && /^(?!\.\.)/.test(prefix) && !path.isAbsolute(prefix) && fs.existsSync(path.join(root, prefix));
  if (prefix === undefined || isOwnFolder) return typed;
  const rest = slashed(typed).slice(prefix.length + 1);
  // Without a slash, a glob would match at any depth.
  return /\/./.test(rest) ? rest : `./${rest}`;
}

/** A source that a flag names, relative to the root. */
export function sourceIn(target: Target, typed: string): string {
  const located = locate(target, typed);
  const isFound = !path.isAbsolute(located) && fs.existsSync(path.join(target.root, located));
  return path.posix.normalize((isFound ? located : withoutRoot(target, typed)).replaceAll("\\", "/"));
}
