import fs from "node:fs";
import path from "node:path";
import { openSession } from "../engine/open-session.js";
import type { PlanOptions, Progress } from "../engine/options.js";
import type { Session } from "../engine/session.js";
import { shellWord } from "../report/wording.js";
import { globMatcher } from "../source/globs.js";
import type { Invocation } from "./arguments.js";
import { planOptions } from "./settings.js";
import type { Target } from "./target.js";
import { progressMeter, say } from "./terminal.js";
import { tune } from "./tuning.js";

/** A command line, with the tree that it names read. */
export interface Run extends Invocation {
  readonly target: Target;
  readonly options: PlanOptions;
  readonly session: Session;
}

export const commandLine = (args: readonly string[]): string => ["onedef", ...args].map(shellWord).join(" ");

export const undoLine = ({ folder }: Target): string => commandLine(folder === "." ? ["undo"] : ["undo", folder]);

/** Most trees have no journal, and then the code that reads one is not loaded. */
export async function isInterrupted({ root }: Target): Promise<boolean> {
  return fs.existsSync(path.join(root, ".onedef")) && (await import("../disk/undo.js")).interruptedApply(root);
}

export async function open(invocation: Invocation, target: Target): Promise<Run> {
  const options = await planOptions(target, invocation.flags);
  if (await isInterrupted(target)) {
    say(`warning: an apply was cut short, so the tree may be partly changed. Run \`${undoLine(target)}\`.`);
  }
  const show = progressMeter();
  const onProgress = (progress: Progress): void => {
    tune(progress);
    show?.(progress);
  };
  const session = await openSession(target.folder, { ...options, onProgress });
  // A mistyped glob would leave unprotected the files that it was meant for.
  for (const glob of options.exclude ?? []) {
    const matches = globMatcher([glob]);
    if (!session.tree.files.some((file) => matches(file.path))) say(`warning: exclude ${glob} matches no file.`);
  }
  return { ...invocation, target, options, session };
}
