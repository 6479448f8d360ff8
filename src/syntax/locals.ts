import { skipAngles, skipGroup, type LiveCode } from "./code.js";
import * as C from "./codes.js";
import { isReserved, spell } from "./names.js";

/** A declaration inside a function, as far as tokens alone tell. */
export interface LocalDeclaration {
  /** The index of its `;`. */
  readonly end: number;
  /** The index of each name. */
  readonly names: readonly number[];
  /** For each name, whether it is a constant. */
  readonly constant: readonly boolean[];
  /** "external" is an `extern` or a prototype. */
  readonly storage: "automatic" | "static" | "external";
}

const expressionWords = C.wordSet("delete new throw co_return co_await co_yield using namespace and or not emit");
const cppSpecifiers = C.wordSet("constexpr constinit thread_local typename");

/**
 * The declaration that starts at a statement's first token, if one surely does. Taking a use for a local would hide
 * it, so what could be either is left as a use.
 */
export function localDeclarationAt(live: LiveCode, from: number, inHeader: boolean): LocalDeclaration | undefined {
  const { code, first } = live.tokens;
  let storage: LocalDeclaration["storage"] = "automatic";
  let isConst = false;
  let hasType = false;
  let i = from;
  for (;;) {
    const token = code[i]!;
    if (token < 0) break;
    const kind = C.keywordClass(token);
    if (kind === C.SPECIFIER || (kind === 0 && code[i + 1]! >= 0 && cppSpecifiers.has(token))) {
      if (token === C.STATIC) storage = "static";
      else if (token === C.EXTERN) storage = "external";
      else if (token === C.CONST || token === C.CONSTEXPR) isConst = true;
      i += code[i + 1] === C.STRING ? 2 : 1;
    } else if (kind === C.BASIC_TYPE || kind === C.TYPEOF) {
      hasType = true;
      i = kind === C.TYPEOF ? skipGroup(live, i + 1) : i + 1;
    } else if (kind === C.ATTRIBUTE) {
      i = skipGroup(live, i + 1);
    } else if (kind === C.TAG) {
      hasType = true;
      i += C.isName(code[i + 1]!) ? 2 : 1;
      if (code[i] === C.OPEN_BRACE) i = skipGroup(live, i);
    } else if (kind !== 0) {
      return undefined;
    } else {
      const next = hasType ? i + 1 : typeNameEnd(live, i);
      const follower = code[next]!;
      const beforeKeyword = C.keywordClass(follower) !== 0 && C.keywordClass(follower) < C.SIZEOF;
      if (hasType && !beforeKeyword) break;
      if (follower < 0 && !C.isPointerOperator(follower) && !startsFunctionPointer(live, next)) break;
      // A macro that is a statement of its own needs no semicolon, and one that means `extern` declares no local.
      if (expressionWords.has(token) || (i === from && first[next] === 1)) return undefined;
      if (i === from && (beforeKeyword || C.isName(code[next + 1]!)) && /ext|glob/i.test(spell(token))) return;
      hasType = true;
      i = next;
    }
  }
  return i === from ? undefined : declaratorsAt(live, i, storage, isConst, inHeader);
}

function typeNameEnd(live: LiveCode, from: number): number {
  const { code } = live.tokens;
  for (let i = from + 1; ; i += 2) {
    if (code[i] === C.LESS)
      i = Math.max(
        i,
        skipAngles((index) => code[index]!, i),
      );
    if (code[i] !== C.SCOPE || code[i + 1]! < 0) return i;
  }
}

function startsFunctionPointer(live: LiveCode, at: number): boolean {
  const { code } = live.tokens;
  if (code[at] !== C.OPEN_PAREN || code[at + 1] !== C.STAR || code[skipGroup(live, at)] !== C.OPEN_PAREN) return false;
  const after = code[skipGroup(live, skipGroup(live, at))];
  return after === C.EQUALS || C.keywordClass(code[skipGroup(live, at) + 1]!) !== 0;
}

function declaratorsAt(
  live: LiveCode,
  from: number,
  written: LocalDeclaration["storage"],
  isConst: boolean,
  inHeader: boolean,
): LocalDeclaration | undefined {
  const { code, count } = live.tokens;
  const names: number[] = [];
  const constant: boolean[] = [];
  let storage = written;
  for (let i = from; ; i++) {
    let name = -1;
    let ownConst = isConst;
    for (let j = i; ; j++) {
      const token = code[j]!;
      if (token === C.STAR) {
        ownConst = false;
        name = -1;
      } else if (token === C.CONST) ownConst = true;
      else if (C.isName(token)) {
        if (name < 0 || isReserved(code[name]!) || !looksLikeAttribute(token)) name = j;
      } else if (
        token === C.OPEN_PAREN ? name >= 0 : !C.isPointerOperator(token) && C.keywordClass(token) !== C.SPECIFIER
      ) {
        break;
      }
    }
    const follower = code[name + 1]!;
    if (name < 0 || (follower < 0 && !followsDeclarator(follower))) return undefined;
    if (follower === C.OPEN_PAREN && startsParameters(code, name + 2)) storage = "external";
    // What has a body is the head of the same function in another arm.
    if (follower === C.OPEN_PAREN && code[skipGroup(live, name + 1)] === C.OPEN_BRACE) return undefined;
    // `T f(U)` may be a prototype or an object.
    const unsure = follower === C.OPEN_PAREN && storage === "automatic" && code[name + 2]! >= 0;
    if (!unsure) {
      names.push(name);
      constant.push(ownConst);
    }
    while (i < count && code[i] !== C.COMMA && code[i] !== C.SEMICOLON && !C.isCloser(code[i]!)) i = skipGroup(live, i);
    if (code[i] === C.SEMICOLON || (inHeader && code[i] === C.CLOSE_PAREN)) return { end: i, names, constant, storage };
    if (code[i] !== C.COMMA) return undefined;
  }
}

const looksLikeAttribute = (name: C.Code): boolean => isReserved(name) || !/[a-z]/.test(spell(name));

function followsDeclarator(code: C.Code): boolean {
  const ends = code === C.SEMICOLON || code === C.COMMA || code === C.CLOSE_PAREN || code === C.COLON;
  return ends || code === C.EQUALS || code === C.AT || C.isOpener(code);
}

function startsParameters(code: Int32Array, at: number): boolean {
  const kind = C.keywordClass(code[at]!);
  if (code[at] === C.CLOSE_PAREN || (kind !== 0 && kind <= C.TAG)) return true;
  const afterStar = code[at + 1] === C.STAR && (code[at + 2] === C.CLOSE_PAREN || code[at + 2] === C.COMMA);
  return code[at]! >= 0 && kind === 0 && (code[at + 1]! >= 0 || afterStar);
}

/** The index of each parameter's name, for the function whose body opens at `brace`. */
export function parametersBefore(live: LiveCode, brace: number): number[] {
  const { code } = live.tokens;
  let i = brace - 1;
  while (C.isMarker(code[i]!)) i--;
  const oldStyle = code[i] === C.SEMICOLON;
  let names: number[] = [];
  for (const stop = Math.max(0, i - 2000); i >= stop; i--) {
    const token = code[i]!;
    if (token === C.OPEN_BRACE || token === C.ACTION || (token === C.SEMICOLON && !oldStyle)) break;
    // What follows a colon is member initializers.
    if (token === C.COLON) names = [];
    if (token === C.CLOSE_BRACE && code[i + 1] !== C.COMMA && code[i + 1] !== C.OPEN_BRACE) break;
    if (!C.isCloser(token) || live.partner[i]! < 0) continue;
    const close = i;
    i = live.partner[i]!;
    if (token !== C.CLOSE_PAREN) continue;
    if (!oldStyle) namesInList(live, i, close, names);
    else if (code[close + 1]! >= 0) {
      for (let name = i + 1; name < close; name++) if (C.isName(code[name]!)) names.push(name);
      break;
    }
  }
  return names;
}

/** Adds the names that a parameter list declares. */
export function namesInList(live: LiveCode, open: number, close: number, names: number[]): void {
  const { code } = live.tokens;
  let name = -1;
  let inDefault = false;
  for (let i = open + 1; i <= close;) {
    const token = code[i]!;
    const before = code[i - 1]!;
    if (token === C.COMMA || i === close) {
      if (name >= 0) names.push(name);
      name = -1;
      inDefault = false;
    } else if (token === C.EQUALS) inDefault = true;
    else if (!inDefault && C.isName(token) && (name < 0 || !isReserved(token) || isReserved(code[name]!))) {
      const afterType = C.isPointerOperator(before) || before === C.GREATER || before >= 0;
      const isType = C.keywordClass(before) === C.TAG || C.isPointerOperator(code[i + 1]!) || code[i + 1] === C.SCOPE;
      if (afterType && !isType) name = i;
    }
    const entersDeclarator = token === C.OPEN_PAREN && !inDefault && C.isPointerOperator(code[i + 1]!);
    i = entersDeclarator ? i + 1 : Math.min(skipGroup(live, i), Math.max(close, i + 1));
  }
}
