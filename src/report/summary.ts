import colors from "picocolors";
import type { Plan, Summary } from "../engine/plan.js";
import { printable } from "./printable.js";
import { columns, count } from "./wording.js";

/** How much was read, and what was not. */
export function readingLines({ filesRead, programs, notUnderstood, declarations, unreadable }: Summary): string[] {
  const doubt = `${count(notUnderstood, "of", "of")} ${count(declarations, "declaration")}`;
  return [
    `Read ${count(filesRead, "file")}${programs > 0 ? `, ${count(programs, "program")}` : ""}.`,
    ...(notUnderstood > 0 ? [`Did not understand ${doubt}: what they name is left alone.`] : []),
    ...unreadable.map(({ file, cause }) => printable(`${file}: cannot be read: ${cause}`)),
  ];
}

export function newSourceLines({ newSources }: Summary): string[] {
  return newSources.map(({ file, buildFile }) => printable(`${file} is new: add it to ${buildFile ?? "your build"}.`));
}

function transformLines({ transforms }: Summary): string[] {
  const active = transforms.filter(({ changes }) => changes > 0);
  const digits = (amount: number): number => count(amount, "", "").length;
  const width = Math.max(...active.map(({ changes }) => digits(changes)));
  return columns(
    active.map(({ name, changes, copiesRemoved }) => [
      printable(name),
      " ".repeat(1 + width - digits(changes)) +
        count(changes, "change") +
        (copiesRemoved > 0 ? `, ${count(copiesRemoved, "copy", "copies")} removed` : ""),
    ]),
  );
}

/** "23 changes in 11 files". */
export const extent = ({ changes, filesChanged }: Summary): string =>
  `${count(changes, "change")} in ${count(filesChanged, "file")}`;

export interface SummaryOptions {
  readonly color: boolean;
  /** What a verification found. */
  readonly proof: readonly string[];
  /** What became of the changes, if there are any. */
  readonly outcome: string;
}

/** The account of a run, for stderr. */
export function renderSummary({ summary, skipped, changes }: Plan, { color, proof, outcome }: SummaryOptions): string {
  const { bold, dim, yellow } = colors.createColors(color);
  const unsafe = changes.filter(({ safety }) => safety === "unsafe");
  const titled = (title: string, lines: string[]): string[] => (lines.length > 0 ? [bold(title), ...lines] : []);
  const paragraphs = [
    readingLines(summary),
    transformLines(summary),
    titled(
      "Can alter behaviour",
      unsafe.map(({ file, line, reason }) => printable(`${file}:${line}: ${reason}`)),
    ),
    titled(
      "Left alone",
      skipped.flatMap(({ file, line, reason, remedy }) => [
        printable(`${file}:${line}: ${reason}`),
        dim(`  ${printable(remedy)}`),
      ]),
    ),
    newSourceLines(summary).map(yellow),
    proof.flatMap((text) => text.split(/\r?\n/)).map(printable),
    [summary.changes > 0 ? `${bold(`${extent(summary)}.`)} ${printable(outcome)}` : "Nothing to change."],
  ];
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}
