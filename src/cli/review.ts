import type { Plan, PlannedChange } from "../engine/plan.js";
import type { Session } from "../engine/session.js";
import { changeViewer, type FileHunks } from "../report/change-hunks.js";
import { UserError } from "../source/user-error.js";

export type Answer = "y" | "n" | "o" | "a" | "q";

/** The person at the keyboard. */
export interface Reviewer {
  judge(change: PlannedChange, files: readonly FileHunks[], position: string): Promise<Answer>;
  /** Nothing to keep the owner that it has. */
  chooseOwner(change: PlannedChange): Promise<string | undefined>;
  hear(message: string): void;
}

/** Asks about each change, and returns the plan of those that were accepted. */
export async function review(session: Session, reviewer: Reviewer): Promise<Plan> {
  const withdrawn = new Map<string, undefined>();
  let owners: Record<string, string> = {};
  const accepted = new Set<string>();
  const acceptedTransforms = new Set<string>();
  let hasQuit = false;
  // To withdraw one change can bring up another, or move its definition. Either is a new question.
  const questionOf = ({ id, owners }: PlannedChange): string => JSON.stringify([id, owners]);
  const isOpen = (change: PlannedChange): boolean =>
    !acceptedTransforms.has(change.transform) && !accepted.has(questionOf(change));

  function withOwner(change: PlannedChange, owner: string): Plan | undefined {
    const choices = { ...owners, [change.symbol]: owner };
    let refusal = "the change is no longer made";
    try {
      const plan = session.plan({ withdrawn, owners: choices });
      if (plan.changes.some(({ symbol, owners }) => symbol === change.symbol && owners.includes(owner))) {
        owners = choices;
        return plan;
      }
      refusal = plan.skipped.find(({ symbol }) => symbol === change.symbol)?.reason ?? refusal;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      refusal = error.message;
    }
    reviewer.hear(`${owner} cannot be the owner: ${refusal}`);
    return undefined;
  }

  /** Goes through a plan. Returns the next one, or the same if all of it was accepted. */
  async function goThrough(plan: Plan): Promise<Plan> {
    const view = changeViewer(plan);
    const withdrawnBefore = withdrawn.size;
    for (const [index, change] of plan.changes.entries()) {
      while (isOpen(change) && !withdrawn.has(change.id)) {
        const answer: Answer = hasQuit
          ? "n"
          : await reviewer.judge(change, view(change), `${index + 1}/${plan.changes.length}`);
        if (answer === "y") accepted.add(questionOf(change));
        else if (answer === "a") acceptedTransforms.add(change.transform);
        else if (answer === "q") hasQuit = true;
        else if (answer === "n") withdrawn.set(change.id, undefined);
        else {
          const owner = await reviewer.chooseOwner(change);
          const next = owner === undefined ? undefined : withOwner(change, owner);
          if (next) return next;
        }
      }
    }
    return withdrawn.size === withdrawnBefore ? plan : session.plan({ withdrawn, owners });
  }

  let plan = session.plan();
  for (let earlier: Plan | undefined; plan !== earlier; plan = await goThrough(plan)) earlier = plan;
  return plan;
}
