import { beginApply, type Transaction } from "../disk/apply.js";
import { sha256 } from "../disk/journal.js";
import { builtIns } from "../engine/built-ins.js";
import type { Plan, PlannedChange } from "../engine/plan.js";
import type { Session } from "../engine/session.js";
import { count } from "../report/wording.js";
import type { FileChange } from "../source/tree.js";
import { UserError } from "../source/user-error.js";
import { nameOf, quoted, trialOf, type Verified, type Withdrawals } from "./trials.js";
import { type Outcome, runCommand } from "./user-command.js";
import { inWorkplace, type Workplace } from "./workplace.js";

const fixesLink = ({ transform }: PlannedChange): boolean =>
  builtIns.some(({ name, preset }) => name === transform && preset === "link");

/** Runs the command on states of the tree, once for each. */
class Trier {
  runs = 0;
  readonly #outcomes = new Map<string, Outcome>();
  #onDisk: string | undefined;

  constructor(
    readonly command: string,
    readonly root: string,
    private readonly transaction: Transaction,
    private readonly workplace: Workplace,
  ) {}

  /** With `leave`, the tree and what the command builds are left in that state. */
  async try(files: readonly FileChange[], leave = false): Promise<Outcome> {
    const state = files.map(({ path, after }) => `${sha256(after)} ${path}`).join("\n");
    const known = this.#outcomes.get(state);
    if (known && (!leave || state === this.#onDisk)) return known;
    this.transaction.write(files);
    this.#onDisk = state;
    this.runs++;
    const outcome = await runCommand(this.command, this.root, this.workplace);
    this.#outcomes.set(state, outcome);
    return outcome;
  }

  failure(when: string, { output }: Outcome): UserError {
    const headline = `\`${this.command}\` fails in ${this.root} ${when}. Nothing was changed.`;
    return new UserError([headline, ...quoted(output, 60)].join("\n"));
  }
}

type Attempt = (changes: readonly PlannedChange[]) => Promise<Outcome>;

/** Changes with which the command passes: none, or else those that repair the link. */
async function footing(trier: Trier, { changes }: Plan, attempt: Attempt): Promise<PlannedChange[]> {
  const before = await trier.try([]);
  if (before.passed) return [];
  const fixes = changes.filter(fixesLink);
  if (fixes.length === 0) throw trier.failure("both before and after the changes", before);
  const fixed = await attempt(fixes);
  if (fixed.passed) return fixes;
  throw trier.failure("before the changes, after them, and with only the link fixes", fixed);
}

/** Adds to `base` as many of the others as pass, by halves. Returns those that do not. */
async function bisect(
  base: readonly PlannedChange[],
  others: readonly PlannedChange[],
  attempt: Attempt,
): Promise<Map<PlannedChange, Outcome>> {
  const kept = [...base];
  const failed = new Map<PlannedChange, Outcome>();
  async function add(group: readonly PlannedChange[]): Promise<void> {
    const outcome = await attempt([...kept, ...group]);
    if (outcome.passed) {
      kept.push(...group);
      for (const change of group) failed.delete(change);
    } else if (group.length > 1) {
      await add(group.slice(0, group.length >> 1));
      await add(group.slice(group.length >> 1));
    } else if (group[0]) failed.set(group[0], outcome);
  }
  await add(others);
  // One may have failed only for want of a later one.
  for (let size = 0; size < kept.length;) {
    size = kept.length;
    for (const change of [...failed.keys()]) await add([change]);
  }
  return failed;
}

async function search(session: Session, first: Plan, trier: Trier): Promise<Verified> {
  const withdrawn: Withdrawals = new Map();
  const lines: string[] = [];
  // Without a withdrawn change a transform may make another, so each new plan is tried afresh.
  for (let plan = first; ; plan = session.plan({ withdrawn })) {
    const outcome = await trier.try(plan.files, true);
    if (outcome.passed) {
      const passes = `\`${trier.command}\` passes with ${count(plan.changes.length, "change")}`;
      return { plan, lines: [...lines, `${passes} (${count(trier.runs, "run")}).`] };
    }
    const attempt: Attempt = (changes) => trier.try(trialOf(session, plan, withdrawn, changes).files);
    const base = await footing(trier, plan, attempt);
    const others = plan.changes.filter((change) => !base.includes(change));
    const failed = await bisect(base, others, attempt);
    if (failed.size === 0) throw trier.failure("on files with which it passed before", outcome);
    for (const [change, { output }] of failed) {
      withdrawn.set(change.id, {
        reason: `it was withdrawn: \`${trier.command}\` fails with it`,
        remedy: `Make this change by hand, or add --skip ${change.symbol}.`,
      });
      lines.push(`Withdrew ${nameOf(change)}: the command fails with it.`, ...quoted(output, 12));
    }
  }
}

/** Writes those of a plan's changes with which a command passes in the root, as one step for `undo`. */
export async function applyWithCommand(session: Session, plan: Plan, command: string): Promise<Verified> {
  if (command.trim() === "") throw new UserError("--verify-command needs a command, such as make.");
  if (plan.files.length === 0) return { plan, lines: [] };
  const transaction = beginApply(plan.root);
  try {
    const verified = await inWorkplace((workplace) =>
      search(session, plan, new Trier(command, plan.root, transaction, workplace)),
    );
    transaction.commit();
    return verified;
  } finally {
    transaction.rollBack();
  }
}
