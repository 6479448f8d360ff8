import { expect, test } from "@jest/globals";
import { LineIndex, lineEnd, lineEndOf, lineStart, nextLineStart } from "../../src/source/lines.js";

const text = "ab\r\ncd\n\ref";

test.each([
  [0, 0, 2, 4, "\r\n", 1],
  [2, 0, 2, 4, "\r\n", 1],
  [3, 0, 2, 4, "\r\n", 1],
  [4, 4, 6, 7, "\n", 2],
  [7, 7, 7, 8, "\r", 3],
  [8, 8, 10, 10, "\r", 4],
  [10, 8, 10, 10, "\r", 4],
])("finds the line at offset %i among mixed line ends", (offset, start, end, next, terminator, line) => {
  expect([lineStart(text, offset), lineEnd(text, offset), nextLineStart(text, offset)]).toEqual([start, end, next]);
  expect(lineEndOf(text, offset)).toBe(terminator);
  expect(new LineIndex(text).position(offset)).toEqual({ line, column: offset - start + 1 });
});

test("the end of a file continues its last line end, and a file with none gets LF", () => {
  expect(lineEndOf("a\r\n", 3)).toBe("\r\n");
  expect(lineEndOf("a")).toBe("\n");
  expect(lineEndOf("")).toBe("\n");
});
