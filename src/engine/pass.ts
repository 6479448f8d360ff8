import type { Edit, Proposal } from "../edit/edit.js";
import { expect, forget } from "../edit/pending.js";
import { withoutRedeclarations } from "../edit/redeclarations.js";
import { attempt, Declined } from "../program/declined.js";
import type { CodeFile } from "../program/file.js";
import { positionOf } from "../program/history.js";
import type { Program } from "../program/program.js";
import { displayText } from "../source/encoding.js";
import { Batch } from "./batch.js";
import { commit } from "./commit.js";
import type { Revision } from "./options.js";
import type { Finding, Safety, Skipped } from "./plan.js";
import { isIgnored, type Selection, symbolOf } from "./selection.js";
import type { Outcome, Transform, TransformContext } from "./transform.js";

/** A transform, ready to run. */
export interface Step {
  readonly transform: Transform;
  readonly options: TransformContext["options"];
  /** It finds what breaks a link, which matters even in files that must not be written. */
  readonly fixesLinks: boolean;
}

export interface Policy {
  readonly selection: Selection;
  readonly unsafe: boolean;
  readonly withdrawn: NonNullable<Revision["withdrawn"]>;
  /** How often each change has been made already. */
  readonly made: Map<string, number>;
}

export interface Taken extends Finding {
  readonly id: string;
  readonly safety: Safety;
  readonly edits: readonly Edit[];
  readonly removes: readonly string[];
  readonly copiesRemoved: number;
}

export interface PassResult {
  readonly taken: readonly Taken[];
  readonly skipped: readonly Skipped[];
  /** Some changes overlapped others, and wait for the next pass. */
  readonly hasDeferred: boolean;
}

const mostRepeats = 4;

function findingOf({ name }: Transform, { subject, reason }: Outcome): Finding {
  const symbol = displayText(symbolOf(subject), subject.file.encoding);
  return { transform: name, symbol, ...positionOf(subject), reason: `${symbol} ${reason}` };
}

function whyUnwritable({ path, readOnly }: CodeFile): Declined {
  if (readOnly === "generated") return new Declined(`${path} is generated`, "Change what generates it.");
  if (readOnly === "outside")
    return new Declined(`${path} lies outside the folder`, "Run onedef on a folder that holds it.");
  return new Declined(`${path} is excluded`, "Change it where it comes from, or take it out of --exclude.");
}

function propose(program: Program, outcome: Outcome & { kind: "change" }): Proposal | Declined {
  if (outcome.subject.file.readOnly) return whyUnwritable(outcome.subject.file);
  const proposal = attempt((): Proposal => {
    const own = outcome.propose();
    return { ...own, edits: withoutRedeclarations(program, own.edits) };
  });
  if (proposal instanceof Declined) return proposal;
  const locked = proposal.edits.find(({ file }) => file.readOnly)?.file;
  if (locked) return whyUnwritable(locked);
  const ignored = proposal.edits.find((edit) =>
    isIgnored({ file: edit.file, at: edit.kind === "restate" ? edit.declaration.at : -1 }),
  );
  return ignored
    ? new Declined(`a comment in ${ignored.file.path} says onedef-ignore`, "Remove that comment to allow it.")
    : proposal;
}

/** Runs a transform once, and makes those of its changes that are wanted, safe and sound. */
export function runPass(program: Program, { transform, options, fixesLinks }: Step, policy: Policy): PassResult {
  const batch = new Batch<Taken>();
  const skipped: Skipped[] = [];
  let hasDeferred = false;
  const leave = ({ transform, symbol, file, line, column, reason }: Finding, more: string, remedy: string): number =>
    skipped.push({ transform, symbol, file, line, column, reason: reason + more, remedy });

  for (const outcome of transform.run({ program, options, ...policy.selection })) {
    if (!policy.selection.selected(outcome.subject) || (outcome.subject.file.readOnly && !fixesLinks)) continue;
    const finding = findingOf(transform, outcome);
    const id = `${finding.transform} ${finding.symbol} ${outcome.subject.file.path}:${finding.line}`;
    const withdrawal = policy.withdrawn.get(id);
    if (outcome.kind === "skip") leave(finding, "", outcome.remedy);
    else if (withdrawal) leave(finding, `, but ${withdrawal.reason}`, withdrawal.remedy);
    if (outcome.kind === "skip" || policy.withdrawn.has(id)) continue;

    const proposal = propose(program, outcome);
    if (proposal instanceof Declined) leave(finding, `, but ${proposal.reason}`, proposal.remedy);
    else if (proposal.edits.length === 0) continue;
    else if (proposal.unsafe && !policy.unsafe)
      leave(
        finding,
        `; ${proposal.unsafe.reason}`,
        `${proposal.unsafe.when ?? "To change it all the same"}, add --unsafe --only ${finding.symbol}.`,
      );
    else if ((policy.made.get(id) ?? 0) >= mostRepeats)
      leave(finding, ", and changing it does not settle that", `Report this fault of ${transform.name}.`);
    else {
      const { edits, unsafe, removes = [], copiesRemoved = 0 } = proposal;
      if (batch.add({ ...finding, id, safety: unsafe ? "unsafe" : "safe", edits, removes, copiesRemoved }))
        expect(program, edits);
      else hasDeferred = true;
    }
  }

  const dropped = commit(program, batch.changes);
  for (const [change, cause] of dropped) leave(change, `, but ${cause}`, "Make this change by hand.");
  const taken = batch.changes.filter((change) => !dropped.has(change));
  for (const { id } of taken) policy.made.set(id, (policy.made.get(id) ?? 0) + 1);
  if (dropped.size > 0) forget(program);
  return { taken, skipped, hasDeferred };
}
