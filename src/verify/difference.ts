import { count } from "../report/wording.js";
import type { Definition } from "./object-file.js";
import type { Held } from "./resolution.js";
import type { Unit } from "./units.js";

function firstDifferentByte(was: Definition, is: Definition): number | undefined {
  const places: number[] = [];
  if (!was.bytes.equals(is.bytes)) {
    let at = 0;
    while ((was.bytes[at] ?? 0) === (is.bytes[at] ?? 0)) at++;
    places.push(at);
  }
  const [before, after] = [was, is].map(({ pointers }) => new Map(pointers.map(({ at, targets }) => [at, targets])));
  for (const at of new Set([...before!.keys(), ...after!.keys()]))
    if (!before!.get(at)?.some((target) => after!.get(at)?.includes(target))) places.push(at);
  return places.length > 0 ? places.reduce((a, b) => Math.min(a, b)) : undefined;
}

/** A compiler aligns beyond need when it optimizes for speed, so only like can be compared with like. */
const levelOf = ({ command }: Unit): string | undefined => command.arguments.findLast((word) => /^-O/.test(word));

/** How a definition's value differs from an earlier one's, as words to follow its name. */
export function valueDifference({ definition: was }: Held, { definition: is }: Held): string | undefined {
  if (was.isCode || is.isCode) return undefined;
  if (was.size !== is.size) return `would have ${count(is.size, "byte")} in place of ${was.size}`;
  const at = firstDifferentByte(was, is);
  return at === undefined ? undefined : `would have another initial value, from byte ${at}`;
}

/** The same for its value, section and alignment. A stricter alignment keeps every promise of a weaker one. */
export function difference(before: Held, after: Held): string | undefined {
  const [was, is] = [before.definition, after.definition];
  const value = valueDifference(before, after);
  if (value) return value;
  if (was.kind !== is.kind) return `would move from ${was.kind} to ${is.kind}`;
  if (!was.isCode && is.alignment.most < was.alignment.least && levelOf(before.unit) === levelOf(after.unit))
    return `would be aligned to ${count(is.alignment.most, "byte")} in place of ${was.alignment.least}`;
  return undefined;
}
