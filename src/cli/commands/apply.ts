import path from "node:path";
import { applyFiles } from "../../disk/apply.js";
import { demandUnlocked } from "../../disk/lock.js";
import { writing } from "../../disk/replace.js";
import { storeName } from "../../disk/store.js";
import { undo } from "../../disk/undo.js";
import type { Plan } from "../../engine/plan.js";
import { UserError } from "../../source/user-error.js";
import type { Invocation } from "../arguments.js";
import { isInterrupted, open, type Run, undoLine } from "../open.js";
import { printPlan, summariesOf, tellSummary } from "../output.js";
import { proved } from "../proof.js";
import { continuing } from "../revisions.js";
import { sourceIn, targetOf } from "../target.js";
import { clearProgress, usesColor } from "../terminal.js";

async function reviewed({ session, flags, target }: Run): Promise<Plan> {
  if (!flags.interactive) return session.plan();
  const [{ review }, { terminalReviewer }] = await Promise.all([import("../review.js"), import("../prompts.js")]);
  const reviewer = terminalReviewer(session, usesColor(flags, process.stderr), (typed) => sourceIn(target, typed));
  return review(continuing(session), reviewer);
}

/** Writes a plan, or the part of it that passes `--verify-command`. With `--commit`, the writing is left to that. */
async function written({ flags, session }: Run, plan: Plan): Promise<{ plan: Plan; lines: readonly string[] }> {
  const command = flags["verify-command"];
  if (command === undefined) {
    if (!flags.commit) applyFiles(plan.root, plan.files);
    return { plan, lines: [] };
  }
  clearProgress();
  const { applyWithCommand } = await import("../../verify/index.js");
  const passed = await applyWithCommand(continuing(session, plan), plan, command);
  if (flags.commit && passed.plan.files.length > 0) undo(plan.root);
  return passed;
}

export async function run(invocation: Invocation): Promise<void> {
  const { flags } = invocation;
  const target = targetOf(invocation);
  if (flags.interactive && !(process.stdin.isTTY && process.stderr.isTTY)) {
    throw new UserError("--interactive needs a terminal. To review elsewhere, use `onedef diff --format html`.");
  }
  const store = path.join(target.root, storeName);
  writing(store, () => demandUnlocked(store));
  if (await isInterrupted(target)) {
    throw new UserError(`An earlier apply was cut short. Run \`${undoLine(target)}\` to restore the tree first.`);
  }
  const commits = flags.commit && (await import("../commits.js"));
  commits?.demandCleanWorkTree(target.root);

  const run = await open(invocation, target);
  const proof = await proved(run, await reviewed(run));
  const { plan, lines } = await written(run, proof.plan);
  const committed = commits?.commitByTransform(continuing(run.session, plan), plan, await summariesOf(run)) ?? [];
  const outcome = commits ? "They are committed." : `To take them back, run \`${undoLine(target)}\`.`;
  tellSummary(run, plan, [...proof.lines, ...lines, ...committed], outcome);
  await printPlan(run, plan, () => "");
}
