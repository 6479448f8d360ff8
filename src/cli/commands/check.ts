import fs from "node:fs";
import path from "node:path";
import type { Plan } from "../../engine/plan.js";
import { renderFindings } from "../../report/findings.js";
import { readingLines } from "../../report/summary.js";
import { count } from "../../report/wording.js";
import { UserError } from "../../source/user-error.js";
import { applyArguments, type Invocation } from "../arguments.js";
import { commandLine, open } from "../open.js";
import { printPlan } from "../output.js";
import { targetOf } from "../target.js";
import { say } from "../terminal.js";

const total = ({ changes, skipped }: Plan): number => changes.length + skipped.length;

function verdict(plan: Plan, accepted: number, invocation: Invocation): string {
  const finding = accepted > 0 ? "new finding" : "finding";
  const found = total(plan) > 0 ? count(total(plan), finding) : `No ${finding}s`;
  const known = accepted > 0 ? `, and ${accepted} in the baseline` : "";
  const fixable =
    plan.changes.length > 0 ? ` \`${commandLine(applyArguments(invocation))}\` fixes ${plan.changes.length}.` : "";
  return `${found}${known}.${fixable}`;
}

export async function run(invocation: Invocation): Promise<number> {
  const { flags } = invocation;
  const target = targetOf(invocation);
  const file = flags.baseline ?? path.join(target.folder, "onedef.baseline.json");

  if (flags["write-baseline"]) {
    if (target.within || flags.only) {
      throw new UserError("--write-baseline would forget the other findings. Run it without files and --only.");
    }
    const { writeBaseline } = await import("../baseline.js");
    const plan = (await open(invocation, target)).session.plan();
    writeBaseline(file, plan);
    say(...readingLines(plan.summary), `Accepted ${count(total(plan), "finding")} in ${file}.`);
    return 0;
  }

  const baselines = flags.baseline || fs.existsSync(file) ? await import("../baseline.js") : undefined;
  const baseline = baselines?.readBaseline(file);
  const run = await open(invocation, target);
  const all = run.session.plan();
  const plan = baselines && baseline ? baselines.beyondBaseline(all, baseline) : all;
  await printPlan(run, plan, () => renderFindings(plan, process.cwd()));
  say(...readingLines(plan.summary), verdict(plan, total(all) - total(plan), invocation));
  return total(plan) > 0 ? 1 : 0;
}
