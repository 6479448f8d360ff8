// Whether the sources that read one header lay out its structures alike.
import { type CodeFile, contains, type Declaration, isSource } from "./file.js";
import { namesTested } from "./if-tests.js";
import type { Program } from "./program.js";
import { isDefinition } from "./symbols.js";
import { compareMoments, meaningOf, type Moment, momentOf, viewOf } from "./view.js";
import { namesIn } from "./words.js";

const mostTypes = 50;

/** The statements that a variable's type is made of, its own included. */
function typesBehind(program: Program, variable: Declaration, unit: CodeFile): Declaration[] {
  const { via } = viewOf(program, unit);
  const found = new Set([variable]);
  for (const { file, statement, at } of found) {
    const end = statement === variable.statement ? at : statement.end;
    for (const name of namesIn(file.text.slice(statement.start, end), file.language)) {
      for (const one of found.size < mostTypes ? program.named(name) : []) {
        const isType = one.kind === "typedef" || (one.kind === "tag" && isDefinition(one));
        if (isType && !isSource(one.file) && via.has(one.file)) found.add(one);
      }
    }
  }
  return [...found];
}

/** The argument of the `#pragma pack` that a source itself has in force at one of its offsets. */
function packingAt({ facts }: CodeFile, at: number): string {
  const stack = [""];
  for (const { text } of facts.pragmas.filter(({ start }) => start < at)) {
    const words = /^pack\s*\((.*)\)/.exec(text)?.[1];
    if (words === undefined) continue;
    if (/\bpush\b/.test(words)) stack.push(stack.at(-1)!);
    if (/\bpop\b/.test(words)) stack.pop();
    else stack.splice(-1, 1, /\d+/.exec(words)?.[0] ?? (words ? stack.at(-1)! : ""));
  }
  return stack.at(-1) ?? "";
}

/** Why some sources may give a header's variable different sizes or offsets by their own doing, as a clause. */
export function whyLayoutDiffers(
  program: Program,
  variable: Declaration,
  [first, ...others]: readonly CodeFile[],
  matters: (unit: CodeFile) => boolean = () => true,
): string | undefined {
  if (!first || variable.kind !== "variable") return undefined;
  for (const type of typesBehind(program, variable, first)) {
    const { file, statement } = type;
    const body = file.text.indexOf("{", statement.start);
    if (body < 0 || body > (type === variable ? type.at : statement.end)) continue;
    const tested = file.facts.arms.filter(({ start }) => contains(statement, start)).flatMap(namesTested);
    const mayDiffer = (unit: CodeFile): boolean =>
      unit.facts.pragmas.length > 0 || program.macrosIn(unit).some(({ name }) => tested.includes(name));
    const stateIn = (unit: CodeFile): string => {
      if (!mayDiffer(unit)) return "";
      const moment: Moment = momentOf(viewOf(program, unit), type);
      const own = program
        .macrosIn(unit)
        .filter(({ name, start }) => tested.includes(name) && compareMoments([start], moment) < 0);
      return (
        packingAt(unit, moment[0]!) +
        own
          .map((macro) => macro.name + meaningOf(macro))
          .sort()
          .join()
      );
    };
    const ours = stateIn(first);
    const other = others.find((unit) => stateIn(unit) !== ours && viewOf(program, unit).via.has(file) && matters(unit));
    if (other) return `${first.path} and ${other.path} lay out its type differently`;
  }
  return undefined;
}
