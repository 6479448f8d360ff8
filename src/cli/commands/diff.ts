import { renderDiff } from "../../report/diff.js";
import { applyArguments, type Invocation } from "../arguments.js";
import { commandLine, open } from "../open.js";
import { printPlan, tellSummary } from "../output.js";
import { proved } from "../proof.js";
import { targetOf } from "../target.js";
import { usesColor } from "../terminal.js";

export async function run(invocation: Invocation): Promise<void> {
  const run = await open(invocation, targetOf(invocation));
  const { plan, lines } = await proved(run, run.session.plan());
  const color = usesColor(run.flags, process.stdout);
  await printPlan(run, plan, () => renderDiff(plan.files, { root: plan.root, color }));
  tellSummary(run, plan, lines, `Nothing was written: run \`${commandLine(applyArguments(invocation))}\`.`);
}
