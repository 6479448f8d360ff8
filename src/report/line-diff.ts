import { diffArrays } from "diff/lib/diff/array.js";

/** The old lines from `oldStart` up to `oldEnd` give way to the new ones. All count from 0. */
export interface Replacement {
  readonly oldStart: number;
  readonly oldEnd: number;
  readonly newStart: number;
  readonly newEnd: number;
}

/** The shortest diff costs the square of its length, so a long one is first cut at lines that occur once. */
const editsBeforeCutting = 200;
const editsBeforeGivingUp = 1500;

/** What differs between two lists of lines, in order. */
export function replacements(before: readonly string[], after: readonly string[]): Replacement[] {
  const found: Replacement[] = [];
  const add = (next: Replacement): void => {
    const last = found.at(-1);
    if (last?.oldEnd !== next.oldStart || last.newEnd !== next.newStart) found.push(next);
    else found[found.length - 1] = { ...last, oldEnd: next.oldEnd, newEnd: next.newEnd };
  };

  function compare({ oldStart, oldEnd, newStart, newEnd }: Replacement, mayCut: boolean): void {
    const bothLeft = (): boolean => oldStart < oldEnd && newStart < newEnd;
    for (; bothLeft() && before[oldStart] === after[newStart]; oldStart++) newStart++;
    for (; bothLeft() && before[oldEnd - 1] === after[newEnd - 1]; oldEnd--) newEnd--;
    const whole = { oldStart, oldEnd, newStart, newEnd };
    if (oldStart === oldEnd && newStart === newEnd) return;
    if (!bothLeft()) return add(whole);

    const oldLines = before.slice(oldStart, oldEnd);
    const newLines = after.slice(newStart, newEnd);
    const parts = diffArrays(oldLines, newLines, { maxEditLength: mayCut ? editsBeforeCutting : editsBeforeGivingUp });
    if (parts) {
      for (const { added, removed, count } of parts) {
        const part = {
          oldStart,
          oldEnd: oldStart + (added ? 0 : count),
          newStart,
          newEnd: newStart + (removed ? 0 : count),
        };
        if (added || removed) add(part);
        [oldStart, newStart] = [part.oldEnd, part.newEnd];
      }
    } else if (mayCut) {
      for (const anchor of anchors(oldLines, newLines)) {
        const gap = { oldStart, oldEnd: whole.oldStart + anchor.old, newStart, newEnd: whole.newStart + anchor.new };
        compare(gap, false);
        [oldStart, newStart] = [gap.oldEnd + 1, gap.newEnd + 1];
      }
      compare({ oldStart, oldEnd, newStart, newEnd }, false);
    } else {
      add(whole);
    }
  }

  compare({ oldStart: 0, oldEnd: before.length, newStart: 0, newEnd: after.length }, true);
  return found;
}

interface Anchor {
  readonly old: number;
  readonly new: number;
  readonly previous: Anchor | undefined;
}

/** The longest series of lines that occur once on each side, in the same order. */
function anchors(oldLines: readonly string[], newLines: readonly string[]): Anchor[] {
  const newPlaces = uniqueLines(newLines);
  /** For each length, the series of that length that ends earliest. */
  const ends: Anchor[] = [];
  for (const [line, old] of uniqueLines(oldLines)) {
    const place = newPlaces.get(line);
    if (place === undefined) continue;
    let low = 0;
    for (let high = ends.length; low < high;) {
      const middle = (low + high) >> 1;
      if (ends[middle]!.new < place) low = middle + 1;
      else high = middle;
    }
    ends[low] = { old, new: place, previous: ends[low - 1] };
  }
  const series: Anchor[] = [];
  for (let anchor = ends.at(-1); anchor; anchor = anchor.previous) series.push(anchor);
  return series.reverse();
}

function uniqueLines(lines: readonly string[]): Map<string, number> {
  const places = new Map<string, number>();
  const repeated = new Set<string>();
  lines.forEach((line, index) => (places.has(line) ? repeated.add(line) : places.set(line, index)));
  for (const line of repeated) places.delete(line);
  return places;
}
