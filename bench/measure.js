// Times whole processes, side by side.
import { spawnSync } from "node:child_process";
import { closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** A problem with the machine or the arguments, which needs no stack trace. */
export class CannotMeasure extends Error {}

/** The first of some programs that is installed. */
export function installed(debianPackage, ...names) {
  const found = names.find((name) => spawnSync(name, ["--version"]).status === 0);
  if (!found) throw new CannotMeasure(`${names[0]} is missing. On Debian: apt-get install ${debianPackage}`);
  return found;
}

function runOnce({ argv, exitCodes = [0] }, scratch) {
  const [usage, stdout, stderr] = ["usage", "stdout", "stderr"].map((name) => join(scratch, name));
  const outputs = [stdout, stderr].map((path) => openSync(path, "w"));
  const time = installed("time", "time", "gtime");
  const start = performance.now();
  const { status } = spawnSync(time, ["-q", "-f", "%U %S %M", "-o", usage, ...argv], {
    stdio: ["ignore", ...outputs],
    env: { ...process.env, NODE_OPTIONS: undefined, NODE_COMPILE_CACHE: undefined },
  });
  const seconds = (performance.now() - start) / 1000;
  outputs.forEach((output) => closeSync(output));
  const messages = readFileSync(stderr, "utf8");
  if (!exitCodes.includes(status))
    throw new CannotMeasure(`${argv[0]} exited with ${status}:\n${messages.slice(-800)}`);
  const [user, system, kilobytes] = readFileSync(usage, "utf8").split(" ").map(Number);
  return { seconds, cpuSeconds: user + system, megabytes: kilobytes / 1024, messages };
}

/** Each command's run of median time. They take turns, so that a busy moment does not fall on one alone. */
export function sideBySide(commands, rounds, scratch) {
  const runs = commands.map(() => []);
  for (let round = 0; round < rounds; round++) {
    commands.forEach((command, index) => runs[index].push(runOnce(command, scratch)));
  }
  return runs.map((own) => own.sort((a, b) => a.seconds - b.seconds)[own.length >> 1]);
}
