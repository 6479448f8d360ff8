import { compareMoments } from "../program/view.js";
import type { Insertion, Wrapper } from "./edit.js";

interface Item {
  readonly text: string;
  readonly wrappers: readonly Wrapper[];
}

const keyOf = ({ openers }: Wrapper): string => openers.join("\n");

const pathOf = (wrappers: readonly Wrapper[]): string =>
  wrappers.map((wrapper) => `${keyOf(wrapper)} ${wrapper.index}`).join("\n");

/** Drops what another insertion already gives, in the same configurations or in all of them. */
export function distinct(insertions: readonly Insertion[]): Insertion[] {
  const seen = new Set<string>();
  const textOf = ({ joins, text }: Insertion): string => (joins?.head ?? "") + text;
  const plain = new Set(insertions.flatMap(({ includes, wrappers }) => (includes && !wrappers.length ? includes : [])));
  return insertions
    .toSorted((a, b) => a.at - b.at)
    .filter((insertion) => {
      const { includes, wrappers, at } = insertion;
      if (includes && wrappers.length > 0 && plain.has(includes)) return false;
      const key = `${pathOf(wrappers)}\n${includes ? includes.path : `${at} ${textOf(insertion)}`}`;
      return !seen.has(key) && seen.add(key);
    });
}

function joinDeclarators(insertions: readonly Insertion[]): Item[] {
  const items: Item[] = [];
  insertions.forEach(({ text, wrappers, joins }, index) => {
    const before = insertions[index - 1]?.joins;
    if (!joins) items.push({ text, wrappers });
    else if (before?.statement !== joins.statement || before.head !== joins.head)
      items.push({ text: `${joins.head}${text};`, wrappers });
    else items.push({ text: `${items.pop()!.text.slice(0, -1)}${joins.separator}${text};`, wrappers });
  });
  return items;
}

function wrap(items: readonly Item[]): string[] {
  const lines: string[] = [];
  const open: Wrapper[] = [];
  const isTall = (item: Item | undefined): boolean => /[\r\n]/.test(item?.text.replace(/^(\s*#.*\s*)+/, "") ?? "");
  items.forEach((item, index) => {
    const { wrappers } = item;
    let depth = 0;
    while (open[depth] && wrappers[depth] && pathOf([open[depth]!]) === pathOf([wrappers[depth]!])) depth++;
    const [from, to] = [open[depth], wrappers[depth]];
    const isLaterArm = from && to && keyOf(from) === keyOf(to) && from.index < to.index;
    while (open.length > depth + Number(isLaterArm ?? false)) lines.push(open.pop()!.closer);
    if (isLaterArm) {
      lines.push(...to.openers.slice(from.index + 1, to.index + 1));
      open[depth] = to;
    } else if (index > 0 && (isTall(item) || isTall(items[index - 1]))) lines.push("");
    for (const wrapper of wrappers.slice(open.length)) {
      lines.push(...(wrapper.alone ? [wrapper.alone] : wrapper.openers.slice(0, wrapper.index + 1)));
      open.push(wrapper);
    }
    lines.push(item.text);
  });
  return [...lines, ...open.toReversed().map(({ closer }) => closer)];
}

/** Whether the lines above and below a place are blank, or the file's edge. */
export interface Surroundings {
  readonly blankAbove: boolean;
  readonly blankBelow: boolean;
}

/** The lines that all the insertions at one place come to. */
export function layOut(insertions: readonly Insertion[], { blankAbove, blankBelow }: Surroundings): string[] {
  const sorted = insertions.toSorted((a, b) => compareMoments(a.order, b.order));
  const groups = [
    sorted.filter(({ includes, text }) => includes ?? text.startsWith("#include")),
    sorted.filter(({ includes, text }) => !(includes ?? text.startsWith("#include"))),
  ].filter((group) => group.length > 0);
  const isApart = (group: readonly Insertion[]): boolean => group.some(({ apart }) => apart);
  const lines = groups.flatMap((group, index) => [
    ...((index === 0 ? isApart(group) && !blankAbove : true) ? [""] : []),
    ...wrap(joinDeclarators(group)),
  ]);
  return isApart(groups.at(-1)!) && !blankBelow ? [...lines, ""] : lines;
}
