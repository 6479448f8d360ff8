import { spawnSync } from "node:child_process";
import { causeOf } from "../source/system-error.js";
import { UserError } from "../source/user-error.js";

/** Runs git in a folder and returns what it prints. Paths in its arguments are never patterns. */
export function git(folder: string, args: readonly string[], input: string = ""): string {
  // A repository's own configuration can name a file monitor, which git would run.
  const lead = ["-c", "core.fsmonitor=false", "--literal-pathspecs"];
  const { error, status, stdout, stderr } = spawnSync("git", [...lead, ...args], {
    cwd: folder,
    input,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (error && status === null) throw new UserError(`--commit needs git, which cannot be run: ${causeOf(error)}.`);
  if (status !== 0) throw new UserError(`git ${args[0]} failed: ${(stderr + stdout).trim() || `exit code ${status}`}`);
  return stdout;
}
