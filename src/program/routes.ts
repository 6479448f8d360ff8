// Includes as numbers. A walk through a kernel's headers would otherwise spend its time fetching objects from memory,
// and since a file keeps its id, what one walk finds outlasts most edits.
import { remember } from "./cache.js";
import { type IncludePaths, narrow, type SearchContext, variesWithin } from "./include-choice.js";
import type { Candidate } from "./include-search.js";
import type { Edge } from "./includes.js";
import type { Workspace } from "./workspace.js";

/** One number for each of a file's includes: the id of the one file that it means, or else less than 0. */
export type Steps = readonly number[];

/** Gives the ids of the files that a step of less than 0 means. */
export type Resolver = (step: number) => readonly number[];

/** By step. `null` where the answer lies with a folder further in. */
type Answers = Map<number, readonly number[] | null>;

export class Routes {
  /** An edge for each step of less than 0, at the step's complement. */
  readonly #forks: Pick<Edge, "lookup" | "isPlain">[] = [];
  readonly #stepOf = new Map<Edge["lookup"], number>();
  readonly #ids = new Map<readonly Candidate[], readonly number[]>();
  readonly #answers = new Map<IncludePaths, Map<string, Answers>>();
  readonly #resolvers = new Map<SearchContext, Resolver>();

  constructor(private readonly workspace: Workspace) {}

  stepsOf(edges: readonly Edge[]): Steps {
    return edges.map(({ lookup, isPlain, targets }) => {
      if (isPlain && targets.length === 1) return targets[0]!.id;
      return this.#stepOf.get(lookup) ?? remember(this.#stepOf, lookup, () => -this.#forks.push({ lookup, isPlain }));
    });
  }

  /** Most includes mean the same throughout a top folder, so its units share their answers. */
  resolverIn(context: SearchContext): Resolver {
    return remember(this.#resolvers, context, () => {
      const { folders, paths } = context;
      const byFolder = remember(this.#answers, paths, () => new Map<string, Answers>());
      const levels = [...folders.map((folder) => remember(byFolder, folder, (): Answers => new Map())), new Map()];
      return (step) => {
        for (let depth = 0; ; depth++) {
          const answers: Answers = levels[depth]!;
          let ids = answers.get(step);
          if (ids === undefined) answers.set(step, (ids = this.#answer(step, context, folders[depth])));
          if (ids) return ids;
        }
      };
    });
  }

  #answer(step: number, context: SearchContext, throughout: string | undefined): readonly number[] | null {
    const { lookup, isPlain } = this.#forks[~step]!;
    if (!isPlain && throughout !== undefined && variesWithin(lookup, context.paths, throughout)) return null;
    const candidates = isPlain ? lookup.candidates : narrow(lookup, context);
    return remember(this.#ids, candidates, () => [
      ...new Set(candidates.flatMap(({ path }) => this.workspace.files.get(path)?.id ?? [])),
    ]);
  }
}
