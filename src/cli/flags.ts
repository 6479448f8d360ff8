import { presets } from "../engine/built-ins.js";

export const commands = {
  diff: { operands: "[ROOT]", summary: "Print the changes as a unified diff, and write nothing (the default)" },
  apply: { operands: "[ROOT]", summary: "Write all of the changes, or none" },
  undo: { operands: "[ROOT]", summary: "Take back the last apply, or one that was cut short" },
  check: { operands: "[ROOT]", summary: "List the findings, and exit with 1 if there are any" },
  explain: { operands: "SYMBOL [ROOT]", summary: "Show where a symbol is declared, defined and used, and its owner" },
  list: { operands: "", summary: "List the transforms and presets" },
  completion: { operands: "bash|zsh|fish", summary: "Print a completion script for a shell" },
} as const;

export type Command = keyof typeof commands;

export const commandNames = Object.keys(commands) as Command[];

export interface Flag {
  readonly short?: string;
  /** What it takes: a word for the help, or the only choices. */
  readonly value?: string | readonly string[];
  readonly repeatable?: true;
  readonly commands: readonly Command[];
  readonly summary: string;
}

const planning = ["diff", "apply", "check", "explain"] as const;

/** The parser, the help and the completion scripts all read this table. */
export const flagGroups = {
  "What to change": {
    preset: { value: presets, commands: planning, summary: "Which transforms run (default: split)" },
    transform: {
      short: "t",
      value: "NAME|FILE",
      repeatable: true,
      commands: planning,
      summary: "Run this transform or plugin in place of a preset",
    },
    option: { value: "TRANSFORM.KEY=VALUE", repeatable: true, commands: planning, summary: "Set a transform's option" },
    only: { value: "SYMBOL|GLOB", repeatable: true, commands: planning, summary: "Keep only these symbols or files" },
    skip: { value: "SYMBOL|GLOB", repeatable: true, commands: planning, summary: "Leave out these symbols or files" },
    exclude: { value: "GLOB", repeatable: true, commands: planning, summary: "Read these files but never write them" },
    ignore: { value: "GLOB", repeatable: true, commands: planning, summary: "Do not even read these files" },
    unsafe: { commands: planning, summary: "Also make the changes that can alter behaviour" },
    owner: { value: "SYMBOL=FILE", repeatable: true, commands: planning, summary: "Define this symbol in this source" },
    into: { value: "FILE", commands: planning, summary: "Define all other symbols in this source" },
  },
  "About the build": {
    "include-path": {
      short: "I",
      value: "DIR",
      repeatable: true,
      commands: planning,
      summary: "Look for headers here",
    },
    define: { short: "D", value: "NAME[=VALUE]", repeatable: true, commands: planning, summary: "Define a macro" },
    undefine: { short: "U", value: "NAME", repeatable: true, commands: planning, summary: "Take a macro as undefined" },
    std: { value: "STANDARD", repeatable: true, commands: planning, summary: "The language, such as c99 or c++17" },
    "compile-commands": { short: "p", value: "FILE", commands: planning, summary: "Read a compilation database" },
    "build-log": { value: "FILE", commands: planning, summary: "Read the commands that a build printed" },
  },
  "Proof and review": {
    verify: { commands: ["diff", "apply"], summary: "Prove the changes with your compiler" },
    "verify-command": { value: "CMD", commands: ["apply"], summary: "Keep only the changes with which CMD succeeds" },
    format: {
      value: ["text", "json", "sarif", "html"],
      commands: ["diff", "apply", "check"],
      summary: "What to print (default: text)",
    },
    interactive: { short: "i", commands: ["apply"], summary: "Ask about each change" },
    commit: { commands: ["apply"], summary: "Make one git commit for each transform" },
    baseline: { value: "FILE", commands: ["check"], summary: "Accept the findings that this file lists" },
    "write-baseline": { commands: ["check"], summary: "Write today's findings to the baseline" },
  },
  General: {
    config: { value: "FILE", commands: planning, summary: "Read this in place of ROOT/onedef.config.json" },
    jobs: { short: "j", value: "N", commands: planning, summary: "Use at most N threads, or compilers with --verify" },
    color: { value: ["auto", "always", "never"], commands: commandNames, summary: "When to colour (default: auto)" },
    help: { short: "h", commands: commandNames, summary: "Show the commands, or one command's flags" },
    version: { commands: commandNames, summary: "Show the version" },
  },
} as const satisfies Record<string, Record<string, Flag>>;

type Groups = typeof flagGroups;
type Table = Groups["What to change"] & Groups["About the build"] & Groups["Proof and review"] & Groups["General"];

type ValueOf<F> = F extends { repeatable: true }
  ? readonly string[]
  : F extends { value: readonly (infer Choice)[] }
    ? Choice
    : F extends { value: string }
      ? string
      : true;

/** The flags that were given. */
export type Flags = { readonly [Name in keyof Table]?: ValueOf<Table[Name]> };

export const flagTable: ReadonlyMap<string, Flag> = new Map(
  Object.values(flagGroups).flatMap((group) => Object.entries<Flag>(group)),
);
