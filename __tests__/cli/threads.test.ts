import { expect, test } from "@jest/globals";
import { firmware, inFolder, onedef } from "../support/command.js";
import { scratch } from "../support/scratch.js";

test("several threads give what one gives", () => {
  const files = { "a/broken.h": "/* never closed", "m/binary.c": "\0\0\0\x01", "z/start.S": "ticks:\n" };
  for (let n = 0; n < 40; n++) {
    const own = Object.entries(firmware).map(([name, text]) => [name, text.replace(/speed|ticks|_step/g, `$&${n}`)]);
    const local = `enum { LOW${n} };\nint peek${n}(void) { extern int ticks${n}; return ticks${n} + LOW${n}; }\n`;
    Object.assign(files, inFolder(`board${n}`, { ...Object.fromEntries(own), "peek.c": local }));
  }
  const root = scratch(files);
  const alone = onedef(root, "check --jobs 1");
  expect(alone.stdout).toContain("speed39 is defined in a header");
  expect(onedef(root, "check --jobs 3")).toEqual(alone);
  expect(onedef(root, "--jobs 2").stdout).toBe(onedef(root, "--jobs 1").stdout);
});
