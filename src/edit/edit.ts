import type { CodeFile, Declaration, Splice } from "../program/file.js";
import type { Span } from "../syntax/facts.js";

/** Lines around inserted text: an `#if` arm, a namespace or a placement region. Neighbours share one copy. */
export interface Wrapper {
  /** The lines that open each arm. Anything but an `#if` has one. */
  readonly openers: readonly string[];
  readonly index: number;
  /** What opens this arm when no earlier one is needed: `#ifndef X` for the `#else` of `#ifdef X`. */
  readonly alone?: string | undefined;
  readonly closer: string;
}

interface Base {
  readonly file: CodeFile;
  /** It gives the file a definition. */
  readonly owns?: boolean;
}

export interface Replacement extends Base, Splice {
  readonly kind: "replace";
}

/** Takes along its line, its comments, and an `#if` or a block that it leaves empty. */
export interface Removal extends Base, Span {
  readonly kind: "remove";
}

/** Changes one name of a statement that may declare several. The statement is split only if they come to differ. */
export interface Restatement extends Base {
  readonly kind: "restate";
  readonly declaration: Declaration;
  /** Splices of what the declarators share, and of its own declarator. Nothing if it is removed. */
  readonly becomes: { readonly specifiers: readonly Splice[]; readonly declarator: readonly Splice[] } | undefined;
  /** A name for the statement's type, which has none. */
  readonly tag?: string | undefined;
}

/** Whole lines, at the start of a line. */
export interface Insertion extends Base {
  readonly kind: "insert";
  readonly at: number;
  readonly text: string;
  readonly wrappers: readonly Wrapper[];
  /** Sorts the insertions at one place. Includes come first. */
  readonly order: readonly number[];
  /** Whether blank lines set it, and its neighbours, off from the text around. */
  readonly apart: boolean;
  /** Declarators from one statement are joined again. `text` is then this one's, and it is preceded by `head`. */
  readonly joins?: { readonly statement: object; readonly head: string; readonly separator: string } | undefined;
  /** The header that it includes, or the symbol that it declares in one. */
  readonly includes?: CodeFile | undefined;
  readonly declares?: Declaration | undefined;
  /** The definition whose text it moves. */
  readonly from?: Declaration | undefined;
}

/** One step of a change. It says what is meant, so that the steps of many changes to a file can be merged. */
export type Edit = Replacement | Removal | Restatement | Insertion;

/** A change's edits, with what more there is to say about them. */
export interface Proposal {
  readonly edits: readonly Edit[];
  /** Why it can alter behaviour or break a build, as a clause, and when to make it all the same: "If they are one". */
  readonly unsafe?: { readonly reason: string; readonly when?: string | undefined } | undefined;
  /** Symbols that objects may lose, or that change their linkage or kind of section, on purpose. */
  readonly removes?: readonly string[] | undefined;
  readonly copiesRemoved?: number | undefined;
}

/** Replaces a span of a file. Line ends in the text become the file's own. */
export const replace = (file: CodeFile, { start, end }: Span, text: string): Edit => ({
  kind: "replace",
  file,
  start,
  end,
  text,
});

/** Removes a span, with its line if nothing else is on it, and leaves no orphaned comment or empty `#if`. */
export const remove = (file: CodeFile, { start, end }: Span): Edit => ({ kind: "remove", file, start, end });

/** Adds lines at the start of a line. The same lines from several changes are added once. */
export function insertLines(file: CodeFile, at: number, text: string, apart = false): Edit {
  return { kind: "insert", file, at, text, wrappers: [], order: [], apart };
}

/** The text of a span after the splices that lie in it. */
export function spliced(text: string, span: Span, splices: readonly Splice[]): string {
  let [result, at] = ["", span.start];
  for (const splice of splices.toSorted(bySpan)) {
    if (splice.start < at || splice.start > span.end) continue;
    result += text.slice(at, splice.start) + splice.text;
    at = splice.end;
  }
  return result + text.slice(at, Math.max(at, span.end));
}

export const bySpan = (a: Span, b: Span): number => a.start - b.start || a.end - b.end;

const isBlank = (character: string | undefined): boolean => character === " " || character === "\t";

/** Deletes a word and the blanks after it. */
export function dropWord(text: string, { start, end }: Span): Splice {
  while (isBlank(text[end])) end++;
  return { start, end, text: "" };
}

/** Deletes a trailing part and the space before it, unless that space ends a `//` comment or a directive. */
export function dropTail(text: string, { start, end }: Span): Splice {
  let from = start;
  while (from > 0 && /\s/.test(text[from - 1]!)) from--;
  const line = text.slice(Math.max(text.lastIndexOf("\n", from - 1), text.lastIndexOf("\r", from - 1)) + 1, from);
  const endsLine = /[\r\n]/.test(text.slice(from, start)) && /\/\/|^\s*#/.test(line);
  return { start: endsLine ? start : from, end, text: "" };
}
