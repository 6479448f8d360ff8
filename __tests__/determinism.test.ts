import fs from "node:fs";
import { expect, jest, test } from "@jest/globals";
import { plan } from "onedef";
import { generate } from "./generator/generate.js";
import { inFolder, onedef } from "./support/command.js";
import { scratch } from "./support/scratch.js";

test.each([3, 4, 5, 6])("the order in which files are listed does not matter, in program %i", async (seed) => {
  const { files } = generate(seed);
  const outcome = async (tree) => {
    const result = await plan(tree, { preset: "strict" });
    return [result.changes, result.skipped, result.files.map(({ path, after }) => [path, Buffer.from(after)])];
  };
  const root = scratch(files);
  const usual = await outcome(root);
  expect(usual[0]).not.toEqual([]);
  expect(await outcome(Object.fromEntries(Object.entries(files).reverse()))).toEqual(await outcome(files));

  const list = fs.readdirSync;
  const reversed = jest.spyOn(fs, "readdirSync").mockImplementation((...args) => list(...args).reverse());
  try {
    expect(await outcome(root)).toEqual(usual);
    expect(reversed).toHaveBeenCalled();
  } finally {
    reversed.mockRestore();
  }
});

test("the locale does not matter", () => {
  // Turkish has its own capital of i, Swedish sorts ä last, and most sort Z after i.
  const files = ["init", "Irq", "Zone", "ärm"].map((name, n) =>
    inFolder(name, {
      [`${name}.h`]: `int idle${n}, Idle${n};\nstruct { int on; } io${n};\n`,
      [`${name}.c`]: `#include "${name}.h"\nextern int irq${n};\nint main(void) { return idle${n} + irq${n}; }\n`,
      "irq_io.c": `#include "${name}.h"\nint irq${n};\n`,
    }),
  );
  const root = scratch(Object.assign({}, ...files));
  const run = (locale) => onedef(root, "--preset strict", { LC_ALL: locale, LANG: locale });
  const usual = run("C");
  expect(usual.stdout).toContain("+extern int idle3");
  for (const locale of ["tr_TR.UTF-8", "sv_SE.ISO-8859-1"]) expect(run(locale)).toEqual(usual);
});
