import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { writeFolder } from "./folder.js";
import { compileCommand, linker } from "./toolchain.js";
import { unitOf } from "./units.js";

/**
 * Builds and runs every link of the tree in `folder/name`, in every configuration, through a script that is left in
 * `folder/name.build` to be run again by hand. Objects that an earlier build in `folder` made are not made again.
 * Gives `{ traces }`, what each run printed, or `{ error }`.
 */
export function buildAndRun(folder, name, tree, { compiler, isLenient }) {
  const { command: link, objects } = linker(isLenient && tree.hasIdenticalCopies);
  writeFolder(folder, objects);

  const runs = tree.links.flatMap(({ program, port, sources, includePaths }) =>
    tree.configurations.map((defines) => ({
      label: [program, port, ...defines.map((define) => define.split("=")[0])].filter(Boolean).join("-"),
      units: sources.map((source) => unitOf(tree.files, source, { includePaths, defines, isCommon: isLenient })),
    })),
  );
  const stemOf = (unit) => `${unit.source.replace(/\W/g, "_")}-${unit.key}`;
  const missing = runs.flatMap((run) => run.units).filter((unit) => !existsSync(join(folder, `${stemOf(unit)}.o`)));

  // A stub holds each unit's macros, so that one command compiles all the configurations.
  const stubs = {};
  const batches = new Map();
  for (const unit of missing) {
    const stub = `${stemOf(unit)}.${unit.language === "c" ? "c" : "cpp"}`;
    if (stub in stubs) continue;
    const macros = unit.defines.map((define) => `#define ${define.replace("=", " ")}\n`);
    stubs[stub] = `${macros.join("")}#include "${name}/${unit.source}"\n`;
    const command = [
      ...compileCommand(compiler, unit.language, isLenient),
      `-std=${tree.standards[unit.language]}`,
      ...unit.includePaths.map((path) => `-I${name}/${path}`),
    ].join(" ");
    batches.set(command, [...(batches.get(command) ?? []), stub]);
  }
  writeFolder(folder, stubs);

  const script = [
    "set -e",
    "ulimit -t 20",
    'cd "$(dirname "$0")/.."',
    ...[...batches].map(([command, files]) => `${command} ${files.join(" ")}`),
    `cd ${name}.build`,
    ...runs.flatMap(({ label, units }) => [
      `echo "in ${label}" >&2`,
      `${link.join(" ")} ${units.map((unit) => `../${stemOf(unit)}.o`).join(" ")} -o ${label}`,
      `./${label} > ${label}.txt`,
    ]),
  ];
  const output = join(folder, `${name}.build`);
  writeFolder(output, { "build.sh": `${script.join("\n")}\n` });

  const env = { ...process.env, LC_ALL: "C" };
  const result = spawnSync("sh", [join(output, "build.sh")], { encoding: "utf8", env });
  if (result.error) throw result.error;
  if (result.status !== 0) {
    writeFolder(output, { "build.log": result.stderr });
    return { error: firstError(result.stderr) ?? `the script exited with ${result.status}` };
  }
  return { traces: runs.map(({ label }) => ({ label, text: readFileSync(join(output, `${label}.txt`), "utf8") })) };
}

function firstError(log) {
  const lines = log.split("\n");
  const error = lines.find((line) =>
    /error:|multiple definition|undefined reference|Segmentation|not found/.test(line),
  );
  const place = lines.findLast((line) => line.startsWith("in "));
  return place
    ? `${place}: ${error?.replace(/^.*(?=multiple definition|undefined reference)/, "") ?? "it failed"}`
    : error;
}
