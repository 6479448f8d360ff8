import { applyFiles } from "../../disk/apply.js";
import type { Plan } from "../../engine/plan.js";
import { UserError } from "../../source/user-error.js";
import type { Invocation } from "../arguments.js";
import { isInterrupted, open, type Run, undoLine } from "../open.js";
import { printPlan, summariesOf, tellSummary } from "../output.js";
import { proved } from "../proof.js";
import { continuing } from "../revisions.js";
import { sourceIn, targetOf } from "../target.js";
import { usesColor } from "../terminal.js";

async function reviewed({ session, flags, target }: Run): Promise<Plan> {
  if (!flags.interactive) return session.plan();
  const [{ review }, { terminalReviewer }] = await Promise.all([import("../review.js"), import("../prompts.js")]);
  const reviewer = terminalReviewer(session, usesColor(flags, process.stderr), (typed) => sourceIn(target, typed));
  return review(continuing(session), reviewer);
}

export async function run(invocation: Invocation): Promise<void> {
  const { flags } = invocation;
  const target = targetOf(invocation);
  if (flags.interactive && !(process.stdin.isTTY && process.stderr.isTTY)) {
    throw new UserError("--interactive needs a terminal. To review elsewhere, use `onedef diff --format html`.");
  }
  if (await isInterrupted(target)) {
    throw new UserError(`An earlier apply was cut short. Run \`${undoLine(target)}\` to restore the tree first.`);
  }
  const commits = flags.commit && (await import("../commits.js"));
  commits?.demandCleanWorkTree(target.root);

  const run = await open(invocation, target);
  let { plan, lines } = await proved(run, await reviewed(run));
  const command = flags["verify-command"];
  if (command !== undefined) {
    const { applyWithCommand } = await import("../../verify/index.js");
    const applied = await applyWithCommand(continuing(run.session, plan), plan, command);
    [plan, lines] = [applied.plan, [...lines, ...applied.lines]];
  } else if (commits)
    lines.push(...commits.commitByTransform(continuing(run.session, plan), plan, await summariesOf(run)));
  else applyFiles(target.root, plan.files);
  tellSummary(run, plan, lines, commits ? "They are committed." : `To take them back, run \`${undoLine(target)}\`.`);
  await printPlan(run, plan, () => "");
}
