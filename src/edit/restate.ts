import type { Declaration, Splice } from "../program/file.js";
import { anatomyOf, declaratorsBeside } from "../program/symbols.js";
import { lineStart } from "../source/lines.js";
import type { Anatomy, DeclaratorAnatomy } from "../syntax/anatomy.js";
import type { Span } from "../syntax/facts.js";
import { type Restatement, spliced } from "./edit.js";

export interface Restated {
  readonly splices: readonly Splice[];
  readonly removals: readonly Span[];
}

interface Part {
  readonly span: Span;
  readonly becomes: NonNullable<Restatement["becomes"]>;
}

const unchanged: Part["becomes"] = { specifiers: [], declarator: [] };

/** The blanks before a place, if nothing else precedes it on its line. */
export function indentAt(text: string, at: number): string {
  const before = text.slice(lineStart(text, at), at);
  return /^[ \t]*$/.test(before) ? before : "";
}

/** The comma and the space, without comments, that part a declarator from the one before it. */
export function separatorBefore({ text, declarators }: Anatomy, declarator: DeclaratorAnatomy): string {
  const before = declarators[declarators.indexOf(declarator) - 1];
  const gap = before ? text.slice(before.span.end, declarator.span.start) : "";
  if (/^\s*,\s*$/.test(gap)) return gap;
  return /[\r\n]/.test(gap) ? `,\n${indentAt(text, declarator.span.start)}` : ", ";
}

/** Replaces the body of a statement's type with its name. */
export function typeByName({ typeBody }: Anatomy, tag: string | undefined): Splice[] {
  return typeBody ? [{ ...typeBody.span, text: `${typeBody.keyword} ${typeBody.tag ?? tag}` }] : [];
}

/** Whether its statement defines a type that nothing else can name, nor any part of it. */
export function hasNamelessType(declaration: Declaration): boolean {
  const { typeBody, text } = anatomyOf(declaration)!;
  if (!typeBody || typeBody.tag !== undefined) return false;
  return !/\benum\b|#|\b(struct|union|class)\s+\w+\s*\{/.test(text.slice(typeBody.span.start, typeBody.span.end));
}

function tagging({ text, typeBody }: Anatomy, tag: string | undefined): Splice[] {
  if (!typeBody || tag === undefined) return [];
  // The tag follows any attributes, and precedes an enum's underlying type.
  const head = text.slice(typeBody.span.start, typeBody.braces.start).replace(/\s*(:[^()]*|\/\/.*\s*)?$/, "");
  const at = typeBody.span.start + head.length;
  return [{ start: at, end: at, text: ` ${tag}${text[at] === "{" ? " " : ""}` }];
}

/** What all the edits of one statement's declarators come to. */
export function restate(edits: readonly Restatement[]): Restated {
  const { declaration } = edits[0]!;
  const anatomy = anatomyOf(declaration)!;
  const { text, declarators } = anatomy;
  const tag = edits.find((edit) => edit.tag)?.tag;
  const parts = declaratorsBeside(declaration).map((other, index) => {
    const edit = edits.find((candidate) => candidate.declaration === other);
    const becomes = edit ? edit.becomes : unchanged;
    return becomes && { span: declarators[index]!.span, becomes };
  });
  const kept = parts.filter((part) => part !== undefined);
  const first = declarators[0]!.span;

  if (kept.length === 0) {
    if (!anatomy.typeBody || (!tag && hasNamelessType(declaration)))
      return { splices: [], removals: [declaration.statement] };
    const { span } = anatomy.typeBody;
    const before = { start: anatomy.span.start, end: span.start, text: "" };
    const after = { start: span.end, end: declarators.at(-1)!.span.end, text: "" };
    return { splices: [before, ...tagging(anatomy, tag), after], removals: [] };
  }

  const shape = ({ becomes }: Part): string => JSON.stringify(becomes.specifiers);
  const splices = [...kept[0]!.becomes.specifiers, ...tagging(anatomy, tag)];
  const firstKept = kept[0]!.span;
  if (firstKept !== first) {
    const space = /\w/.test(text[first.start - 1]!) && /\w/.test(text[firstKept.start]!) ? " " : "";
    splices.push({ start: first.start, end: firstKept.start, text: space });
  }
  let previous: Part | undefined;
  for (const [index, part] of parts.entries()) {
    const gap = { start: declarators[index - 1]?.span.end ?? 0, end: declarators[index]!.span.start };
    if (previous && !part) splices.push({ start: gap.start, end: declarators[index]!.span.end, text: "" });
    if (!part) continue;
    if (previous && shape(previous) !== shape(part))
      splices.push({ ...gap, text: newStatement(anatomy, part, gap, tag) });
    splices.push(...part.becomes.declarator);
    previous = part;
  }
  return { splices, removals: [] };
}

/** What takes the place of the comma between two declarators that no longer share their specifiers. */
function newStatement(anatomy: Anatomy, part: Part, gap: Span, tag: string | undefined): string {
  const { text, span, declarators } = anatomy;
  const shared = { start: span.start, end: declarators[0]!.span.start };
  const head = spliced(text, shared, [...part.becomes.specifiers, ...typeByName(anatomy, tag)]).trimEnd();
  const between = text.slice(gap.start, gap.end);
  const comments = /\/[/*]/.test(between) ? between.replace(",", "").trimEnd() : "";
  return `;${comments}\n${indentAt(text, span.start)}${head} `;
}
