// Which of the newer keywords a header can be given.
import type { Language } from "../syntax/facts.js";
import { cached, remember } from "./cache.js";
import type { CodeFile, Declaration } from "./file.js";
import { mayRead, unitsSeeing } from "./includes.js";
import { type Link, linksOf } from "./links.js";
import type { Program } from "./program.js";
import { standardOf } from "./standards.js";
import { spellings } from "./words.js";

/** A use of a keyword that older standards lack. */
export type Feature = "inline function" | "constexpr" | "inline variable";

const since: Record<Feature, Record<Language, number>> = {
  "inline function": { c: 1999, "c++": 0 },
  constexpr: { c: Infinity, "c++": 2011 },
  "inline variable": { c: Infinity, "c++": 2017 },
};

const wordOf = (feature: Feature): "constexpr" | "inline" => (feature === "constexpr" ? feature : "inline");

/** Only the standard's own spelling counts: compilers of C90 have `__inline`. */
function shows({ traits, statement, kind, file, at }: Declaration, feature: Feature): boolean {
  const word = wordOf(feature);
  if (!traits.has(word) || statement.arm || (feature === "inline variable" && kind !== "variable")) return false;
  return spellings(file.text, { start: statement.start, end: at }).includes(word);
}

/** The files that define a keyword as something else, for compilers that lack it. */
const filesReplacing = (program: Program, word: string): CodeFile[] =>
  program.macros(word).flatMap(({ path, body }) => (body && !body.includes(word) && program.file(path)) || []);

/** The links that hold code which spells a feature out, under no condition, in a language that came to have it. */
const linksWith = cached((program, feature: Feature): ReadonlySet<Link> => {
  const language = feature === "inline function" ? "c" : "c++";
  const units = new Set<CodeFile>();
  const mentioning = program.mentioning(wordOf(feature));
  // Sources first, since a header's includers are costly to find.
  for (const file of mentioning.toSorted((a, b) => Number(a.role !== "source") - Number(b.role !== "source"))) {
    if (units.size > 2000 || file.language !== language) continue;
    if (file.declarations.some((one) => shows(one, feature)))
      for (const unit of unitsSeeing(program, file)) if (unit.language === language) units.add(unit);
  }
  const replacing = filesReplacing(program, wordOf(feature));
  const proving = [...units].filter((unit) => !replacing.some((file) => mayRead(program, unit, file)));
  return new Set(proving.flatMap((unit) => linksOf(program, unit)));
});

/** Whether all that include a header have a feature: by their standard, or else since their programs use it already. */
export const mayUseFeature = (program: Program, header: CodeFile, feature: Feature): boolean =>
  remember(verdicts(program, header), feature, () => allHave(program, unitsSeeing(program, header), header, feature));

const verdicts = cached<CodeFile, Map<Feature, boolean>>(() => new Map());

/** The same, for some of those that include it. */
export function allHave(program: Program, units: readonly CodeFile[], header: CodeFile, feature: Feature): boolean {
  let isShown: boolean | undefined;
  return units.every((unit) => {
    const [year, first] = [standardOf(program, unit), since[feature][unit.language]];
    if (year !== undefined || first === 0 || first === Infinity) return (year ?? 0) >= first;
    isShown ??= header.declarations.some((one) => shows(one, feature));
    return isShown || linksOf(program, unit).every((link) => linksWith(program, feature).has(link));
  });
}
