import * as C from "./codes.js";
import { codeAt, groupEnd, groupOf, isTypeBody, type IntList, type Piece } from "./pieces.js";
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
  const scan = (from: number, to: number): void => {
    for (let i = from; i < to; i++) {
      const piece = pieces[i]!;
      const kind = C.keywordClass(piece.code);
      if (kind === C.SIZEOF || kind === C.TYPEOF) i = groupEnd(pieces, i + 1) - 1;
      else if (piece.code === C.BRACES && !isTypeBody(piece)) addGroup(out, statement, groups, groupOf(piece));
      else if (C.isName(piece.code) && !namesNoObject(codeAt(pieces, i - 1))) {
        if (reading || !declared.some(({ at }) => at === piece.start && codeAt(pieces, i + 1) !== C.OPEN_PAREN))
          add(out, piece.code, piece.arm, statement);
      }
    }
  };
  if (!reading) return scan(0, pieces.length);
  for (const { symbol, from, to } of reading.parts) {
    // K&R parameter declarations use nothing.
    const isOldStyle = symbol === "{" && codeAt(pieces, to - 2) === C.SEMICOLON;
    if (symbol === "=" || symbol === "{") scan(isOldStyle ? to - 1 : from, to);
  }
}

function add(out: IntList, name: number, arm: number, statement: number): void {
  out.push(name);
  out.push(arm);
  out.push(statement);
}

function addGroup(out: IntList, statement: number, groups: Int32Array, group: number): void {
  const last = group + groups[group]!;
  for (let entry = group + 1; entry <= last; entry += 2) add(out, groups[entry]!, groups[entry + 1]!, statement);
}
