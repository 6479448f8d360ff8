import fs from "node:fs";
import path from "node:path";
import { afterEach, expect, test } from "@jest/globals";
import { parseArguments } from "../../src/cli/arguments.js";
import { configSchema, jsonSchema } from "../../src/cli/config-schema.js";
import { planOptions } from "../../src/cli/settings.js";
import { targetOf } from "../../src/cli/target.js";
import { scratch } from "../support/scratch.js";

const home = process.cwd();
const read = (name) => fs.readFileSync(path.join(home, name), "utf8");
afterEach(() => process.chdir(home));

/** The options of a run over fw/, from the folder above it. */
function optionsOf(config, line = "") {
  process.chdir(scratch({ "fw/onedef.config.json": config, "fw/inc/a.h": "", "fw/main.c": "", "build/log": "" }));
  const invocation = parseArguments(`fw ${line}`.trim().split(" "));
  return planOptions(targetOf(invocation), invocation.flags);
}

test("flags add to the file's lists, and win over the rest", async () => {
  const config = {
    transforms: ["header-variables"],
    exclude: ["vendor"],
    owners: { a: "a.c", b: "b.c" },
    defines: ["A=1", "B", "C"],
    standards: ["c99", "c++11"],
  };
  const line =
    "--preset link --exclude *.y --owner b=main.c -DA=2 -UB --std c11 --option x.on=true --option x.way=enum";
  expect(await optionsOf(JSON.stringify(config), line)).toMatchObject({
    preset: "link",
    transforms: undefined,
    exclude: ["vendor", "*.y"],
    owners: { a: "a.c", b: "main.c" },
    defines: ["C", "A=2"],
    undefines: ["B"],
    standards: ["c++11", "c11"],
    transformOptions: { x: { on: true, way: "enum" } },
  });
});

test("a path may be given from the root or from the current folder", async () => {
  const line =
    "-Iinc -Ifw/inc --owner a=fw/main.c --into ./fw/new.c --exclude fw/inc --ignore fw/inc/*.h --build-log build/log";
  expect(await optionsOf("", line)).toMatchObject({
    includePaths: ["inc", "inc"],
    owners: { a: "main.c" },
    into: "new.c",
    exclude: ["./inc"],
    ignore: ["inc/*.h"],
    buildLog: path.resolve("build/log"),
  });
});

test.each(["utf8", "utf16le"])("comments, trailing commas, CR LF and a mark are taken in %s", async (encoding) => {
  const config = Buffer.from('\ufeff// ours\r\n{\r\n\u00a0 "skip": ["é",], /* more */\r\n}', encoding);
  expect((await optionsOf(config)).skip).toEqual(["é"]);
});

test.each([
  ['{\n  "exlude": []}', "2:3: exlude is not a setting. Did you mean exclude?"],
  ['{"unsafe": true}', "1:2: unsafe is not a setting. Give --unsafe on the command line."],
  ['{"preset": "lnk"}', '1:2: preset must be "link", "split" or "strict", not "lnk". Did you mean link?'],
  ['{"skip": "a"}', '1:2: skip must be a list. Write ["a"].'],
  ['{"skip": ["a", 3]}', "1:16: skip[1] must be a string."],
  ['{"owners": {"a": ""}}', "1:13: owners.a must not be empty."],
  [
    '{"transforms": ["./x.js"]}',
    "1:17: transforms[0] is not a built-in transform. A plugin runs only from the command",
  ],
  ['{"options": {"header-variable": {}}}', "1:14: options.header-variable is not a built-in transform. Did you mean"],
  ['{"options": {"header-variables": {"x": true}}}', "1:35: options.header-variables.x is not an option."],
  ['{"skip": [], "skip": []}', "1:14: skip is given twice."],
  ['{"into": "src\\globals.c"}', "1:10: not valid JSON: write a backslash as \\\\, or use /."],
  ["{'skip': []}", '1:2: not valid JSON: strings take straight double quotes (").'],
  ['{"skip": [] "into": "a.c"}', "1:13: not valid JSON: comma expected."],
  ["null", "1:1: the file must be an object."],
])("%s is refused", async (config, message) => {
  await expect(optionsOf(config)).rejects.toThrow(`onedef.config.json:${message}`);
});

test("onedef.schema.json is what scripts/write-schema.js writes", () => {
  expect(JSON.parse(read("onedef.schema.json"))).toEqual(jsonSchema());
});

test("the manual lists every setting, and its example is valid", async () => {
  const manual = read("docs/configuration.md");
  expect(["$schema", ...manual.match(/(?<=^\| `)\w+/gm)]).toEqual(Object.keys(configSchema.shape));
  expect((await optionsOf(/```jsonc\n([^`]*)/.exec(manual)[1])).preset).toBe("link");
});
