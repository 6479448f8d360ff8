import fs from "node:fs";
import path from "node:path";

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** FAT has the coarsest timestamps, of two seconds. */
export const longestTick = 2000;

/**
 * Waits until a file written now is newer than any written before the call. Timestamps advance in ticks, and `make`
 * does not rebuild an object that is as new as its source. The file system's clock is asked, as it may be a server's.
 */
export function awaitNextTick(folder: string): void {
  const probe = path.join(folder, "clock");
  const now = (): number => {
    fs.rmSync(probe, { force: true });
    fs.closeSync(fs.openSync(probe, "wx"));
    return fs.statSync(probe).mtimeMs;
  };
  const start = now();
  for (let pause = 1; now() <= start && pause <= longestTick * 2; pause *= 2) sleep(pause);
  fs.rmSync(probe);
}
