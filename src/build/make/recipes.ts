import { type Command, isWindowsLine, parseCommand, splitShell, unquoted } from "../command.js";
import { alternatives } from "../uncertain.js";
import type { Makefile } from "./evaluate.js";

export interface Step extends Command {
  /** Where it runs. */
  readonly folder: string;
}

/** The compilers, linkers and archivers that a recipe may run. */
export function stepsOf(
  { expander, place }: Makefile,
  recipe: readonly string[],
  automatic: Readonly<Record<string, string>>,
): Step[] {
  const steps: Step[] = [];
  const lines = recipe.flatMap((line) => expander.expandWith(Object.entries(automatic), line).split("\n"));
  for (const line of lines) {
    if (!/\s[-/](?:[co]|F[eo]|out|OUT)|\.(?:[aoc]|lib|obj|rel|cc|cpp)\b/.test(line)) continue;
    // A choice between whole commands has to be made before the line is split into commands.
    for (const variant of alternatives(line, 32, /[;&|]/) ?? [line]) {
      let folder = place.folder;
      for (const command of splitShell(variant.replace(/^[\s@+-]+/, ""), isWindowsLine(variant))) {
        const list = unquoted(command);
        if (command[0] === "cd")
          folder = place.index.resolve(folder, list[1]?.options.length === 1 ? list[1].options[0]! : "/");
        const parsed = parseCommand(list);
        if (parsed) steps.push({ ...parsed, folder });
      }
    }
  }
  return steps;
}
