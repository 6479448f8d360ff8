import { distance } from "fastest-levenshtein";

/** " Did you mean X?" for the closest known word, or "" if none is close. */
export function didYouMean(word: string, known: Iterable<string>): string {
  const typed = word.toLowerCase();
  const limit = Math.min(3, Math.ceil(typed.length / 3));
  let best: { candidate: string; cost: number } | undefined;
  for (const candidate of known) {
    if (candidate === word) continue;
    const cost = typingCost(typed, candidate.toLowerCase(), limit);
    if (cost > limit || cost >= typed.length) continue;
    if (!best || cost < best.cost || (cost === best.cost && candidate < best.candidate)) best = { candidate, cost };
  }
  return best ? ` Did you mean ${best.candidate}?` : "";
}

function typingCost(typed: string, meant: string, limit: number): number {
  const edits = distance(typed, meant);
  const letters = (text: string): string => [...text].sort().join("");
  if (edits === 2 && letters(typed) === letters(meant)) return 1;
  return typed.length >= 4 && meant.startsWith(typed) ? Math.min(edits, limit) : edits;
}
