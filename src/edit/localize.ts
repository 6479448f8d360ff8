import { expressionsOf } from "../program/expressions.js";
import type { Declaration } from "../program/file.js";
import { bodyStartOf } from "../program/locality.js";
import { declaratorsBeside } from "../program/symbols.js";
import { tokensOf } from "../program/words.js";
import { lineEnd, lineStart } from "../source/lines.js";
import type { Span } from "../syntax/facts.js";
import { indexFrom } from "../syntax/search.js";
import { lineAbove, lineAfter } from "./anchors.js";
import { partsOf } from "./declaration.js";
import { type Edit, remove, replace } from "./edit.js";
import { indentAt } from "./restate.js";
import { tidy } from "./tidy.js";

/** A statement, with the comment after it, and the one above it if removing it with its neighbours would take that. */
function withComments({ file, statement }: Declaration, moving: readonly Declaration[]): Span {
  const { text } = file;
  const tokens = tokensOf(file);
  let { start, end } = statement;
  let next = indexFrom(tokens, end);
  for (; tokens[next]?.kind === "comment" && tokens[next]!.start < lineEnd(text, end); next++) end = tokens[next]!.end;
  if (tokens[next] && tokens[next]!.start < lineEnd(text, end)) return statement;
  const above = lineAbove(file, start);
  if (above < lineStart(text, start) && text.slice(lineStart(text, start), start).trim() === "") {
    const whole = moving.filter((one) => declaratorsBeside(one).every((other) => moving.includes(other)));
    const cut = tidy(
      file,
      whole.map((one) => one.statement),
      [],
    ).find((span) => span.start <= start && start < span.end);
    start = tokens[indexFrom(tokens, Math.max(above, cut?.start ?? start))]!.start;
  }
  return { start, end };
}

/** Moves a file's variable to the top of a function. `moving` is all of the file's variables that are to move. */
export function moveIntoFunction(variable: Declaration, user: Declaration, moving: readonly Declaration[]): Edit[] {
  const { file, statement } = variable;
  const { text } = file;
  const { anatomy, declarator } = partsOf(variable);
  const isAlone = declaratorsBeside(variable).length === 1;
  const span = isAlone ? withComments(variable, moving) : statement;
  const head = text.slice(statement.start, anatomy.declarators[0]!.span.start).trimEnd();
  const own = isAlone
    ? text.slice(span.start, span.end)
    : `${head} ${text.slice(declarator.span.start, declarator.span.end)};`;
  const removal: Edit = isAlone
    ? remove(file, span)
    : { kind: "restate", file, declaration: variable, becomes: undefined };

  const brace = bodyStartOf(user)!;
  const code = expressionsOf(file);
  const rest = code.tokens.slice(code.indexAt(brace.end), code.indexAt(user.statement.end));
  const isOneLine = rest[0]!.start < lineAfter(file, brace.end);
  const place = { start: brace.end, end: brace.end };
  if (isOneLine && !/[\r\n]|\/\//.test(own)) return [removal, replace(file, place, ` ${own}`)];

  const model = rest.find(({ kind }, i) => kind !== "directive" && rest[i + 1]?.text !== ":") ?? rest[0]!;
  const indent = isOneLine ? "    " : indentAt(text, model.start);
  const outer = indentAt(text, statement.start);
  // A line that continues a string must keep its start.
  const lines = /\\[\r\n]|R"/.test(own) ? [own] : own.split(/\r\n?|\n/);
  const moved = lines
    .map((line) => (line.trim() ? indent + (line.startsWith(outer) ? line.slice(outer.length) : line) : line))
    .join("\n");
  if (isOneLine) return [removal, replace(file, place, `\n${moved}\n`)];
  const at = lineAfter(file, brace.end);
  return [removal, { kind: "insert", file, at, text: moved, wrappers: [], order: [variable.at], apart: false }];
}
