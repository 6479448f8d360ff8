import type { CodeFile } from "../program/file.js";
import { halfGuardOf } from "../program/guards.js";
import { folderOf } from "../program/paths.js";
import type { Program } from "../program/program.js";
import { tokensOf } from "../program/words.js";
import { lineStart, nextLineStart } from "../source/lines.js";
import type { Guard } from "../syntax/facts.js";
import { lineAfter, topOf } from "./anchors.js";
import { type Edit, insertLines, replace } from "./edit.js";
import { guardFor, guardModels, guardNameFor } from "./new-files.js";
import { isBlankLine } from "./tidy.js";

/** What most of the models do. */
function usual<Value>(models: readonly CodeFile[], habit: (model: CodeFile) => Value): Value | undefined {
  const habits = models.map(habit);
  return habits.find((one) => habits.filter((other) => other === one).length * 2 > habits.length);
}

/** The `#endif` of a guard, with `@` for the guard's name in a comment. */
function closerOf({ text, facts: { guard } }: CodeFile): string {
  const line = text.slice(guard!.endif.start, nextLineStart(text, guard!.endif.start)).trimEnd();
  const closer = line.replace(guard!.name, "@");
  return /^#endif\s*(\/\/[\s!]*@|\/\*[\s!]*@\s*\*\/)$/.test(closer) ? closer : "#endif";
}

/** Guards a header as the headers near it are guarded. */
export function addGuard(program: Program, header: CodeFile): Edit[] {
  const half = halfGuardOf(header);
  if (half) return [insertLines(header, lineAfter(header, half.ifndef.end), `#define ${half.name}`)];
  const { text, path } = header;
  const models = guardModels(program, folderOf(path));
  const name = guardFor(program, path);
  const first = tokensOf(header).find(({ kind }) => kind !== "comment")!;
  let top = Math.min(topOf(header), lineStart(text, first.start));
  while (top > 0 && top < first.start && isBlankLine(text, top)) top = nextLineStart(text, top);
  const isSpaced = usual(models, (model) => isBlankLine(model.text, topOf(model))) && !isBlankLine(text, top);
  const opener = name ? `#ifndef ${name}\n#define ${name}\n` : "#pragma once\n";
  const edits = [replace(header, { start: top, end: top }, opener + (isSpaced ? "\n" : ""))];
  if (!name) return edits;

  const guarded = models.filter(({ facts }) => facts.guard);
  // DOS ends a file at a Ctrl-Z.
  let end = text.length;
  while (text[end - 1] === "\x1a") end--;
  const isEnded = lineStart(text, end) === end;
  const isContinued = /\\\r?\n?$/.test(text.slice(Math.max(end - 3, 0), end));
  const endsSpaced = usual(guarded, (model) =>
    isBlankLine(model.text, lineStart(model.text, model.facts.guard!.endif.start) - 1),
  );
  const gap = isContinued || (endsSpaced && !(isEnded && isBlankLine(text, end - 1))) ? "\n" : "";
  const closer = (usual(guarded, closerOf) ?? "#endif").replace("@", name);
  return [...edits, replace(header, { start: end, end }, `${isEnded ? "" : "\n"}${gap}${closer}\n`)];
}

/** Makes a guard test and define one name: the one given, or an unused one. A comment on its `#endif` follows. */
export function renameGuard(
  program: Program,
  header: CodeFile,
  guard: Guard,
  name = guardNameFor(program, header.path),
): Edit[] {
  const { text } = header;
  const defined = /define\s+(\w+)/.exec(text.slice(guard.define.start, guard.define.end))?.[1];
  return [guard.ifndef, guard.define, guard.endif].flatMap(({ start, end }) =>
    [...text.slice(start, Math.max(end, nextLineStart(text, start))).matchAll(/\w+/g)]
      .filter(([word]) => word !== name && (word === guard.name || word === defined))
      .map(({ 0: word, index }) => replace(header, { start: start + index, end: start + index + word.length }, name)),
  );
}
