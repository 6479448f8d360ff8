import type { Plan, PlannedChange } from "../engine/plan.js";
import type { Session } from "../engine/session.js";

/** What is left of a plan, with an account of the proof for stderr. */
export interface Verified {
  readonly plan: Plan;
  readonly lines: string[];
}

/** Changes that failed, by id. */
export type Withdrawals = Map<string, { readonly reason: string; readonly remedy: string }>;

/** A plan with only some of another's changes, and none that a transform would make in place of the others. */
export function trialOf(session: Session, plan: Plan, earlier: Withdrawals, kept: readonly PlannedChange[]): Plan {
  const wanted = new Set(kept.map(({ id }) => id));
  const withdrawn = new Map([...earlier.keys()].map((id) => [id, undefined]));
  for (let trial = plan; ; trial = session.plan({ withdrawn })) {
    const unwanted = trial.changes.filter(({ id }) => !wanted.has(id));
    if (unwanted.length === 0) return trial;
    for (const { id } of unwanted) withdrawn.set(id, undefined);
  }
}

export const nameOf = ({ file, line, symbol, transform }: PlannedChange): string =>
  `the change to ${symbol} at ${file}:${line} [${transform}]`;

/** The end of a tool's output, indented. */
export function quoted(output: string, most: number): string[] {
  const lines = output.split(/\r?\n|\r/).filter((line) => line.trim() !== "");
  return [...(lines.length > most ? ["…"] : []), ...lines.slice(-most)].map((line) => `  ${line}`);
}
