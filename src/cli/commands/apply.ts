import { applyFiles } from "../../disk/apply.js";
import { UserError } from "../../source/user-error.js";
import type { Invocation } from "../arguments.js";
import { isInterrupted, open, undoLine } from "../open.js";
import { printPlan, tellSummary } from "../output.js";
import { targetOf } from "../target.js";

export async function run(invocation: Invocation): Promise<void> {
  const target = targetOf(invocation);
  if (await isInterrupted(target)) {
    throw new UserError(`An earlier apply was cut short. Run \`${undoLine(target)}\` to restore the tree first.`);
  }
  const run = await open(invocation, target);
  const plan = run.session.plan();
  applyFiles(target.root, plan.files);
  tellSummary(run, plan, [], `Written: \`${undoLine(target)}\` takes them back.`);
  await printPlan(run, plan, () => "");
}
