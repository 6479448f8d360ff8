import { beginApply } from "../disk/apply.js";
import type { Plan, PlannedChange } from "../engine/plan.js";
import type { Session } from "../engine/session.js";
import { printable } from "../report/printable.js";
import { count } from "../report/wording.js";
import { asBuffer } from "../source/encoding.js";
import type { FileChange } from "../source/tree.js";
import { UserError } from "../source/user-error.js";
import { git } from "./git.js";

interface Stage {
  readonly transform: string;
  readonly changes: readonly PlannedChange[];
  /** The result of this transform and those before it. */
  readonly files: readonly FileChange[];
}

const names = (output: string): string[] => output.split("\0").filter(Boolean);

function andMore([first, ...others]: readonly string[]): string {
  return others.length > 0 ? `${first} and ${others.length} more` : first!;
}

/** Throws unless commits made in `root` would hold onedef's changes and nothing else. */
export function demandCleanWorkTree(root: string): void {
  try {
    git(root, ["rev-parse", "--verify", "HEAD"]);
  } catch (error) {
    const cause = (error as Error).message;
    if (!cause.startsWith("git rev-parse")) throw error;
    throw new UserError(`--commit needs a git repository with a commit. ${cause.split("\n")[0]}`);
  }
  const dirty = names(git(root, ["status", "--porcelain", "-z", "--no-renames", "--untracked-files=no"]));
  if (dirty.length > 0) {
    const files = andMore(dirty.map((entry) => entry.slice(3)));
    throw new UserError(`--commit needs a clean work tree. Commit or stash the changes to ${files} first.`);
  }
}

function demandTracked(root: string, files: readonly FileChange[]): void {
  const tracked = new Set(names(git(root, ["ls-files", "-z"])));
  const others = files.filter(({ path, before }) => before && !tracked.has(path)).map(({ path }) => path);
  if (others.length > 0) {
    throw new UserError(
      `--commit would change ${andMore(others)}, which this repository does not track. Use git add or --exclude.`,
    );
  }
}

function stagesOf(session: Session, plan: Plan): Stage[] {
  const active = session.transforms.filter((name) => plan.changes.some(({ transform }) => transform === name));
  return active.map((name) => ({
    transform: name,
    changes: plan.changes.filter(({ transform }) => transform === name),
    files:
      name === active.at(-1)
        ? plan.files
        : session.plan({ transformCount: session.transforms.indexOf(name) + 1 }).files,
  }));
}

function differing(earlier: readonly FileChange[], later: readonly FileChange[]): string[] {
  const [was, is] = [earlier, later].map((files) => new Map(files.map(({ path, after }) => [path, asBuffer(after)])));
  return [...new Set([...was!.keys(), ...is!.keys()])].filter(
    (path) => !is!.has(path) || !was!.get(path)?.equals(is!.get(path)!),
  );
}

const mostReasons = 50;

function messageOf({ transform, changes }: Stage, summary: string): string {
  const reasons = changes
    .slice(0, mostReasons)
    .map(({ file, reason, safety }) => `- ${file}: ${reason}${safety === "unsafe" ? " (can alter behaviour)" : ""}`);
  const rest = changes.length > mostReasons ? [`- and ${changes.length - mostReasons} more`] : [];
  const origin = `${count(changes.length, "change")} by onedef's ${transform} transform:`;
  return [summary.replace(/\.$/, ""), "", origin, "", ...reasons, ...rest, ""].map(printable).join("\n");
}

/** Writes a plan as one commit for each transform, or leaves files and history as they were. Returns a line for each. */
export function commitByTransform(session: Session, plan: Plan, summaries: ReadonlyMap<string, string>): string[] {
  const { root } = plan;
  const stages = stagesOf(session, plan);
  if (stages.length === 0) return [];
  // Planning takes time, and a review may have taken an hour.
  demandCleanWorkTree(root);
  demandTracked(
    root,
    stages.flatMap(({ files }) => files),
  );
  const start = git(root, ["rev-parse", "HEAD"]).trim();
  const transaction = beginApply(root);
  const made: string[] = [];
  try {
    stages.forEach((stage, index) => {
      const paths = differing(stages[index - 1]?.files ?? [], stage.files);
      if (paths.length === 0) return;
      transaction.write(stage.files);
      git(root, ["add", "--pathspec-from-file=-", "--pathspec-file-nul"], paths.join("\0"));
      git(root, ["commit", "--quiet", "--file=-"], messageOf(stage, summaries.get(stage.transform) ?? stage.transform));
      made.push(`Committed ${git(root, ["rev-parse", "--short", "HEAD"]).trim()} for ${stage.transform}.`);
    });
  } catch (error) {
    git(root, ["reset", "--quiet", "--mixed", start]);
    transaction.rollBack();
    throw error instanceof UserError ? new UserError(`${error.message}\nNothing was committed.`) : error;
  }
  transaction.commit();
  return made;
}
