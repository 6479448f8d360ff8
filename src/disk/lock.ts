import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { errorCode } from "../source/system-error.js";
import { UserError } from "../source/user-error.js";
import { sleep } from "./clock.js";

const host = os.hostname().replace(/[^\w.-]/g, "_");
const lockName = /^lock-([1-9]\d*)-(\d*)-(.*)$/;
const attempts = 4;

/** The locks of this process. Any other that bears its number is left from a dead one. */
const held = new Set<string>();

/**
 * Takes the lock in `folder`, which it creates, and returns the function that gives it up.
 *
 * Each run makes a file named after itself and then looks for others, so of two runs at least one sees the other.
 * No run ever takes over another's file, which is where locks with a single name have their race.
 */
export function lock(folder: string): () => void {
  const own = path.join(folder, `lock-${process.pid}-${startTime(process.pid) ?? ""}-${host}`);
  const unlock = (): void => {
    held.delete(own);
    fs.rmSync(own, { force: true });
  };
  if (held.has(own)) throw busy(own);

  for (let attempt = 1; ; attempt++) {
    try {
      fs.mkdirSync(folder, { recursive: true });
      fs.rmSync(own, { force: true });
      fs.closeSync(fs.openSync(own, "wx"));
    } catch (error) {
      // A run that is ending has just removed the empty folder.
      if (errorCode(error) === "ENOENT" && attempt < attempts) continue;
      throw error;
    }
    const others = locksIn(folder).filter((file) => file !== own);
    const rival = others.find(isLive);
    if (!rival) {
      for (const stale of others) fs.rmSync(stale, { force: true });
      held.add(own);
      return unlock;
    }
    unlock();
    if (attempt === attempts) throw busy(rival);
    // Two runs that start together both step back, for different times.
    sleep(5 + Math.random() * 40);
  }
}

export function isLocked(folder: string): boolean {
  return locksIn(folder).some(isLive);
}

/** Throws if another run is changing the tree, which is then not worth reading. */
export function demandUnlocked(folder: string): void {
  const rival = fs.existsSync(folder) ? locksIn(folder).find(isLive) : undefined;
  if (rival) throw busy(rival);
}

export const isLockName = (name: string): boolean => lockName.test(name);

function locksIn(folder: string): string[] {
  return fs
    .readdirSync(folder)
    .filter(isLockName)
    .map((name) => path.join(folder, name));
}

function holderOf(file: string): { pid: number; started: string; machine: string } {
  const [, pid, started = "", machine = ""] = lockName.exec(path.basename(file)) ?? [];
  return { pid: Number(pid), started, machine };
}

function isLive(file: string): boolean {
  const { pid, started, machine } = holderOf(file);
  if (machine !== host) return true;
  if (pid === process.pid) return held.has(file);
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (errorCode(error) !== "EPERM") return false;
  }
  return (startTime(pid) ?? started) === started;
}

/** On Linux, tells a process from a later one with its number, and from its own remains. */
function startTime(pid: number): string | undefined {
  try {
    const status = fs.readFileSync(`/proc/${pid}/stat`, "latin1");
    const fields = status.slice(status.lastIndexOf(")") + 2).split(" ");
    return fields[0] === "Z" ? "ended" : fields[19];
  } catch {
    return undefined;
  }
}

function busy(file: string): UserError {
  const { pid, machine } = holderOf(file);
  return new UserError(
    `Another onedef (process ${pid} on ${machine}) is changing this tree. Wait for it or, if it has ended, delete ${file}.`,
  );
}
