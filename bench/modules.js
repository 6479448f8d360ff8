// Generates one program of many modules, each with a finding.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** Module `n` calls modules `2n + 1` and `2n + 2`. It has one of three faults, by turns. */
function moduleOf(n, count) {
  const callees = [2 * n + 1, 2 * n + 2].filter((callee) => callee < count);
  const [inHeader, inSource] = [
    [`int count${n};`, ""],
    [`extern int count${n};`, `int count${n} = 1;`],
    ["", `int count${n} = 2;`],
  ][n % 3];
  const ofCallee = (callee) => [[], [`int count${callee};`], [`extern int count${callee};`]][callee % 3];
  const header = [`#ifndef MODULE${n}_H`, `#define MODULE${n}_H`, '#include "types.h"', inHeader];
  return {
    [`module${n}.h`]: [...header, `result step${n}(void);`, "#endif"],
    [`module${n}.c`]: [
      ...[n, ...callees].map((included) => `#include "module${included}.h"`),
      inSource,
      ...callees.flatMap(ofCallee),
      `result step${n}(void) {`,
      ...callees.map((callee) => `  count${n} += step${callee}() + count${callee};`),
      `  return count${n};`,
      "}",
    ],
  };
}

export function writeModules(folder, count) {
  const write = (files) => {
    for (const [name, lines] of Object.entries(files)) writeFileSync(join(folder, name), `${lines.join("\n")}\n`);
  };
  mkdirSync(folder);
  write({
    "types.h": ["#ifndef TYPES_H", "#define TYPES_H", "typedef int result;", "#endif"],
    "main.c": ['#include "module0.h"', "int main(void) { return step0() + count0 == 0; }"],
  });
  for (let n = 0; n < count; n++) write(moduleOf(n, count));
  return folder;
}
