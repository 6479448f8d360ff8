import { setMaxListeners } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setImmediate } from "node:timers/promises";
import { causeOf } from "../source/system-error.js";
import { UserError } from "../source/user-error.js";

export interface Workplace {
  /** Temporary, with links resolved. */
  readonly folder: string;
  /** Aborted by Ctrl-C or its like. */
  readonly signal: AbortSignal;
}

const interruptions = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

function temporaryFolder(): string {
  try {
    return fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), "onedef-verify-")));
  } catch (error) {
    throw new UserError(`${os.tmpdir()}: a temporary folder cannot be made there: ${causeOf(error)}.`);
  }
}

/** Does some work in a folder that is then removed. An interruption becomes an error, so that callers can clean up. */
export async function inWorkplace<Result>(work: (workplace: Workplace) => Promise<Result>): Promise<Result> {
  const folder = temporaryFolder();
  const controller = new AbortController();
  // Each running compiler listens.
  setMaxListeners(0, controller.signal);
  const interrupt = (): void => controller.abort(new UserError("Interrupted. Nothing was changed."));
  for (const name of interruptions) process.on(name, interrupt);
  try {
    const result = await work({ folder, signal: controller.signal });
    // A signal that came during synchronous work is delivered only when the event loop next polls.
    await setImmediate();
    await setImmediate();
    controller.signal.throwIfAborted();
    return result;
  } finally {
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    for (const name of interruptions) process.off(name, interrupt);
  }
}
