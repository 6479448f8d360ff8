import type { BuildFacts } from "../build/facts.js";
import type { Program } from "../program/program.js";
import type { Tree } from "../source/tree.js";
import type { Revision } from "./options.js";
import type { Plan } from "./plan.js";

/** Files that have been read once, and can be planned several times. */
export interface Session {
  readonly tree: Tree;
  readonly build: BuildFacts;
  /** The names of the transforms that run, in order. */
  readonly transforms: readonly string[];
  /** The files as they were read. It holds until the next `plan`. */
  original(): Program;
  plan(revision?: Revision): Plan;
}
