import { remember } from "../program/cache.js";
import type { CodeFile } from "../program/file.js";
import { originalOf } from "../program/history.js";
import { tokensOf } from "../program/words.js";
import { globMatcher } from "../source/globs.js";
import { lineEnd, lineStart, nextLineStart } from "../source/lines.js";
import { indexFrom } from "../syntax/search.js";
import type { Subject } from "./transform.js";

export const symbolOf = ({ name, scope }: Subject): string => (scope ? `${scope}::${name}` : name);

const marked = new WeakMap<CodeFile, boolean>();

/** Whether a comment on or above a subject's statement, or one for the whole file, says to leave it. */
export function isIgnored({ file, at }: Pick<Subject, "file" | "at">): boolean {
  if (!remember(marked, originalOf(file), () => file.text.includes("onedef-ignore"))) return false;
  const { text } = file;
  const tokens = tokensOf(file);
  const statement = file.facts.statements.findLast(({ start, end }) => start <= at && at < end) ?? {
    start: at,
    end: at,
  };
  let top = lineStart(text, statement.start);
  for (
    let i = indexFrom(tokens, top) - 1;
    tokens[i]?.kind === "comment" && nextLineStart(text, tokens[i]!.end) === top;
    i--
  ) {
    if (i > 0 && tokens[i - 1]!.end > lineStart(text, tokens[i]!.start)) break;
    top = lineStart(text, tokens[i]!.start);
  }
  const isBeside = (start: number): boolean =>
    (top <= start && start < lineEnd(text, at)) ||
    (lineStart(text, statement.end) <= start && start < lineEnd(text, statement.end));
  return tokens.some(
    ({ kind, text: own, start }) =>
      (kind === "comment" || kind === "directive") &&
      (/onedef-ignore-file\b/.test(own) || (/onedef-ignore(?![-\w])/.test(own) && isBeside(start))),
  );
}

export interface Selection {
  selected(subject: Subject): boolean;
  requested(subject: Subject): boolean;
}

export function selectionOf(only: readonly string[], skip: readonly string[], within: readonly string[]): Selection {
  const matcher = (patterns: readonly string[]): ((subject: Subject) => boolean) => {
    const matches = globMatcher(patterns);
    return (subject) => patterns.length > 0 && [subject.name, symbolOf(subject), subject.file.path].some(matches);
  };
  const [requested, isSkipped] = [matcher(only), matcher(skip)];
  return {
    requested,
    selected: (subject) =>
      (only.length === 0 || requested(subject)) &&
      (within.length === 0 || within.includes(subject.file.path)) &&
      !isSkipped(subject) &&
      !isIgnored(subject),
  };
}
