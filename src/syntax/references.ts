import * as C from "./codes.js";
import { groupEnd, groupOf, isTypeBody, type IntList, type Piece } from "./pieces.js";
import type { Reading } from "./reader.js";
import { namesNoObject } from "./scopes.js";

/**
 * Adds the triples of `FileFacts.references` for one path through a statement. Without a reading, as for a macro's
 * call or a doubt, every name in it counts but those at the offsets `declared`.
 */
export function addReferences(
  out: IntList,
  statement: number,
  pieces: readonly Piece[],
  reading: Reading | undefined,
  declared: readonly { readonly at: number }[],
  groups: Int32Array,
): void {
  const add = (name: number, arm: number): void => {
    out.push(name);
    out.push(arm);
    out.push(statement);
  };
  const scan = (from: number, to: number): void => {
    for (let i = from; i < to; i++) {
      const piece = pieces[i]!;
      const kind = C.keywordClass(piece.code);
      if (kind === C.SIZEOF || kind === C.TYPEOF) i = groupEnd(pieces, i + 1) - 1;
      else if (piece.code === C.BRACES && !isTypeBody(piece)) {
        const group = groupOf(piece);
        for (let entry = group + 1; entry <= group + groups[group]!; entry += 2)
          add(groups[entry]!, groups[entry + 1]!);
      } else if (C.isName(piece.code) && !namesNoObject(pieces[i - 1]?.code ?? C.NONE)) {
        if (reading || !declared.some(({ at }) => at === piece.start && pieces[i + 1]?.code !== C.OPEN_PAREN))
          add(piece.code, piece.arm);
      }
    }
  };
  if (!reading) return scan(0, pieces.length);
  for (const { symbol, from, to } of reading.parts) {
    // K&R parameter declarations use nothing.
    const isOldStyle = symbol === "{" && pieces[to - 2]?.code === C.SEMICOLON;
    if (symbol === "=" || symbol === "{") scan(isOldStyle ? to - 1 : from, to);
  }
}
