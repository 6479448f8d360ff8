import { setFlagsFromString } from "node:v8";

/**
 * A run is over before V8's usual deep inlining repays the time that it takes to compile. Only the command sets this:
 * a library must leave its host's flags alone.
 */
export function tuneForOneRun(): void {
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=200");
}
