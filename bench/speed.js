// Times dry runs of onedef beside other programs. See docs/speed.md.
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { findKernel } from "./kernel.js";
import { CannotMeasure, installed, sideBySide } from "./measure.js";
import { writeModules } from "./modules.js";
import { copyWhatTidyReads, tidyCommand } from "./tidy.js";

const usage = `Usage: npm run bench -- [--rows ROW,…] [--linux FOLDER] [FOLDER COMPILE_COMMANDS]…
A row is start, modules, linux, or a folder of the kernel. The default is start,modules,drivers/staging.
Each FOLDER with its compile_commands.json adds rows beside clang-tidy.`;

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const onedef = (...args) => ({ argv: [process.execPath, inProject("bin/onedef.js"), ...args] });
const times = (a, b) => `${(a / b).toFixed(1)} times`;
const cost = ({ seconds, cpuSeconds, megabytes }) =>
  `${seconds.toPrecision(3)} s (CPU ${cpuSeconds.toPrecision(3)} s), ${megabytes.toFixed(0)} MB`;

function printRow(work, ours, peer, theirs, result) {
  const changes = /^[\d,]+ changes? in/m.exec(ours.messages)?.[0].split(" ")[0] ?? 0;
  console.log(`| ${work} | ${changes} | ${cost(ours)} | ${peer}: ${cost(theirs)} | ${result} |`);
}

function start(scratch) {
  const [ours, node] = sideBySide(
    [onedef(inProject("examples")), { argv: [process.execPath, "-e", "0"] }],
    21,
    scratch,
  );
  printRow("`examples/`", ours, "`node -e 0`", node, `${((ours.seconds - node.seconds) * 1000).toFixed(0)} ms more`);
}

function modules(scratch) {
  const programs = [10_000, 1_000].map((count) => onedef(writeModules(join(scratch, `modules-${count}`), count)));
  const [large, small] = sideBySide(programs, 3, scratch);
  const result = `${times(large.seconds, small.seconds)} the time, ${times(large.megabytes, small.megabytes)} the memory`;
  printRow("10,000 modules", large, "1,000 modules", small, result);
}

function besideCtags(work, folder, rounds, scratch) {
  const flags = "-R --links=no --languages=C,C++ --kinds-C=+px --kinds-C++=+px --sort=no".split(" ");
  const ctags = installed("universal-ctags", "ctags-universal", "ctags");
  const commands = [onedef(folder), { argv: [ctags, ...flags, "-f", join(scratch, "tags"), folder] }];
  const [ours, theirs] = sideBySide(commands, rounds, scratch);
  printRow(work, ours, "ctags", theirs, `${times(ours.seconds, theirs.seconds)} the time`);
}

function besideTidy(folder, database, scratch) {
  const copy = mkdtempSync(join(scratch, "built-"));
  const [built, whole, tidy] = sideBySide(
    [
      onedef(copy, "-p", copyWhatTidyReads(folder, database, copy)),
      onedef(folder, "-p", database),
      tidyCommand(database),
    ],
    3,
    scratch,
  );
  for (const [files, ours] of Object.entries({ "built files": built, "whole folder": whole }))
    printRow(`${basename(folder)}, ${files}`, ours, "clang-tidy", tidy, `${times(tidy.seconds, ours.seconds)} as fast`);
}

function run(scratch) {
  const options = { rows: { type: "string" }, linux: { type: "string" }, help: { type: "boolean" } };
  const { values: flags, positionals } = parseArgs({ options, allowPositionals: true });
  if (flags.help) return console.log(usage);
  if (positionals.length % 2 !== 0) throw new CannotMeasure(usage);
  // npm runs scripts in the package's folder, and keeps the user's in INIT_CWD.
  const given = (path) => resolve(process.env.INIT_CWD ?? ".", path);
  const rows = flags.rows?.split(",") ?? (positionals.length > 0 ? [] : ["start", "modules", "drivers/staging"]);
  const kernel = () => (flags.linux ? given(flags.linux) : findKernel());

  console.log(`Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0]?.model}\n`);
  console.log("| Work | Changes | onedef | Beside | Result |\n|---|---|---|---|---|");
  for (const row of rows) {
    if (row === "start") start(scratch);
    else if (row === "modules") modules(scratch);
    else if (row === "linux") besideCtags("All of Linux", kernel(), 1, scratch);
    else besideCtags(`\`${row}\``, join(kernel(), row), 5, scratch);
  }
  for (let i = 0; i < positionals.length; i += 2) besideTidy(given(positionals[i]), given(positionals[i + 1]), scratch);
}

const scratch = mkdtempSync(join(tmpdir(), "onedef-bench-"));
try {
  run(scratch);
} catch (error) {
  if (!(error instanceof CannotMeasure || error.code?.startsWith("ERR_PARSE_ARGS"))) throw error;
  console.error(error.message);
  process.exitCode = 2;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
