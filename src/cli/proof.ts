import type { Plan } from "../engine/plan.js";
import type { Run } from "./open.js";
import { continuing } from "./revisions.js";
import { clearProgress } from "./terminal.js";

/** What `--verify` leaves of a plan, if it was asked for, with its account. */
export async function proved({ session, flags, options }: Run, plan: Plan): Promise<{ plan: Plan; lines: string[] }> {
  if (!flags.verify) return { plan, lines: [] };
  clearProgress();
  const { verifyByCompiler } = await import("../verify/index.js");
  return verifyByCompiler(continuing(session, plan), plan, { jobs: options.jobs });
}
