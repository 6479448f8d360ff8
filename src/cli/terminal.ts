import type { Progress } from "../engine/options.js";
import { printable } from "../report/printable.js";
import { causeOf, errorCode } from "../source/system-error.js";
import { UserError } from "../source/user-error.js";
import type { Flags } from "./flags.js";

/** Writes a result to stdout, and waits until all of it has gone. A reader that has left is no error. */
export function print(output: string | Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.write(output, (error) => {
      if (!error || ["EPIPE", "EOF", "ECONNRESET"].includes(errorCode(error) ?? "")) resolve();
      else reject(new UserError(`The output cannot be written: ${causeOf(error)}.`));
    });
  });
}

/** Writes text that is already safe to print to stderr. */
export function tell(text: string): void {
  clearProgress();
  process.stderr.write(text);
}

/** Writes lines to stderr, whatever they hold. */
export function say(...lines: readonly string[]): void {
  tell(lines.map((line) => `${printable(line)}\n`).join(""));
}

const isTerminal = (stream: NodeJS.WriteStream): boolean => Boolean(stream.isTTY) && process.env.TERM !== "dumb";

/** FORCE_COLOR is not obeyed: CI often sets it, and a coloured diff cannot be applied. */
export function usesColor({ color = "auto" }: Flags, stream: NodeJS.WriteStream): boolean {
  return color === "auto" ? isTerminal(stream) && !process.env.NO_COLOR : color === "always";
}

type Step = Omit<Progress, "phase"> & { readonly phase: Progress["phase"] | "verifying" };

const phases: Readonly<Record<Step["phase"], string>> = {
  reading: "Reading",
  parsing: "Parsing",
  planning: "Planning",
  verifying: "Verifying",
};
const eraseLine = "\r\x1b[K";
const quietMilliseconds = 400;
const frameMilliseconds = 80;
let isShowingProgress = false;

/** Keeps one line of a terminal up to date. A short run shows nothing. */
export function progressMeter(): ((progress: Step) => void) | undefined {
  if (!isTerminal(process.stderr)) return undefined;
  let due = Date.now() + quietMilliseconds;
  return ({ phase, done, total }) => {
    if (Date.now() < due) return;
    due = Date.now() + frameMilliseconds;
    isShowingProgress = true;
    process.stderr.write(`${eraseLine}${phases[phase]} ${done}/${total}`);
  };
}

export function clearProgress(): void {
  if (isShowingProgress) process.stderr.write(eraseLine);
  isShowingProgress = false;
}
