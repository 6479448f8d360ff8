import { UserError } from "../source/user-error.js";
import { demandCoherent, type Invocation, parseArguments } from "./arguments.js";
import type { Command } from "./flags.js";
import { print, say } from "./terminal.js";

/** A command returns its exit code, or nothing for 0. */
type Runner = { run(invocation: Invocation): Promise<number | void> };

const runners: Readonly<Record<Command, () => Promise<Runner>>> = {
  diff: () => import("./commands/diff.js"),
  apply: () => import("./commands/apply.js"),
  undo: () => import("./commands/undo.js"),
  check: () => import("./commands/check.js"),
  explain: () => import("./commands/explain.js"),
  list: () => import("./commands/list.js"),
  completion: () => import("./commands/completion.js"),
};

async function dispatch(args: readonly string[]): Promise<number | void> {
  const invocation = parseArguments(args);
  const { command, isNamed, flags } = invocation;
  if (flags.help) return print((await import("./help.js")).helpText(isNamed ? command : undefined));
  if (flags.version) return print(`${(await import("../report/installation.js")).version()}\n`);
  demandCoherent(invocation);
  return (await runners[command]()).run(invocation);
}

function describe(error: unknown): string {
  if (process.env.ONEDEF_DEBUG && error instanceof Error) {
    return [error.stack, ...(error.cause === undefined ? [] : [describe(error.cause)])].join("\n");
  }
  if (error instanceof UserError) return error.message;
  const [headline] = (error instanceof Error ? error.message : String(error)).split("\n");
  return `internal error: ${headline}. Set ONEDEF_DEBUG=1 to see where.`;
}

function fail(error: unknown): void {
  say(...`onedef: ${describe(error)}`.trimEnd().split(/\r?\n/));
  process.exitCode = 2;
}

/** Runs one command line and sets the exit code. It lets the process end by itself, so that pipes are drained. */
export async function main(args: readonly string[]): Promise<void> {
  // `print` learns of a failed write through its callback, and a failed message has nowhere to go.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  // Node's own exit code for this would be 1, which means that `check` found something.
  process.on("uncaughtException", (error) => {
    fail(error);
    process.exit();
  });
  try {
    process.exitCode = (await dispatch(args)) ?? 0;
  } catch (error) {
    fail(error);
  }
}
