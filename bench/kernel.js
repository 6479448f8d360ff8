// Finds the source of Linux 6.1, or unpacks Debian's.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { CannotMeasure } from "./measure.js";

const name = "linux-source-6.1";
const archive = `/usr/src/${name}.tar.xz`;
const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "onedef-bench");

/** The folder of the whole kernel. */
export function findKernel() {
  const unpacked = [join("/usr/src", name), join(cache, name)].find((folder) => existsSync(folder));
  if (unpacked) return unpacked;
  if (!existsSync(archive))
    throw new CannotMeasure(`${archive} is missing. Run apt-get install ${name}, or name a tree with --linux FOLDER.`);

  console.error(`Unpacking ${archive} into ${cache}, once (1.5 GB).`);
  mkdirSync(cache, { recursive: true });
  // It gets its name only when it is whole.
  const partial = mkdtempSync(join(cache, "partial-"));
  try {
    if (spawnSync("tar", ["-xf", archive, "-C", partial], { stdio: "inherit" }).status !== 0)
      throw new CannotMeasure(`${archive} could not be unpacked.`);
    renameSync(join(partial, name), join(cache, name));
  } finally {
    rmSync(partial, { recursive: true, force: true });
  }
  return join(cache, name);
}
