import { spawnSync } from "node:child_process";
import path from "node:path";

export const bin = path.resolve("bin/onedef.js");

/** Runs the built command. A string of arguments is split at spaces. */
export function onedef(cwd, args, env = {}) {
  const words = typeof args === "string" ? args.split(" ").filter(Boolean) : args;
  const options = { cwd, encoding: "utf8", env: { ...process.env, ...env }, maxBuffer: Infinity };
  const { status, stdout, stderr } = spawnSync(process.execPath, [bin, ...words], options);
  return { status, stdout, stderr };
}

/** A program with a variable in a header, and another module's `extern` in a source. */
export const firmware = {
  "fan.h": "#ifndef FAN_H\n#define FAN_H\n\nint speed;\nvoid fan_step(void);\n\n#endif\n",
  "fan.c": '#include "fan.h"\n\nvoid fan_step(void) { speed++; }\n',
  "timer.h": "#ifndef TIMER_H\n#define TIMER_H\n\nvoid timer_step(void);\n\n#endif\n",
  "timer.c": '#include "timer.h"\n\nint ticks;\n\nvoid timer_step(void) { ticks++; }\n',
  "main.c":
    '#include "fan.h"\n#include "timer.h"\n\nextern int ticks;\n\n' +
    "int main(void) {\n  fan_step();\n  timer_step();\n  return speed - ticks;\n}\n",
};

export const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]));
