// Takes a definition with internal linkage out of its header, or out of its anonymous namespace, comments and all.
import { earlyUsersOf } from "../program/construction.js";
import { anonymousAround, type Copies, isRedeclared, strangerTo } from "../program/copies.js";
import { decline } from "../program/declined.js";
import { type CodeFile, contains, type Declaration, textOf } from "../program/file.js";
import { where } from "../program/history.js";
import { initializationOf } from "../program/timing.js";
import { isLibraryHeader } from "../program/links.js";
import type { Program } from "../program/program.js";
import { declaratorsBeside } from "../program/symbols.js";
import { usesOfSymbol } from "../program/uses.js";
import { namesIn, tokensOf } from "../program/words.js";
import { lineEnd, lineStart, nextLineStart } from "../source/lines.js";
import { indexFrom } from "../syntax/search.js";
import { removeDeclaration, tagFor } from "./declaration.js";
import { define, takesItsType } from "./define.js";
import { type Edit, insertLines, type Proposal, remove } from "./edit.js";
import { indentAt } from "./restate.js";
import { isLandmark } from "./tidy.js";

/** The comment lines above a statement, and the comment at the end of its last line. */
function commentsOf({ file, statement }: Declaration): { above: string; beside: string; removals: Edit[] } {
  const { text } = file;
  const tokens = tokensOf(file);
  const end = lineStart(text, statement.start);
  let start = end;
  for (let i = indexFrom(tokens, statement.start) - 1; i > 0 && tokens[i]!.kind === "comment"; i--) {
    const comment = tokens[i]!;
    const from = lineStart(text, comment.start);
    if (
      nextLineStart(text, comment.end) !== start ||
      text.slice(from, comment.start).trim() ||
      isLandmark(comment.text)
    )
      break;
    start = from;
  }
  const next = tokens[indexFrom(tokens, statement.end)];
  const isBeside = next?.kind === "comment" && next.start < lineEnd(text, statement.end);
  return {
    above: text.slice(start, end),
    beside: isBeside ? text.slice(statement.end, next.end) : "",
    removals: start < end ? [remove(file, { start, end })] : [],
  };
}

/** Puts new text for a definition just above its anonymous namespace, and removes it from there. */
export function hoist(program: Program, definition: Declaration, text: string): Edit[] {
  const { file, statement } = definition;
  const block = anonymousAround(definition)!;
  const refuse = (cause: string): never => decline(cause, "Take it out of the anonymous namespace, then run again.");
  const above = textOf(file, { start: block.start, end: statement.start });
  if (
    block !== statement.block ||
    block.arm !== statement.arm ||
    /\busing\b|#\s*(define|undef|include|pragma)/.test(above)
  )
    refuse("its place in an anonymous namespace matters");
  const names = namesIn(textOf(file, statement), file.language);
  const needed = file.declarations.find(
    (one) => one !== definition && contains(block, one.at) && names.includes(one.name),
  );
  if (needed) refuse(`it needs ${needed.name}, which is in an anonymous namespace`);

  const comments = commentsOf(definition);
  const [inner, outer] = [indentAt(file.text, statement.start), indentAt(file.text, block.start)];
  const indented = comments.above + inner + text + comments.beside;
  const lines = text.includes('R"') ? indented : indented.replaceAll(new RegExp(`^${inner}`, "gm"), outer);
  const insertion = insertLines(file, lineStart(file.text, block.start), lines);
  return [insertion, ...comments.removals, ...removeDeclaration(program, definition)];
}

/** Declines if code might use an object before its one copy is constructed, or after it is destroyed. */
export function demandNoEarlyUse(program: Program, variable: Declaration, owner?: CodeFile): void {
  if (variable.kind !== "variable" || ["constant", "static"].includes(initializationOf(program, variable).timing))
    return;
  const early = earlyUsersOf(program, variable).find(({ file }) => file !== owner);
  if (early)
    decline(
      `${early.name} at ${where(early)} could then use it before it is constructed`,
      "From C++17 on it can be inline, which keeps the order: say so with --std.",
    );
}

/** Whether code outside the tree is likely to include a header. */
export const isPublished = (program: Program, header: CodeFile): boolean =>
  /(^|\/)include\//.test(header.path) && isLibraryHeader(program, header);

/** Moves a header's `static` to the only source that uses it, where it stays `static`. */
export function moveToUser(program: Program, copies: Copies, user: CodeFile): Proposal {
  const { definitions } = copies;
  const [first] = definitions;
  const byHand = "Move it by hand.";
  const other = usesOfSymbol(program, first).find(({ file, spelled }) => (spelled?.file ?? file) !== user);
  if (other) decline(`${(other.spelled ?? other).file.path} names it too`, byHand);
  const stranger = strangerTo(program, copies);
  if (stranger) decline(`${stranger.path} names it, and does not seem to include ${first.file.path}`, byHand);
  if (isRedeclared(copies)) decline(`${first.file.path} declares it twice`, byHand);

  const edits = definitions.flatMap((definition) => {
    demandNoEarlyUse(program, definition, user);
    const [placed, ...more] = define(program, definition, user, { keepStatic: true });
    if (placed?.kind !== "insert" || more.length > 0) decline(`${user.path} does not always include it`, byHand);
    const tag = takesItsType(definition) ? undefined : tagFor(program, definition);
    const removal = removeDeclaration(program, definition).map((edit) =>
      edit.kind === "restate" ? { ...edit, tag } : edit,
    );
    if (declaratorsBeside(definition).length > 1) return [placed, ...removal];
    const { above, beside, removals } = commentsOf(definition);
    const whole = placed.joins ? `${placed.joins.head}${placed.text};` : placed.text;
    const withComments = { ...placed, text: above + whole + beside, joins: undefined };
    return [withComments, ...removals, ...removal];
  });
  const unsafe = isPublished(program, first.file)
    ? { reason: "code outside the tree may use its own copy" }
    : undefined;
  return { edits, unsafe, removes: [first.name], copiesRemoved: copies.holders.length - 1 };
}
