import { type CodeFile, type Declaration, textOf } from "../program/file.js";
import { declaratorsBeside } from "../program/symbols.js";
import { tokensOf } from "../program/words.js";
import { lineEnd, lineStart } from "../source/lines.js";
import type { Span } from "../syntax/facts.js";
import { indexFrom } from "../syntax/search.js";

/** The lines of comment between the code above and a place that begins its line. */
export function commentAbove(file: CodeFile, at: number): Span | undefined {
  const { text } = file;
  const tokens = tokensOf(file);
  const end = lineStart(text, at);
  let start = end;
  for (let i = indexFrom(tokens, at) - 1; i > 0 && tokens[i]!.kind === "comment"; i--) {
    if (tokens[i]!.end > end || tokens[i - 1]!.end > lineStart(text, tokens[i]!.start)) break;
    start = lineStart(text, tokens[i]!.start);
  }
  return start < end ? { start, end } : undefined;
}

/** The comments that go with a statement when all of it moves: those since the code above, and those after it. */
export function commentsOf(declaration: Declaration): { above: string; after: string; spans: Span[] } {
  const { file, statement } = declaration;
  const { text } = file;
  const tokens = tokensOf(file);
  const beside = declaratorsBeside(declaration);
  let { end } = statement;
  for (let i = indexFrom(tokens, end); tokens[i]?.kind === "comment" && tokens[i]!.start < lineEnd(text, end); i++)
    end = tokens[i]!.end;
  const above = beside[0] === declaration ? commentAbove(file, statement.start) : undefined;
  return {
    above: above ? textOf(file, above) : "",
    after: beside.at(-1) === declaration ? text.slice(statement.end, end) : "",
    spans: above ? [above] : [],
  };
}
