/** The first index whose offset is not before `offset`, among `count` in ascending order. */
export function firstAtOrAfter(count: number, offsetAt: (index: number) => number, offset: number): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (offsetAt(middle) < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The index of the first span that starts at or after an offset. */
export const indexFrom = (spans: readonly { readonly start: number }[], at: number): number =>
  firstAtOrAfter(spans.length, (index) => spans[index]!.start, at);
