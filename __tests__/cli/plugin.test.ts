import { expect, test } from "@jest/globals";
import { firmware, inFolder, onedef } from "../support/command.js";
import { scratch, snapshot } from "../support/scratch.js";

const body = `defineTransform({
  name: "no-ticks",
  summary: "Report ticks.",
  options: { advice: ["Wait.", "Hurry."] },
  *run({ program, options }) {
    yield change(program.named("ticks")[0], "is counted", () => decline("it is busy", options.advice));
  },
})`;
const names = "{ change, decline, defineTransform }";

// `decline` works only if the plugin shares the engine's own modules.
test.each([
  ["mine.ts", { "mine.ts": `import ${names} from "onedef";\nconst mine: object = ${body};\nexport default mine;` }],
  ["mine.mjs", { "mine.mjs": `import ${names} from "onedef";\nexport default ${body};` }],
  ["mine.cjs", { "mine.cjs": `const ${names} = require("onedef");\nmodule.exports = ${body};` }],
  [
    "./mine.js",
    {
      "package.json": '{"type": "module"}',
      "mine.js": 'export { default } from "./rule.js";',
      "rule.js": `import ${names} from "onedef";\nexport default ${body};`,
    },
  ],
])("%s runs from a folder in which onedef is not installed", (file, plugin) => {
  const cwd = scratch({ ...inFolder("fw", firmware), ...plugin });
  const { stdout, stderr } = onedef(cwd, `check fw -t ${file} --option no-ticks.advice=Hurry.`);
  expect(stdout || stderr).toMatch(/^fw\/main.c:4:12: ticks is counted.*it is busy. Hurry. \[no-ticks]\n$/);
});

test.each([
  ['export default { name: "broken", summary: "", run() { throw new Error("oops"); } };', /broken.*oops/],
  ['throw new Error("oops");', /mine.ts: the plugin cannot be loaded: oops/],
  ["export default {", /mine.ts: the plugin cannot be loaded: .*mine.ts:1/],
  ["export const mine = 1;", /mine.ts: a plugin must `export default/],
])("%s is named in one line, and nothing is written", (plugin, message) => {
  const root = scratch({ ...firmware, "mine.ts": plugin });
  const before = snapshot(root);
  const { status, stderr } = onedef(root, "apply -t header-variables -t mine.ts");
  expect([status, stderr.split("\n")]).toEqual([2, [expect.stringMatching(message), ""]]);
  expect(snapshot(root)).toEqual(before);
});
