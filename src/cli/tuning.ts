// Only the command sets these: a library must leave its host's flags alone.
import { setFlagsFromString } from "node:v8";
import type { Progress } from "../engine/options.js";

const filesWorthTuning = 20;
const filesThatFillMemory = 20_000;

/** Suits V8 to a run, as the size of the run shows. */
export function tune({ phase, done }: Progress): void {
  // A run is over before V8's usual deep inlining repays the time that it takes to compile. After this Node loads its
  // own modules more slowly, so it comes late.
  if (phase === "reading" && done === filesWorthTuning) {
    setFlagsFromString("--max-inlined-bytecode-size-cumulative=200");
    setFlagsFromString("--interrupt-budget=300000");
  }
  // Where memory is plentiful, V8 would let garbage grow to the size of all that is alive.
  if (phase === "parsing" && done === filesThatFillMemory) setFlagsFromString("--heap-growing-percent=25");
}
