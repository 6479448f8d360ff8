import { z } from "zod";
import { presets } from "../engine/built-ins.js";
import { wordMeanings } from "../syntax/dialect.js";

const text = z.string().min(1);
const list = z.array(text);

/** onedef.schema.json is made from this by scripts/write-schema.js. No key names code to run, or allows an unsafe change. */
export const configSchema = z
  .strictObject({
    $schema: text.describe("Where an editor finds this schema."),
    preset: z.enum(presets).describe("Which transforms run. The default is split."),
    transforms: list.min(1).describe("Built-in transforms to run in place of a preset."),
    options: z
      .record(text, z.record(text, z.union([z.string(), z.boolean()])))
      .describe("Each transform's options, by its name."),
    skip: list.describe("Symbols, or globs of symbols or files, whose findings are left out."),
    exclude: list.describe("Globs of files that are read but never written."),
    ignore: list.describe("Globs of files that are not even read."),
    owners: z.record(text, text).describe("The source that is to define each symbol."),
    into: text.describe("The source that is to define all other symbols."),
    includePaths: list.describe("Folders to search for headers, as with -I."),
    defines: list.describe("Macros, each as NAME or NAME=VALUE, as with -D."),
    undefines: list.describe("Macros that are never defined, as with -U."),
    standards: list.max(2).describe("The standards of C and of C++, such as c99 and c++17."),
    compileCommands: text.describe("A compilation database, or its folder."),
    buildLog: text.describe("A file of the commands that a build printed."),
    words: z.record(text, z.enum(wordMeanings)).describe("Words that your compiler adds to C, each with its meaning."),
  })
  .partial()
  .meta({ title: "onedef.config.json", description: "Settings for onedef. Paths and globs are relative to the root." });

export const jsonSchema = (): object => ({
  ...z.toJSONSchema(configSchema, { target: "draft-7" }),
  // With these, VS Code takes the file as onedef does.
  allowComments: true,
  allowTrailingCommas: true,
});

export type Config = z.infer<typeof configSchema>;
