import { isCancel, select, selectKey, text } from "@clack/prompts";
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

/** Asks on stderr, so that stdout holds only the report. */
export function terminalReviewer(session: Session, color: boolean, sourceOf: (typed: string) => string): Reviewer {
  const output = process.stderr;
  return {
    async judge(change, files, position) {
      tell(shown(change, files, position, color));
      const options: { value: Answer; label: string }[] = [
        { value: "y", label: "Yes" },
        { value: "n", label: "No" },
        ...(change.owners.length > 0 ? [{ value: "o", label: "Another owner" } as const] : []),
        { value: "a", label: printable(`All the rest of ${change.transform}`) },
        { value: "q", label: "Quit, and write what was accepted" },
      ];
      for (;;) {
        const answer = await selectKey({ message: printable(`Change ${change.symbol}?`), options, output });
        if (isCancel(answer)) throw new UserError("Cancelled. Nothing was written.");
        // Enter alone answers nothing.
        if (options.some(({ value }) => value === answer)) return answer;
      }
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
