// What changes when a header is no longer hidden by another's guard.
import { lookUp } from "../syntax/names.js";
import { markingsOf, typesAgree } from "./agreement.js";
import { type CodeFile, type Declaration, holds } from "./file.js";
import { namesTested } from "./if-tests.js";
import { readWithout, unitsSeeing } from "./includes.js";
import type { Program } from "./program.js";
import { isDefinition, isExternal, isSymbol, occurrencesIn } from "./symbols.js";
import { compareMoments, meaningOf, momentOf, viewOf } from "./view.js";

function clash(program: Program, a: Declaration, b: Declaration): boolean {
  if (a.kind === "tag" || b.kind === "tag") return a.kind === b.kind && isDefinition(a) && isDefinition(b);
  const areOne = a.kind === b.kind && isExternal(program, a) && isExternal(program, b) && typesAgree(program, a, b);
  return !areOne || markingsOf(a).length > 0;
}

function effectOn(program: Program, unit: CodeFile, a: CodeFile, b: CodeFile): string | undefined {
  const view = viewOf(program, unit);
  if (!view.via.has(a) || !view.via.has(b)) return undefined;
  const startOf = (file: CodeFile): readonly number[] => momentOf(view, { file, at: 0 });
  const hidden = compareMoments(startOf(a), startOf(b)) < 0 ? b : a;
  const read = readWithout(program, unit, hidden);
  const holders = (name: string): CodeFile[] =>
    [...read].filter(({ facts }) => holds(facts.mentions, lookUp(name) ?? -1));
  for (const file of [...view.via.keys()].filter((one) => !read.has(one))) {
    if (file.facts.pragmas.length > 0) return `a pragma in ${file.path} would then apply to ${unit.path}`;
    for (const macro of program.macrosIn(file)) {
      const { name } = macro;
      const theirs = program.macros(name).filter(({ path }) => path === "" || read.has(program.file(path)!));
      const isTouched = (other: CodeFile): boolean =>
        other.facts.arms.some((arm) => namesTested(arm).includes(name)) ||
        (theirs.length === 0 &&
          (other.declarations.some((one) => one.name === name) || occurrencesIn(other, name).length === 0));
      const changed = theirs.some((one) => meaningOf(one) !== meaningOf(macro)) ? unit : holders(name).find(isTouched);
      if (changed) return `the macro ${name} of ${file.path} would then reach ${changed.path}`;
    }
    for (const one of file.declarations) {
      if (
        isSymbol(one) &&
        isDefinition(one) &&
        !one.traits.has("inline") &&
        (!one.traits.has("const") || isExternal(program, one))
      )
        return `${unit.path} would then define ${one.name}`;
      const twin = program.named(one.nameId).find((other) => read.has(other.file) && clash(program, one, other));
      if (twin) return `${one.name} of ${file.path} would then meet the one in ${twin.file.path}`;
    }
  }
  return undefined;
}

/** How a source that builds today could change once a header no longer hides another with its guard. As a clause. */
export function effectOfReadingBoth(program: Program, header: CodeFile, other: CodeFile): string | undefined {
  const name = other.facts.guard?.name ?? "";
  const sharers = program.mentioning(name).filter((one) => one !== header && one.facts.guard?.name === name);
  for (const unit of unitsSeeing(program, header)) {
    for (const sharer of sharers) {
      const effect = effectOn(program, unit, header, sharer);
      if (effect) return effect;
    }
  }
  return undefined;
}
