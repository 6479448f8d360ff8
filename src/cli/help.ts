import { columns } from "../report/wording.js";
import { type Command, commands, type Flag, flagGroups } from "./flags.js";

function flagRow([name, { short, value, summary }]: [string, Flag]): [string, string] {
  const takes = value === undefined ? "" : ` ${[value].flat().join("|")}`;
  return [`${short ? `-${short},` : "   "} --${name}${takes}`, summary];
}

function flagSections(command: Command | undefined): string[][] {
  return Object.entries(flagGroups).flatMap(([title, group]) => {
    const own = Object.entries<Flag>(group).filter(([, flag]) => !command || flag.commands.includes(command));
    return own.length > 0 ? [[`${title}:`, ...columns(own.map(flagRow), "  ")]] : [];
  });
}

function overview(): string[][] {
  const rows = Object.entries(commands).map(
    ([name, { operands, summary }]) => [`${name} ${operands}`, summary] as const,
  );
  return [
    ["Usage: onedef [COMMAND] [ROOT] [FLAGS]"],
    [
      "Declares each global of a C or C++ tree once in a header, and defines it once in a source.",
      "ROOT is the folder to read, . by default. Files in its place narrow a run over . to them.",
    ],
    ["Commands:", ...columns(rows, "  ")],
  ];
}

/** The help for one command, or for all. */
export function helpText(command: Command | undefined): string {
  const head = command
    ? [[`Usage: onedef ${command} ${commands[command].operands}`.trimEnd()], [`${commands[command].summary}.`]]
    : overview();
  return [...head, ...flagSections(command), ["Exit codes: 0 done, 1 check found something, 2 error."]]
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}
