import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const canSkipLibrary = process.platform === "linux" && process.arch === "x64";

/** The start of a command that compiles several files, each to an object of its own stem. */
export function compileCommand(compiler, language, isCommon) {
  const flags = ["-O0", "-fno-builtin", ...(isCommon ? ["-fcommon"] : [])];
  flags.push(
    ...(language === "c"
      ? ["-Werror=implicit-function-declaration", "-Werror=implicit-int", "-Werror=incompatible-pointer-types"]
      : ["-fno-rtti", "-fno-threadsafe-statics"]),
  );
  if (compiler === "clang" && canSkipLibrary) {
    // Without its driver, Clang compiles all the files in one process: starting it is nearly all of the cost.
    return ["clang", "-cc1", "-emit-obj", "-mrelocation-model", "static", "-fgnuc-version=4.2.1", ...flags];
  }
  return [compiler, "-c", "-pipe", "-fno-common", "-fno-exceptions", "-fno-stack-protector", "-nostdinc", ...flags];
}

let runtime;

/** The start of a link command, and the objects that it needs beside it. */
export function linker(allowsCopies) {
  if (!canSkipLibrary) return { command: ["gcc", ...(allowsCopies ? ["-Wl,-z,muldefs"] : [])], objects: {} };
  runtime ??= compileRuntime();
  return {
    command: ["ld", "-static", ...(allowsCopies ? ["--allow-multiple-definition"] : []), "../runtime.o"],
    objects: { "runtime.o": runtime },
  };
}

function compileRuntime() {
  const folder = mkdtempSync(join(tmpdir(), "onedef-runtime-"));
  const source = fileURLToPath(new URL("runtime.c", import.meta.url));
  try {
    execFileSync("gcc", ["-c", "-ffreestanding", "-fno-stack-protector", source], { cwd: folder });
    return readFileSync(join(folder, "runtime.o"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
