import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import { UserError } from "../source/user-error.js";
import type { Workplace } from "./workplace.js";

export interface Outcome {
  readonly passed: boolean;
  /** The end of what it printed, and how it failed. */
  readonly output: string;
}

const mostBytes = 1 << 16;
const graceMilliseconds = 2000;
const hasGroups = process.platform !== "win32";

function stop({ pid }: ChildProcess, signal: NodeJS.Signals): void {
  if (pid === undefined) return;
  try {
    if (hasGroups) process.kill(-pid, signal);
    else spawn("taskkill", ["/pid", String(pid), "/t", "/f"], { stdio: "ignore" }).on("error", () => {});
  } catch {
    // It has ended already.
  }
}

function tailOf(descriptor: number): string {
  const { size } = fs.fstatSync(descriptor);
  const tail = Buffer.alloc(Math.min(size, mostBytes));
  fs.readSync(descriptor, tail, 0, tail.length, size - tail.length);
  return stripVTControlCharacters(tail.toString());
}

/** Runs a line of shell. An interruption ends all that it started, so that nothing builds on a tree being restored. */
export async function runCommand(command: string, cwd: string, { folder, signal }: Workplace): Promise<Outcome> {
  signal.throwIfAborted();
  // A file, because a server that the build leaves running would hold a pipe open.
  const log = fs.openSync(path.join(folder, "output"), "a+");
  const child = spawn(command, { cwd, shell: true, detached: hasGroups, stdio: ["ignore", log, log] });
  const interrupt = (): void => {
    stop(child, "SIGTERM");
    setTimeout(() => stop(child, "SIGKILL"), graceMilliseconds).unref();
  };
  signal.addEventListener("abort", interrupt);
  try {
    const [status, killer] = await once(child, "exit").catch((error: Error) => {
      throw new UserError(`The command cannot be started: ${error.message}.`);
    });
    if (signal.aborted) stop(child, "SIGKILL");
    signal.throwIfAborted();
    return { passed: status === 0, output: `${tailOf(log)}\n(${killer ?? `exit status ${status}`})` };
  } finally {
    signal.removeEventListener("abort", interrupt);
    fs.closeSync(log);
    fs.rmSync(path.join(folder, "output"), { force: true });
  }
}
