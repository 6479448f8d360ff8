import fs from "node:fs";
import path from "node:path";
import type { PlanOptions } from "../engine/options.js";
import type { Transform } from "../engine/transform.js";
import { UserError } from "../source/user-error.js";
import type { Config } from "./config-schema.js";
import type { Flags } from "./flags.js";
import { locate, sourceIn, type Target, withoutRoot } from "./target.js";

async function configFor({ folder }: Target, named: string | undefined): Promise<Config> {
  const file = named ?? path.join(folder, "onedef.config.json");
  return named !== undefined || fs.existsSync(file) ? (await import("./config.js")).readConfig(file) : {};
}

async function transformsOf(names: readonly string[]): Promise<(string | Transform)[]> {
  const transforms: (string | Transform)[] = [];
  for (const name of new Set(names)) {
    transforms.push(/[./\\]/.test(name) ? await (await import("./plugin.js")).loadPlugin(name) : name);
  }
  return transforms;
}

function ownersOf(target: Target, choices: readonly string[]): Record<string, string> {
  return Object.fromEntries(
    choices.map((choice) => {
      // The last sign, since `operator==` is a symbol too.
      const [, symbol, file] = /^(.+)=([^=]+)$/.exec(choice) ?? [];
      if (!symbol || !file) throw new UserError(`--owner takes SYMBOL=FILE, not ${choice}.`);
      return [symbol, sourceIn(target, file)];
    }),
  );
}

function transformOptionsOf(config: Config, settings: readonly string[]): PlanOptions["transformOptions"] {
  const options = new Map(Object.entries(config.options ?? {}));
  for (const setting of settings) {
    const [, transform, key, value] = /^([^=]+)\.([^.=]+)=(.+)$/.exec(setting) ?? [];
    if (!transform || !key || !value) throw new UserError(`--option takes TRANSFORM.KEY=VALUE, not ${setting}.`);
    options.set(transform, { ...options.get(transform), [key]: value === "true" || (value !== "false" && value) });
  }
  return Object.fromEntries(options);
}

function jobsOf(typed: string | undefined): number | undefined {
  if (typed !== undefined && !/^[1-9]\d*$/.test(typed))
    throw new UserError(`--jobs takes a number from 1, not ${typed}.`);
  return typed === undefined ? undefined : Number(typed);
}

/** What the command line says of a macro replaces what the configuration says. */
function macrosOf(config: Config, { define = [], undefine = [] }: Flags): Pick<PlanOptions, "defines" | "undefines"> {
  const nameOf = (macro: string): string => macro.replace(/[(=].*/s, "");
  const typed = new Set([...define, ...undefine].map(nameOf));
  const kept = (macros: readonly string[] = []): string[] => macros.filter((macro) => !typed.has(nameOf(macro)));
  return { defines: [...kept(config.defines), ...define], undefines: [...kept(config.undefines), ...undefine] };
}

/** The configuration file with the flags on top: lists add up, and any other flag wins. */
export async function planOptions(target: Target, flags: Flags): Promise<PlanOptions> {
  const config = await configFor(target, flags.config);
  const globs = (configured: readonly string[] = [], typed: readonly string[] = []): string[] => [
    ...configured,
    ...typed.map((glob) => withoutRoot(target, glob)),
  ];
  const located = (typed: string | undefined): string | undefined => typed && locate(target, typed);
  const isCpp = (standard: string): boolean => standard.includes("++");
  const standards = config.standards?.filter(
    (standard) => !flags.std?.some((typed) => isCpp(typed) === isCpp(standard)),
  );
  return {
    preset: flags.transform ? undefined : (flags.preset ?? config.preset),
    transforms: flags.transform ? await transformsOf(flags.transform) : flags.preset ? undefined : config.transforms,
    transformOptions: transformOptionsOf(config, flags.option ?? []),
    only: flags.only && globs([], flags.only),
    skip: globs(config.skip, flags.skip),
    within: target.within,
    exclude: globs(config.exclude, flags.exclude),
    ignore: globs(config.ignore, flags.ignore),
    unsafe: flags.unsafe,
    owners: { ...config.owners, ...ownersOf(target, flags.owner ?? []) },
    into: flags.into ? sourceIn(target, flags.into) : config.into,
    includePaths: [
      ...(flags["include-path"] ?? []).map((typed) => locate(target, typed)),
      ...(config.includePaths ?? []),
    ],
    ...macrosOf(config, flags),
    standards: [...(standards ?? []), ...(flags.std ?? [])],
    compileCommands: located(flags["compile-commands"]) ?? config.compileCommands,
    buildLog: located(flags["build-log"]) ?? config.buildLog,
    words: config.words,
    jobs: jobsOf(flags.jobs),
  };
}
