import { parseArgs } from "node:util";
import { series } from "../report/wording.js";
import { didYouMean } from "../source/suggest.js";
import { UserError } from "../source/user-error.js";
import { type Command, commandNames, type Flag, type Flags, flagTable } from "./flags.js";

export interface Invocation {
  readonly command: Command;
  /** False if `diff` is only the default. */
  readonly isNamed: boolean;
  readonly operands: readonly string[];
  readonly flags: Flags;
}

/** Spellings that compilers, git and grep have taught, in the form that the parser takes. */
function respell(args: readonly string[]): string[] {
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  return args.map((arg, index) => {
    if (index >= end) return arg;
    if (arg.startsWith("-std=")) return `-${arg}`;
    if (arg === "--no-color") return "--color=never";
    const isBare = arg === "--color" && !flagTable.get("color")!.value!.includes(args[index + 1] ?? "-");
    return isBare ? "--color=always" : arg;
  });
}

function unknownFlag(typed: string): UserError {
  const name = typed.replace(/=.*/s, "");
  const bare = name.replace(/^-+/, "");
  const hint = flagTable.has(bare) ? ` Did you mean ${bare}?` : didYouMean(bare, flagTable.keys());
  return new UserError(`${name}: no such flag.${hint.replace("mean ", "mean --") || " See `onedef --help`."}`);
}

function checkedValue(spelling: string, flag: Flag, value: string | undefined, isInline: boolean): string | true {
  if (flag.value === undefined) {
    if (value !== undefined) throw new UserError(`${spelling} takes no value.`);
    return true;
  }
  const wanted = typeof flag.value === "string" ? flag.value : series(flag.value, "or");
  if (!value || (!isInline && /^-./.test(value))) throw new UserError(`${spelling} needs a value: ${wanted}.`);
  if (typeof flag.value !== "string" && !flag.value.includes(value)) {
    throw new UserError(`${spelling} takes ${wanted}, not ${value}.${didYouMean(value, flag.value)}`);
  }
  return value;
}

export function parseArguments(typed: readonly string[]): Invocation {
  const args = respell(typed);
  const options = Object.fromEntries(
    [...flagTable].map(([name, { short, value }]) => [
      name,
      { type: value ? "string" : "boolean", ...(short && { short }) } as const,
    ]),
  );
  // Not strict, because the parser's own errors run to several lines and suggest nothing.
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });

  const flags: Record<string, string | true | string[]> = {};
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const arg = args[token.index]!;
    const flag = flagTable.get(token.name);
    // `-preset` would otherwise be read as `-p reset`.
    if (!flag || flagTable.has(arg.slice(1).replace(/=.*/s, ""))) throw unknownFlag(arg);
    const value = checkedValue(token.rawName, flag, token.value, token.inlineValue ?? false);
    if (flag.repeatable) ((flags[token.name] ??= []) as string[]).push(value as string);
    else flags[token.name] = value;
  }

  const asksForHelp = positionals[0] === "help";
  if (asksForHelp) flags.help = true;
  const words = positionals.slice(asksForHelp ? 1 : 0);
  const named = commandNames.find((name) => name === words[0]);
  return { command: named ?? "diff", isNamed: named !== undefined, operands: words.slice(named ? 1 : 0), flags };
}

/** Throws unless the flags go with the command and with each other. */
export function demandCoherent({ command, flags }: Invocation): void {
  for (const name of Object.keys(flags)) {
    const { commands } = flagTable.get(name)!;
    if (!commands.includes(command)) {
      throw new UserError(`--${name} goes with ${series(commands, "or")}, not with ${command}.`);
    }
  }
  if (flags.preset && flags.transform) throw new UserError("--transform runs in place of --preset: give only one.");
}

/** The arguments of an `apply` that makes the same changes. */
export function applyArguments({ operands, flags }: Invocation): string[] {
  const kept = Object.entries(flags).filter(
    ([name]) => !["format", "color", "jobs"].includes(name) && flagTable.get(name)!.commands.includes("apply"),
  );
  return [
    "apply",
    ...operands.map((operand) => (operand.startsWith("-") ? `./${operand}` : operand)),
    ...kept.flatMap(([name, given]) => {
      const { short } = flagTable.get(name)!;
      const spelling = short ? `-${short}` : `--${name}`;
      if (given === true) return [spelling];
      return [given].flat().flatMap((value) => (value.startsWith("-") ? [`--${name}=${value}`] : [spelling, value]));
    }),
  ];
}
