import { decline } from "../program/declined.js";
import { type CodeFile, textOf } from "../program/file.js";
import type { Program } from "../program/program.js";
import { lineStart } from "../source/lines.js";
import type { Arm, Block, Span } from "../syntax/facts.js";
import type { Wrapper } from "./edit.js";

const lineOf = (file: CodeFile, { start, end }: Span): string => file.text.slice(lineStart(file.text, start), end);

function negated(line: string, test: string): string {
  const swapped = line.replace(
    /^(\s*#\s*if)(n?)def\b/,
    (_, head: string, not: string) => `${head}${not ? "" : "n"}def`,
  );
  if (swapped !== line) return swapped;
  const isOne = /^!?\s*(defined\s*)?(\w+|\(\s*\w+\s*\))$/.test(test);
  const opposite = !isOne ? `!(${test})` : test.startsWith("!") ? test.slice(1).trim() : `!${test}`;
  return `${/^\s*#\s*/.exec(line)?.[0] ?? "#"}if ${opposite}`;
}

export function armWrapper(file: CodeFile, arm: Arm): Wrapper {
  const { arms, endif } = arm.conditional;
  const openers = arms.map(({ directive }) => lineOf(file, directive));
  const index = arms.indexOf(arm);
  const alone = index === 1 && arm.test === undefined ? negated(openers[0]!, arms[0]!.test!.trim()) : undefined;
  return { openers, index, alone, closer: lineOf(file, endif) };
}

/** For an `#if` that is copied out of a function's body. */
export const unindented = ({ openers, index, alone, closer }: Wrapper): Wrapper => ({
  openers: openers.map((line) => line.trimStart()),
  index,
  alone: alone?.trimStart(),
  closer: closer.trimStart(),
});

export function namespaceWrapper(file: CodeFile, block: Block): Wrapper {
  const opener = textOf(file, { start: block.start, end: block.body.start });
  // Macros such as `BEGIN_NAMESPACE` may stand for the braces.
  const closer = textOf(file, { start: block.body.end, end: block.end });
  return { openers: [opener], index: 0, closer };
}

const regionPragma =
  /^(arm\s+section|clang\s+section|ghs\s+section|section(?!\s*=)|(data|const|bss|code)_?seg|default_(variable|function)_attributes|SET_(DATA|CODE)_SECTION|memory\s*=|[ui]data|romdata|GCC\s+visibility|diag_push_section)\b/i;

const endsRegion = (text: string): boolean => {
  const rest = text.replace(regionPragma, "");
  return /^[\s=()]*$|\b(default|pop|restore)\b|""|^(\s*,?\s*(code|r[ow]data|zidata))+\s*$/i.test(rest);
};

/** An include that opens or closes a region instead of declaring anything. */
export const isRegionInclude = (spelling: string): boolean => /mem_?map|pshpack|poppack|packon|packoff/i.test(spelling);

interface Mark extends Span {
  readonly opens: boolean;
}

/** The pragmas, and AUTOSAR's pairs of `#define` and `#include`, that open and close placement regions. */
export function regionMarks(program: Program, file: CodeFile): Mark[] {
  const marks: Mark[] = file.facts.pragmas
    .filter(({ text }) => regionPragma.test(text))
    .map(({ start, end, text }) => ({ start, end, opens: !endsRegion(text) }));
  for (const include of file.facts.includes) {
    if (!isRegionInclude(include.spelling)) continue;
    const request = program.macrosIn(file).findLast(({ end }) => end <= include.start);
    const word = request && /(START|STOP)_SEC/.exec(request.name)?.[1];
    if (word) marks.push({ start: request.start, end: include.end, opens: word === "START" });
  }
  return marks.sort((a, b) => a.start - b.start);
}

/** The placement region around a place, and where it starts. */
export function regionWrapper(program: Program, file: CodeFile, at: number): (Wrapper & { at: number }) | undefined {
  const marks = regionMarks(program, file);
  const opener = marks.findLast(({ start }) => start < at);
  if (!opener?.opens) return undefined;
  const closer = marks.find(({ start, opens }) => start > at && !opens);
  const isConditional = [opener, closer].some((mark) =>
    file.facts.arms.some(
      (arm) => mark && arm.start <= mark.start && mark.start < arm.end && !(arm.start <= at && at < arm.end),
    ),
  );
  if (!closer || isConditional) {
    decline(
      "a pragma places it, in a region that cannot be copied whole",
      "Move the definition and its pragmas by hand.",
    );
  }
  return { at: opener.start, openers: [lineOf(file, opener)], index: 0, closer: lineOf(file, closer) };
}
