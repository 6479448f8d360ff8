import { groupBy } from "../program/cache.js";
import { count, series } from "../report/wording.js";
import type { Examination } from "./examiner.js";
import type { Footprint } from "./resolution.js";

const mostNames = 8;

function some(names: Iterable<string>): string {
  const all = [...new Set(names)].sort();
  return series(
    all.length > mostNames ? [...all.slice(0, mostNames - 1), `${all.length - mostNames + 1} more`] : all,
    "and",
  );
}

function saving(bytes: number, of: string): string {
  return `${count(Math.abs(bytes), "byte")} of ${of} ${bytes < 0 ? "added" : "saved"}`;
}

function savingLines({ comparison }: Examination): string[] {
  const line = (where: string, { flash, ram }: Footprint): string =>
    `${where}: ${saving(flash, "flash")}, ${saving(ram, "RAM")}.`;
  const all = [...comparison.savings];
  const differing = all.filter(([, { flash, ram }]) => flash !== 0 || ram !== 0);
  if (differing.length === 0) return all.length > 0 ? ["Flash and RAM are unchanged."] : [];
  if (differing.length <= mostNames) return differing.map(([{ name }, saved]) => line(name, saved));
  const sum = (field: keyof Footprint): number => differing.reduce((total, [, saved]) => total + saved[field], 0);
  return [line(`Over ${count(differing.length, "link")}`, { flash: sum("flash"), ram: sum("ram") })];
}

export function unprovedLines({ unproved }: Examination): string[] {
  const causes = [...groupBy(unproved.keys(), (source) => unproved.get(source))];
  const rest = causes.slice(mostNames).flatMap(([, sources]) => sources);
  return [
    ...causes.slice(0, mostNames).map(([cause, sources]) => `Could not verify ${some(sources)}: ${cause}`),
    ...(rest.length > 0 ? [`Could not verify ${some(rest)}, for other causes.`] : []),
  ];
}

/** What was proved and what was not. */
export function accountOf(examination: Examination): string[] {
  const { comparison, compiled, links, unproved, unread, renumbered } = examination;
  const { matched, clashes, unseen } = comparison;
  const unless = (names: Iterable<string>, sentence: (list: string) => string): string[] =>
    some(names) === "" ? [] : [sentence(some(names))];
  const sources = new Set(compiled.map(({ source }) => source));
  const whole = links.filter(({ isWhole }) => isWhole).length;
  const proved =
    `Verified ${count(sources.size, "source")}${whole > 0 ? ` in ${count(whole, "link")}` : ""}: ` +
    `${sources.size === 1 ? "it compiles" : "they compile"}, no definition is lost or doubled, and ` +
    `${count(matched.size, "variable is", "variables are")} as before.`;
  return [
    ...(sources.size > 0 ? [proved, ...savingLines(examination)] : []),
    ...unless(clashes, (list) => `Still defined more than once in a link, as before: ${list}.`),
    ...unless(renumbered, (list) => `Line numbers from __LINE__ have moved in ${list}.`),
    ...unprovedLines(examination),
    ...unless(unseen, (list) => `Not verified, being defined in a source that was not compiled: ${list}.`),
    ...unless(
      unread.filter((file) => !unproved.has(file)),
      (list) => `Not verified, since no source that was compiled reads them: the changes to ${list}.`,
    ),
  ];
}
