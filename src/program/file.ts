import type { Encoding } from "../source/encoding.js";
import type { TreeFile } from "../source/tree.js";
import type * as syntax from "../syntax/facts.js";
import type { SyntaxInput } from "../syntax/read-facts.js";
import { indexFrom } from "../syntax/search.js";

/** One name that a file declares or defines. */
export interface Declaration extends syntax.Declaration {
  readonly file: CodeFile;
}

/** Replaces a span of a text. */
export interface Splice extends syntax.Span {
  readonly text: string;
  /** @internal The declarations that its text was taken from. */
  readonly from?: readonly Declaration[] | undefined;
}

/** One version of one file. An edit makes a new one. */
export interface CodeFile {
  /** Relative to the root, with forward slashes. */
  readonly path: string;
  /** Of an "assembly", "script" or "opaque" file, only the names are known. */
  readonly role: "source" | "header" | "assembly" | "script" | "opaque";
  /** For a header, C if any C source includes it. */
  readonly language: syntax.Language;
  readonly readOnly: TreeFile["readOnly"];
  /** One character for each byte, so that moved text keeps its bytes. */
  readonly text: string;
  readonly facts: syntax.FileFacts;
  readonly declarations: readonly Declaration[];
  /** @internal The name of each declaration, in one run of memory. */
  readonly declaredNames: readonly number[];
  /** @internal The same for every version of the file. */
  readonly id: number;
  /** @internal */
  readonly flavour: "c" | "yacc" | "lex";
  /** @internal */
  readonly encoding: Encoding;
  /** @internal Nothing if only its names are known. */
  readonly syntax: SyntaxInput | undefined;
  /** @internal The names that assembly or a script defines, and those that it marks weak. */
  readonly labels: { readonly defined: Int32Array; readonly weak: Int32Array } | undefined;
  /** @internal How this version came about. */
  readonly revision: { readonly of: CodeFile; readonly splices: readonly Splice[] } | undefined;
  /** @internal True for a file that is not on disk. */
  readonly created: boolean;
}

/** A place in a file's text. */
export interface Place {
  readonly file: CodeFile;
  readonly at: number;
}

export const isSource = (file: CodeFile): boolean => file.role === "source";

export const byPath = (a: CodeFile, b: CodeFile): number => (a.path < b.path ? -1 : a.path > b.path ? 1 : 0);

export const byPlace = (a: Place, b: Place): number => byPath(a.file, b.file) || a.at - b.at;

export const contains = (span: syntax.Span, at: number): boolean => span.start <= at && at < span.end;

export const textOf = (file: CodeFile, span: syntax.Span): string => file.text.slice(span.start, span.end);

/** The innermost `#if` arm around an offset. */
export function armAt(file: CodeFile, at: number): syntax.Arm | undefined {
  const { arms } = file.facts;
  // Arms are in order of their start, and the last one to start by then lies within any that hold the offset.
  let arm = arms[indexFrom(arms, at + 1) - 1];
  while (arm && !contains(arm, at)) arm = arm.conditional.parent;
  return arm;
}

/** An arm and those around it, outermost first. */
export function armChain(arm: syntax.Arm | undefined): syntax.Arm[] {
  const chain: syntax.Arm[] = [];
  for (let next = arm; next; next = next.conditional.parent) chain.unshift(next);
  return chain;
}

/** A block and those around it, outermost first. */
export function blockChain(block: syntax.Block | undefined): syntax.Block[] {
  const chain: syntax.Block[] = [];
  for (let next = block; next; next = next.parent) chain.unshift(next);
  return chain;
}

/** Whether a sorted list of names holds one. */
export function holds(names: Int32Array, name: number): boolean {
  let [low, high] = [0, names.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (names[middle]! < name) low = middle + 1;
    else high = middle;
  }
  return names[low] === name;
}
