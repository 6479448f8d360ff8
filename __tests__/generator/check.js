import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildAndRun } from "./build.js";
import { writeFolder } from "./folder.js";
import { generate } from "./generate.js";

/**
 * Holds onedef to its promise on one generated tree: under each preset every link builds with -fno-common and prints
 * what it printed before, in every configuration, and a second run changes nothing.
 *
 * `runOnedef(folder, { preset, standards })` writes nothing and resolves to `{ files: [{ path, after }] }`, as `plan`
 * does. Without it, only the tree as generated is built and run.
 *
 * Resolves to `{ patterns, failure }`. A failure has a `stage`, a one-line `cause` and a `folder`, which is kept: in it
 * `original` is the tree as generated, and the folder named after the preset is what onedef made of it.
 */
export async function check(seed, runOnedef, { compiler = "gcc", only, scratch = tmpdir() } = {}) {
  const tree = generate(seed, { only });
  const folder = mkdtempSync(join(scratch, `onedef-seed-${seed}-`));
  const failure = await findFailure(tree, folder, runOnedef, compiler);
  if (!failure) rmSync(folder, { recursive: true });
  return { patterns: tree.patterns, failure: failure && { ...failure, folder } };
}

async function findFailure(tree, folder, runOnedef, compiler) {
  writeFolder(join(folder, "original"), tree.files);
  writeFolder(join(folder, "before"), tree.reference);
  const before = buildAndRun(folder, "before", { ...tree, files: tree.reference }, { compiler, isLenient: true });
  if (before.error) return { stage: "before", cause: before.error };
  if (!runOnedef) return undefined;

  const proven = new Set();
  async function findCause(preset) {
    const options = { preset, standards: tree.standardFlags };
    const after = withChanges(tree, await runOnedef(join(folder, "original"), options));
    writeFolder(join(folder, preset), after.files);

    const content = JSON.stringify(after.files);
    if (!proven.has(content)) {
      const { error, traces } = buildAndRun(folder, preset, after, { compiler, isLenient: false });
      const cause = error ?? firstDifference(before.traces, traces);
      if (cause) return cause;
      proven.add(content);
    }
    if (content === JSON.stringify(tree.files)) return undefined;
    const again = await runOnedef(join(folder, preset), options);
    return again.files.length > 0 && `a second run changes ${again.files.map((file) => file.path).join(", ")}`;
  }

  for (const preset of tree.presets) {
    const cause = await findCause(preset).catch((error) => {
      writeFolder(folder, { "exception.txt": String(error?.stack ?? error) });
      return `threw ${String(error).split("\n")[0]}`;
    });
    if (cause) return { stage: preset, cause };
  }
  return undefined;
}

/** A source that onedef creates joins every link, as its user would be told to arrange. */
function withChanges(tree, plan) {
  const changed = Object.fromEntries(plan.files.map(({ path, after }) => [path, Buffer.from(after).toString()]));
  const created = Object.keys(changed).filter((path) => !(path in tree.files) && /\.(c|cc|cpp|cxx)$/.test(path));
  return {
    ...tree,
    files: { ...tree.files, ...changed },
    links: tree.links.map((link) => ({ ...link, sources: [...link.sources, ...created] })),
  };
}

function firstDifference(before, after) {
  const index = before.findIndex((trace, at) => trace.text !== after[at].text);
  if (index < 0) return undefined;
  const [was, is] = [before[index].text.split("\n"), after[index].text.split("\n")];
  const line = was.findIndex((text, at) => text !== is[at]);
  return `in ${before[index].label}: printed "${is[line] ?? ""}" in place of "${was[line] ?? ""}"`;
}
