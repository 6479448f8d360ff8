import { setFlagsFromString } from "node:v8";

export const filesWorthTuning = 20;

/**
 * A run is over before V8's usual deep inlining repays the time that it takes to compile. Only the command sets this:
 * a library must leave its host's flags alone. Afterwards Node loads its own modules more slowly, so it comes late.
 */
export function tuneForOneRun(): void {
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=200");
  setFlagsFromString("--interrupt-budget=300000");
}
