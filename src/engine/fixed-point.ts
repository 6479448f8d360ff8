import { type OwnerChoices, Program } from "../program/program.js";
import type { Progress } from "./options.js";
import { type Policy, runPass, type Step, type Taken } from "./pass.js";
import type { Skipped } from "./plan.js";
import { UserError } from "../source/user-error.js";

export interface Settled {
  readonly program: Program;
  readonly taken: readonly Taken[];
  readonly skipped: readonly Skipped[];
}

const mostRounds = 30;

/** Runs the transforms in turn until none of them changes anything, so that a second run finds nothing. */
export function settle(
  program: Program,
  steps: readonly Step[],
  policy: Policy,
  choices: OwnerChoices,
  report: (progress: Progress) => void,
): Settled {
  const taken: Taken[] = [];
  // A count stands for the state that a step last saw, so that its program and all its caches can go.
  const last = new Map<Step, { count: number; skipped: readonly Skipped[] }>();
  const isStale = (step: Step): boolean => last.get(step)?.count !== taken.length;

  for (let round = 0; steps.some(isStale); round++) {
    if (round === mostRounds)
      throw new UserError(`${taken.at(-1)!.transform} keeps finding more to change. Nothing was written.`);
    for (const [index, step] of steps.entries()) {
      report({ phase: "planning", done: round === 0 ? index : steps.length - 1, total: steps.length });
      for (let again = isStale(step); again;) {
        const result = guarded(step, () => runPass(program, step, policy));
        last.set(step, { count: taken.length, skipped: result.skipped });
        for (const change of result.taken) taken.push(change);
        if (result.taken.length > 0) program = new Program(program.workspace, choices);
        again = result.hasDeferred && result.taken.length > 0;
      }
    }
  }
  return { program, taken, skipped: steps.flatMap((step) => last.get(step)!.skipped) };
}

function guarded<Value>({ transform }: Step, run: () => Value): Value {
  try {
    return run();
  } catch (error) {
    if (error instanceof UserError) throw error;
    const message = (error instanceof Error ? error.message : String(error)).split("\n")[0];
    throw new UserError(`The transform ${transform.name} failed, and nothing was written: ${message}`, {
      cause: error,
    });
  }
}
