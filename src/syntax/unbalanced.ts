import type { LiveCode } from "./code.js";
import * as C from "./codes.js";

/** Whether the brace at `index` opens a namespace or a linkage block. */
export function opensBlock({ tokens: { code } }: LiveCode, index: number): boolean {
  let i = index - 1;
  while (C.isMarker(code[i]!)) i--;
  if (code[i] === C.STRING) return code[i - 1] === C.EXTERN;
  for (const stop = i - 24; i >= 0 && i > stop; i--) {
    const token = code[i]!;
    if (token === C.NAMESPACE) return i === 0 || code[i - 1] === C.INLINE || startsNamespace(code, i);
    if (token === C.SEMICOLON || token === C.OPEN_BRACE || token === C.CLOSE_BRACE || token === C.EQUALS) break;
  }
  return false;
}

/** In C, `namespace` may name a type, a function or a parameter. */
function startsNamespace(code: Int32Array, word: number): boolean {
  const [before, after] = [code[word - 1]!, code[word + 1]!];
  const inDeclaration =
    C.keywordClass(before) !== 0 || before === C.OPEN_PAREN || before === C.COMMA || before === C.STAR;
  return !inDeclaration && (after >= 0 || after === C.OPEN_BRACE || after === C.OPEN_BRACKET);
}

/**
 * Where a macro holds one brace of a pair, a function's body seems to end early or never, and its locals would pass
 * for globals. This pairs such braces by their layout. A body whose end is only a guess is added to `live.guessed`.
 */
export function repairBraces(text: string, live: LiveCode): void {
  const { partner, tokens } = live;
  const { code, start, first, count } = tokens;
  const isInMargin = (at: number): boolean =>
    start[at] === 0 || text[start[at]! - 1] === "\n" || text[start[at]! - 1] === "\r";
  const lineIsInMargin = (at: number): boolean => {
    let i = at;
    while (i > 0 && i > at - 200 && first[i] !== 1) i--;
    return isInMargin(i);
  };
  /** A body that starts in the margin and seemed to end inside it. */
  let cutShort = -1;
  for (let i = 0; i < count; i++) {
    if (code[i] === C.CLOSE_BRACE && partner[i]! < 0 && cutShort >= 0) {
      partner[partner[cutShort]!] = -1;
      partner[cutShort] = i;
      partner[i] = cutShort;
      if (isInMargin(i)) cutShort = -1;
    }
    if (code[i] !== C.OPEN_BRACE || opensBlock(live, i)) continue;
    if (partner[i]! < 0) {
      let close = i;
      while (close < count - 1 && !(code[close] === C.CLOSE_BRACE && isInMargin(close))) close++;
      if (close === i) continue;
      const inner = code[close] === C.CLOSE_BRACE ? partner[close]! : -1;
      if (inner <= i || lineIsInMargin(inner)) live.guessed.add(i);
      partner[i] = close;
    }
    const close = partner[i]!;
    if (isInMargin(close)) cutShort = -1;
    else if (cutShort < 0 && first[close] === 1 && lineIsInMargin(i)) cutShort = i;
    i = close;
  }
}
