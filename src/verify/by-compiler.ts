import os from "node:os";
import type { Plan, PlannedChange } from "../engine/plan.js";
import type { Session } from "../engine/session.js";
import { UserError } from "../source/user-error.js";
import { accountOf, unprovedLines } from "./account.js";
import type { Fault } from "./comparison.js";
import { Compiler, type Pace } from "./compiler.js";
import { Examiner } from "./examiner.js";
import { identifierOf } from "./names.js";
import { nameOf, quoted, trialOf, type Verified, type Withdrawals } from "./trials.js";
import { inWorkplace } from "./workplace.js";

type Shows = (changes: readonly PlannedChange[]) => Promise<boolean>;

/** The change that brings a fault in: one that the fault names, or else the one that bisection finds. */
async function culpritOf(fault: Fault, changes: readonly PlannedChange[], shows: Shows): Promise<PlannedChange> {
  const words = new Set(fault.symbol ? [identifierOf(fault.symbol)] : fault.message.match(/(?<=')[\w$]+(?=')/g));
  for (const suspect of changes.filter(({ symbol }) => words.has(identifierOf(symbol))).reverse())
    if (!(await shows(changes.filter((change) => change !== suspect)))) return suspect;
  let [clean, faulty] = [0, changes.length];
  while (faulty - clean > 1) {
    const middle = (clean + faulty) >> 1;
    if (await shows(changes.slice(0, middle))) faulty = middle;
    else clean = middle;
  }
  return changes[faulty - 1]!;
}

/** The compiler's words from its first error on. */
function excerptOf(output: string): string[] {
  const lines = output.split(/\r?\n/);
  const at = lines.findIndex((line) => /\berror\b/i.test(line));
  return quoted(lines.slice(Math.max(at, 0), Math.max(at, 0) + 8).join("\n"), 8);
}

async function prove(session: Session, first: Plan, examiner: Examiner): Promise<Verified> {
  const withdrawn: Withdrawals = new Map();
  const lines: string[] = [];
  let plan = first;
  for (;;) {
    const examination = await examiner.examine(plan);
    const { faults, isTested, unproved } = examination;
    if (faults.length === 0) {
      if (!isTested && unproved.size > 0 && withdrawn.size === 0) {
        const headline = "--verify could prove nothing, so nothing was written.";
        throw new UserError([headline, ...unprovedLines(examination)].join("\n"));
      }
      return { plan, lines: [...lines, ...accountOf(examination)] };
    }
    for (const [index, fault] of faults.entries()) {
      // One change often causes several faults.
      if (index > 0 && !(await examiner.shows(plan, fault))) continue;
      const shows: Shows = (changes) => examiner.shows(trialOf(session, plan, withdrawn, changes), fault);
      const culprit = await culpritOf(fault, plan.changes, shows);
      withdrawn.set(culprit.id, {
        reason: `it was withdrawn: ${fault.message}`,
        remedy: `Make this change by hand, or add --skip ${culprit.symbol}.`,
      });
      const cause = fault.output ? `${fault.units![0]!.source} would not compile` : fault.message;
      lines.push(`Withdrew ${nameOf(culprit)}: ${cause}.`, ...excerptOf(fault.output ?? ""));
      plan = session.plan({ withdrawn });
    }
  }
}

/** Withdraws the changes that the project's own compiler finds fault with. It writes nothing in the tree. */
export async function verifyByCompiler(
  session: Session,
  plan: Plan,
  { jobs = os.availableParallelism(), onProgress }: Omit<Pace, "jobs"> & { readonly jobs?: number | undefined } = {},
): Promise<Verified> {
  if (!session.build.exact) {
    throw new UserError(
      "--verify needs the build's commands: give --compile-commands FILE or --build-log FILE, or use " +
        "`apply --verify-command CMD`.",
    );
  }
  if (plan.files.length === 0) return { plan, lines: [] };
  return inWorkplace(async (workplace) => {
    const compiler = new Compiler(session.tree, workplace, { jobs, onProgress });
    return prove(session, plan, await Examiner.of(session, plan, compiler));
  });
}
