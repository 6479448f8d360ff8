const LF = 10;
const CR = 13;

const isTerminator = (code: number): boolean => code === LF || code === CR;

/** An offset between CR and LF belongs to the line that they end. */
const outsideCrLf = (text: string, offset: number): number =>
  text.charCodeAt(offset) === LF && text.charCodeAt(offset - 1) === CR ? offset - 1 : offset;

export function lineStart(text: string, offset: number): number {
  let at = outsideCrLf(text, Math.min(offset, text.length));
  while (at > 0 && !isTerminator(text.charCodeAt(at - 1))) at--;
  return at;
}

/** The end of the line, before its terminator. */
export function lineEnd(text: string, offset: number): number {
  let at = outsideCrLf(text, Math.min(offset, text.length));
  while (at < text.length && !isTerminator(text.charCodeAt(at))) at++;
  return at;
}

/** Just past the line's terminator, or the end of the text. */
export function nextLineStart(text: string, offset: number): number {
  const end = lineEnd(text, offset);
  return Math.min(end + (text.startsWith("\r\n", end) ? 2 : 1), text.length);
}

/** The terminator of the line at `near`, else of the line before it, else LF. */
export function lineEndOf(text: string, near: number = 0): string {
  const start = lineStart(text, near);
  const terminated = lineEnd(text, near) < text.length;
  if (!terminated && start === 0) return "\n";
  const within = terminated ? near : start - 1;
  return text.slice(lineEnd(text, within), nextLineStart(text, within));
}

export class LineIndex {
  readonly #starts: number[] = [0];

  constructor(text: string) {
    const terminator = /\r\n?|\n/g;
    while (terminator.test(text)) this.#starts.push(terminator.lastIndex);
  }

  /** Both count from 1. */
  position(offset: number): { line: number; column: number } {
    let low = 0;
    let high = this.#starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.#starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - this.#starts[low]! + 1 };
  }
}
