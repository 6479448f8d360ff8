import type { Plan } from "../engine/plan.js";
import type { Run } from "./open.js";
import { continuing } from "./revisions.js";
import { clearProgress, progressMeter } from "./terminal.js";

/** What `--verify` leaves of a plan, if it was asked for, with its account. */
export async function proved({ session, flags, options }: Run, plan: Plan): Promise<{ plan: Plan; lines: string[] }> {
  if (!flags.verify) return { plan, lines: [] };
  clearProgress();
  const { verifyByCompiler } = await import("../verify/index.js");
  const meter = progressMeter();
  const onProgress = (done: number, total: number): void => meter?.({ phase: "verifying", done, total });
  return verifyByCompiler(continuing(session, plan), plan, { jobs: options.jobs, onProgress });
}
