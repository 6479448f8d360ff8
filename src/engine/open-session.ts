import path from "node:path";
import { readBuild } from "../build/read-build.js";
import { parseStandard } from "../build/standard.js";
import { isSource } from "../program/file.js";
import { originalOf } from "../program/history.js";
import { load } from "../program/load.js";
import { type OwnerChoices, Program } from "../program/program.js";
import { isSymbol, qualifiedName } from "../program/symbols.js";
import { jobsFor } from "../program/threads.js";
import type { Settings } from "../program/workspace.js";
import { discover } from "../source/discover.js";
import { memoryTree } from "../source/memory-tree.js";
import { roleOf } from "../source/roles.js";
import { didYouMean } from "../source/suggest.js";
import type { Tree } from "../source/tree.js";
import { UserError } from "../source/user-error.js";
import { createDialect } from "../syntax/dialect.js";
import { settle } from "./fixed-point.js";
import type { PlanOptions, Revision } from "./options.js";
import type { Plan } from "./plan.js";
import { census, planOf } from "./result.js";
import { selectionOf } from "./selection.js";
import type { Session } from "./session.js";
import { stepsOf } from "./steps.js";

/** A folder, or files in memory by their paths. */
export type Source = string | Readonly<Record<string, string | Uint8Array>>;

const inTree = ({ root }: Tree, name: string): string =>
  path.relative(root, path.resolve(root, name)).split(path.sep).join("/");

function settingsOf(
  tree: Tree,
  { includePaths = [], defines = [], undefines = [], standards = [], words }: PlanOptions,
): Settings {
  const unknown = standards.find((standard) => !parseStandard(standard));
  if (unknown !== undefined)
    throw new UserError(`There is no standard ${unknown}. Try one such as c99, gnu11 or c++17.`);
  return {
    includePaths: includePaths.map((name) => inTree(tree, name)),
    defines,
    undefines,
    standards,
    dialect: createDialect(words),
  };
}

function ownerAt(program: Program, name: string): string {
  const { tree } = program.workspace;
  const relative = inTree(tree, name);
  // Another Unicode form of a source's name must not make a new file that looks the same.
  const respelled = program.sources.find((source) => source.path.normalize() === relative.normalize());
  const target = tree.aliases.get(relative) ?? respelled?.path ?? relative;
  const file = program.file(target);
  if (target.startsWith("../") || path.isAbsolute(target))
    throw new UserError(`${name} lies outside ${tree.root}, so it cannot be an owner.`);
  if (file ? !isSource(file) : roleOf(target) !== "source")
    throw new UserError(
      `${name} is not a source file, so it cannot be an owner.${didYouMean(
        target,
        program.sources.map((source) => source.path),
      )}`,
    );
  if (!file && tree.files.some((other) => other.path === target))
    throw new UserError(`${name} cannot be read, so it cannot be an owner.`);
  return target;
}

function choicesOf(program: Program, owners: Readonly<Record<string, string>>, into: string | undefined): OwnerChoices {
  for (const symbol of Object.keys(owners)) {
    const named = program.named(symbol.split("::").at(-1)!).filter(isSymbol);
    if (named.some((one) => one.name === symbol || qualifiedName(one) === symbol)) continue;
    const known = new Set(program.declarations.filter(isSymbol).map(qualifiedName));
    throw new UserError(`--owner names ${symbol}, and there is no such symbol.${didYouMean(symbol, known)}`);
  }
  for (const file of Object.values(owners)) {
    const target = ownerAt(program, file);
    const suggestion = program.file(target)
      ? ""
      : didYouMean(
          target,
          program.sources.map((source) => source.path),
        );
    if (suggestion)
      throw new UserError(`--owner names ${file}, which does not exist.${suggestion} If not, create it first.`);
  }
  return {
    owners: new Map(Object.entries(owners).map(([symbol, file]) => [symbol, ownerAt(program, file)])),
    into: into === undefined ? undefined : ownerAt(program, into),
  };
}

/** Reads a tree once, for any number of plans. */
export async function openSession(source: Source, options: PlanOptions = {}): Promise<Session> {
  const steps = await stepsOf(options);
  const tree = typeof source === "string" ? discover(source, options) : memoryTree(source, options);
  if (!tree.files.some(({ role }) => role === "source" || role === "header" || role === "grammar"))
    throw new UserError(`${typeof source === "string" ? source : "The tree"} holds no C or C++ files.`);
  const settings = settingsOf(tree, options);
  const report = options.onProgress ?? ((): void => {});
  const jobs = typeof source === "string" ? (options.jobs ?? jobsFor(tree)) : 1;
  const workspace = await load(
    tree,
    () => readBuild(tree, options),
    settings,
    (phase, done, total) => report({ phase, done, total }),
    jobs,
  );
  const { only = [], skip = [], within = [], owners = {}, into, unsafe = false } = options;
  const selection = selectionOf(
    only,
    skip,
    within.map((name) => tree.aliases.get(inTree(tree, name)) ?? inTree(tree, name)),
  );

  let fresh: Program | undefined = new Program(workspace, { owners: new Map(), into: undefined });
  const stated = choicesOf(fresh, owners, into);
  fresh.choices = stated;
  const counts = census(fresh);

  function original(): Program {
    if (fresh) return fresh;
    for (const file of [...workspace.files.values()]) {
      if (file.created) workspace.remove(file);
      else if (file.revision) workspace.install(originalOf(file));
    }
    return (fresh = new Program(workspace, stated));
  }

  function plan(revision: Revision = {}): Plan {
    const running = steps.slice(0, revision.transformCount);
    const choices = revision.owners ? choicesOf(original(), { ...owners, ...revision.owners }, into) : stated;
    const policy = { selection, unsafe, withdrawn: revision.withdrawn ?? new Map(), made: new Map() };
    const take = (): Program => {
      const start = Object.assign(original(), { choices });
      fresh = undefined;
      return start;
    };
    const names = running.map(({ transform }) => transform.name);
    return planOf(settle(take(), running, policy, choices, report), names, counts);
  }

  return { tree, build: workspace.build, transforms: steps.map(({ transform }) => transform.name), original, plan };
}
