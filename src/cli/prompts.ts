import readline from "node:readline";
import { isCancel, select, text } from "@clack/prompts";
import colors from "picocolors";
import type { PlannedChange } from "../engine/plan.js";
import type { Session } from "../engine/session.js";
import type { FileHunks } from "../report/change-hunks.js";
import { ownerOptions } from "../report/ownership.js";
import { printable } from "../report/printable.js";
import { UserError } from "../source/user-error.js";
import type { Answer, Reviewer } from "./review.js";
import { say, tell } from "./terminal.js";

function shown(change: PlannedChange, files: readonly FileHunks[], position: string, color: boolean): string {
  const { bold, cyan, dim, green, red, yellow } = colors.createColors(color);
  const styles = { context: [" ", String], removed: ["-", red], added: ["+", green] } as const;
  const warning = change.safety === "unsafe" ? yellow(" (can alter behaviour)") : "";
  const diff = files.flatMap(({ file, isNew, hunks }) =>
    hunks.flatMap(({ oldStart, lines }) => [
      "",
      cyan(printable(isNew ? `${file} (new)` : `${file}:${oldStart}`)),
      ...lines.map(({ kind, text }) => styles[kind][1](styles[kind][0] + printable(text))),
    ]),
  );
  const title = `${dim(`[${position}] ${printable(change.transform)}:`)} ${bold(printable(change.reason))}${warning}`;
  return ["", title, ...diff, ""].join("\n");
}

/** Waits for one of some keys, or gives nothing for Ctrl-C. Clack's prompt shows "yes" for Enter and for Ctrl-C. */
function pressedKey(keys: readonly Answer[]): Promise<Answer | undefined> {
  const { stdin } = process;
  readline.emitKeypressEvents(stdin);
  return new Promise((resolve) => {
    const listen = (_: unknown, { name, ctrl }: readline.Key): void => {
      const answer = ctrl ? undefined : keys.find((key) => key === name);
      if (!answer && !(ctrl && (name === "c" || name === "d"))) return;
      stdin.off("keypress", listen).setRawMode(false).pause();
      resolve(answer);
    };
    stdin.setRawMode(true).on("keypress", listen).resume();
  });
}

/** Asks on stderr, so that stdout holds only the report. */
export function terminalReviewer(session: Session, color: boolean, sourceOf: (typed: string) => string): Reviewer {
  const output = process.stderr;
  return {
    async judge(change, files, position) {
      tell(shown(change, files, position, color));
      const choices = new Map<Answer, string>([
        ["y", "yes"],
        ["n", "no"],
        ["o", "other owner"],
        ["a", "all of this transform"],
        ["q", "quit and write"],
      ]);
      if (change.owners.length === 0) choices.delete("o");
      const menu = [...choices].map(([key, label]) => `[${key}]${label.slice(1)}`).join(", ");
      tell(`\n${colors.createColors(color).bold(printable(`Change ${change.symbol}?`))} ${menu}: `);
      const answer = await pressedKey([...choices.keys()]);
      tell(`${answer ? choices.get(answer) : ""}\n`);
      if (!answer) throw new UserError("Cancelled. Nothing was written.");
      return answer;
    },
    async chooseOwner(change) {
      const likely = ownerOptions(session.original(), change)
        .filter(({ source, objection }) => !objection && !change.owners.includes(source))
        .map(({ source, merit }) => ({ value: source, label: printable(source), hint: merit }));
      const message = printable(`Define ${change.symbol} in`);
      const options = [...likely, { value: "", label: "Another file" }];
      const picked = await select({ message, options, maxItems: 10, output });
      if (isCancel(picked)) return undefined;
      if (picked) return picked;
      const typed = await text({ message, output });
      return isCancel(typed) || !typed?.trim() ? undefined : sourceOf(typed.trim());
    },
    hear: say,
  };
}
