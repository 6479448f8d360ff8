import { skipAngles, skipGroup, type LiveCode } from "./code.js";
import * as C from "./codes.js";
import { intern, isReserved, spell } from "./names.js";

const FINAL = intern("final");

export const isTagWord = (code: C.Code, next: C.Code): boolean =>
  C.keywordClass(code) === C.TAG ||
  (code === C.CLASS && (next >= 0 || next === C.OPEN_BRACE || next === C.OPEN_BRACKET));

/** The index of the brace that opens the body of the struct, union, enum or class at `keyword`, or -1. */
export function bodyOfTag(live: LiveCode, keyword: number): number {
  const { code, count } = live.tokens;
  const isEnum = code[keyword] === C.ENUM;
  let i = keyword + (isEnum && (code[keyword + 1] === C.CLASS || code[keyword + 1] === C.STRUCT) ? 2 : 1);
  let words = 0;
  for (const stop = Math.min(count, i + 64); i < stop;) {
    const token = code[i]!;
    if (token >= 0 && code[i + 1] === C.OPEN_PAREN) {
      // After a name, this would be the parameters of a function that returns the type.
      if (words > 0 && C.keywordClass(token) !== C.ATTRIBUTE) return -1;
      i = skipGroup(live, i + 1);
    } else if (C.isName(token)) {
      if (token !== FINAL && code[i + 1] !== C.SCOPE) words++;
      i++;
    } else if (token === C.LESS) {
      i = skipAngles((index) => code[index]!, i);
      if (i < 0) return -1;
    } else if (token === C.OPEN_BRACKET && code[i + 1] === C.OPEN_BRACKET) i = skipGroup(live, i);
    else if (token === C.SCOPE || token === C.IF || token === C.ENDIF) i++;
    else if (token === C.ELSE) i = endOfConditional(live, i);
    else break;
  }
  if (code[i] === C.COLON) {
    const stop = Math.min(count, i + 2000);
    while (i < stop && code[i] !== C.OPEN_BRACE && code[i] !== C.SEMICOLON && !C.isCloser(code[i]!))
      i = skipGroup(live, i);
    words = 0;
  }
  if (code[i] !== C.OPEN_BRACE || live.partner[i]! < 0) return -1;
  // `struct point origin{0, 0}` has two words too, but no member.
  const initializes =
    words > 1 && code[keyword] === C.STRUCT && !code.subarray(i, live.partner[i]).includes(C.SEMICOLON);
  return initializes && !/[A-Z]{2}|^_/.test(spellingOf(live, keyword + 1)) ? -1 : i;
}

function endOfConditional(live: LiveCode, from: number): number {
  const { code } = live.tokens;
  let i = from;
  for (let depth = 1; depth > 0; i++) depth += code[i] === C.IF ? 1 : code[i] === C.ENDIF ? -1 : 0;
  return i;
}

const spellingOf = (live: LiveCode, index: number): string =>
  live.tokens.code[index]! < 0 ? "" : spell(live.tokens.code[index]!);

/** A name that a type's body declares outside itself. */
export interface InnerName {
  readonly at: number;
  readonly kind: "tag" | "enumerator";
  /** Inside a struct or union, where C++ makes it a member. */
  readonly nested: boolean;
}

/** The enumerators of a body, and the tags and enumerators of the types that it defines in turn. */
export function innerNames(live: LiveCode, keyword: number, open: number): InnerName[] {
  const { code } = live.tokens;
  const names: InnerName[] = [];
  const addEnumerators = (brace: number, nested: boolean): void => {
    let expected = true;
    for (let i = brace + 1; i < live.partner[brace]!; i = skipGroup(live, i)) {
      const token = code[i]!;
      if (expected && C.isName(token) && code[i + 1] !== C.OPEN_PAREN)
        names.push({ at: i, kind: "enumerator", nested });
      const afterListMacro: boolean = token === C.OPEN_PAREN && expected;
      if (token === C.COMMA || token === C.ELSE) expected = true;
      else if (!C.isMarker(token) && !afterListMacro && !(expected && code[i + 1] === C.OPEN_PAREN)) expected = false;
    }
  };
  if (code[keyword] === C.ENUM) addEnumerators(open, false);
  else {
    for (let i = open + 1; i < live.partner[open]!; i++) {
      const body = C.keywordClass(code[i]!) === C.TAG ? bodyOfTag(live, i) : -1;
      if (body < 0) continue;
      const tag = code[body - 1]!;
      if (C.isName(tag) && !isReserved(tag)) names.push({ at: body - 1, kind: "tag", nested: true });
      if (code[i] === C.ENUM) addEnumerators(body, true);
    }
  }
  return names;
}
