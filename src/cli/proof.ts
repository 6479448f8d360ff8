import type { Plan } from "../engine/plan.js";
import type { Run } from "./open.js";
import { continuing } from "./revisions.js";
import { clearProgress } from "./terminal.js";

export interface Proved {
  readonly plan: Plan;
  /** What the proof found, for stderr. */
  readonly lines: readonly string[];
}

/** With `--verify`, the part of a plan that the user's compiler accepts. */
export async function provedByCompiler({ flags, session, options }: Run, plan: Plan): Promise<Proved> {
  if (!flags.verify) return { plan, lines: [] };
  clearProgress();
  const { verifyByCompiler } = await import("../verify/index.js");
  return verifyByCompiler(continuing(session, plan), plan, { jobs: options.jobs });
}
