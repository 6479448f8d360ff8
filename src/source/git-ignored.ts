import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

/**
 * Tells which files git ignores and does not track. `repositories` are the folders of the tree that hold a .git, as
 * prefixes such as "lib/hal/". Without git or a work tree, nothing is ignored.
 */
export function gitIgnored(root: string, repositories: readonly string[]): (file: string) => boolean {
  const ignored = new Set([
    ...(repositories.includes("") ? [] : ignoredFromAbove(root)),
    ...repositories.flatMap((prefix) => listIgnored(path.join(root, prefix)).map((name) => prefix + name)),
  ]);
  if (ignored.size === 0) return () => false;
  return (file) => {
    for (let slash = file.indexOf("/"); slash >= 0; slash = file.indexOf("/", slash + 1)) {
      if (ignored.has(file.slice(0, slash + 1))) return true;
    }
    return ignored.has(file);
  };
}

/** A tree unpacked in an ignored folder of some other project is not that project's output. */
function ignoredFromAbove(root: string): string[] {
  for (let folder = root; !fs.existsSync(path.join(folder, ".git")); folder = path.dirname(folder)) {
    if (folder === path.dirname(folder)) return [];
  }
  const notIgnored = 1;
  const names = listIgnored(root);
  return names.length > 0 && git(root, ["check-ignore", "--quiet", "--no-index", "."]).status === notIgnored
    ? names
    : [];
}

function listIgnored(folder: string): string[] {
  const { status, stdout } = git(folder, [
    "ls-files",
    "-z",
    "--others",
    "--ignored",
    "--exclude-standard",
    "--directory",
  ]);
  return status === 0 ? stdout.split("\0").filter((name) => name !== "") : [];
}

/** The tree's own git configuration is not trusted: every way for it to start a program is turned off. */
function git(folder: string, args: readonly string[]): { status: number | null; stdout: string } {
  // A hook that runs onedef passes down variables that name its own repository.
  const inherited = Object.entries(process.env).filter(([name]) => !/^GIT_(?!CONFIG_|CEILING_|EXEC_PATH)/.test(name));
  const settings = ["core.fsmonitor=", `core.hooksPath=${os.devNull}`].flatMap((setting) => ["-c", setting]);
  return spawnSync("git", ["--no-pager", "-C", folder, ...settings, ...args], {
    // Windows looks for a command in the current folder first.
    cwd: path.dirname(process.execPath),
    env: { ...Object.fromEntries(inherited), GIT_OPTIONAL_LOCKS: "0", GIT_NO_LAZY_FETCH: "1", GIT_ALLOW_PROTOCOL: "" },
    stdio: ["ignore", "pipe", "ignore"],
    encoding: "utf8",
    maxBuffer: 256 * 1024 * 1024,
    timeout: 60_000,
    windowsHide: true,
  });
}
