import { skipGroup, type LiveCode } from "./code.js";
import * as C from "./codes.js";
import { localDeclarationAt, namesInList, parametersBefore, type LocalDeclaration } from "./locals.js";
import { forEveryName } from "./names.js";

/** Each argument is the index of a token. */
export interface ScopeVisitor {
  /** A name that nothing in the function declares. */
  use(at: number, unevaluated: boolean): void;
  /** A parameter or a local, and the end of its scope. */
  local?(at: number, until: number): void;
  declaration?(from: number, declaration: LocalDeclaration): void;
}

/** For each name, the offset up to which a local hides it. It is all zero between walks. */
let hiddenUntil = new Int32Array(0);

/** Visits the names in a function's body or an initializer, from its opening brace. */
export function walkBraces(live: LiveCode, open: number, isFunction: boolean, visitor: ScopeVisitor): void {
  const { tokens, partner } = live;
  const { code, start } = tokens;
  const close = partner[open]!;
  const hidden = (hiddenUntil = forEveryName(hiddenUntil));
  /** Triples of the token at which to restore, the name, and its value before. */
  const undo: number[] = [];
  const declare = (at: number, until: number, hides: boolean): void => {
    const name = code[at]!;
    undo.push(until, name, hidden[name]!);
    // Outside its arm, a conditional local may not exist.
    const arm = live.arm[at] === live.arm[until] ? undefined : live.directives.arms[live.arm[at]!];
    hidden[name] = hides ? Math.max(hidden[name]!, Math.min(start[until]!, arm?.end ?? Infinity)) : 0;
    if (hides) visitor.local?.(at, until);
  };
  const restore = (at: number): void => {
    while (undo.length > 0 && undo[undo.length - 3]! <= at) {
      const before = undo.pop()!;
      hidden[undo.pop()!] = before;
      undo.pop();
    }
  };

  if (isFunction) for (const at of parametersBefore(live, open)) declare(at, close, true);
  const blockEnds = [close];
  let pending: LocalDeclaration | undefined;
  let pendingUntil = 0;
  let pendingNext = 0;
  let unevaluatedUntil = 0;
  let startsStatement = isFunction;
  let previous = C.OPEN_BRACE;
  for (let i = open + 1; i < close; i++) {
    const token = code[i]!;
    if (token < 0) {
      if (C.isMarker(token)) continue;
      if (token === C.OPEN_BRACE && partner[i]! > i) blockEnds.push(partner[i]!);
      else if (token === C.CLOSE_BRACE) {
        while (blockEnds.length > 1 && blockEnds.at(-1)! <= i) blockEnds.pop();
        restore(i);
      }
      if (token === C.OPEN_PAREN && (previous === C.CLOSE_BRACKET || previous === C.CATCH)) {
        const body = bodyAfter(live, i);
        const names: number[] = [];
        if (body >= 0) namesInList(live, i, partner[i]!, names);
        for (const at of names) declare(at, Math.min(partner[body]!, close), true);
      }
      startsStatement = token === C.SEMICOLON || token === C.CLOSE_BRACE || (isFunction && token === C.OPEN_BRACE);
      previous = token;
      continue;
    }
    const inLoopHeader = previous === C.OPEN_PAREN && code[i - 2] === C.FOR;
    if ((startsStatement || inLoopHeader) && (!pending || i > pending.end)) {
      const found = mayStartDeclaration(token, code[i + 1]!) ? localDeclarationAt(live, i, inLoopHeader) : undefined;
      if (found) {
        pending = found;
        pendingNext = 0;
        pendingUntil = inLoopHeader ? Math.min(loopEnd(live, i - 1), close) : blockEnds.at(-1)!;
        visitor.declaration?.(i, found);
      }
    }
    const kind = C.keywordClass(token);
    if (kind === C.SIZEOF || kind === C.TYPEOF) unevaluatedUntil = Math.max(unevaluatedUntil, operandEnd(live, i + 1));
    else if (kind !== 0) {
      // A keyword names nothing.
    } else if (pending && pendingNext < pending.names.length && pending.names[pendingNext] === i) {
      pendingNext++;
      declare(i, pendingUntil, pending.storage !== "external");
    } else if (startsStatement && code[i + 1] === C.COLON) {
      i++;
      continue;
    } else if (!namesNoObject(previous) && (hidden[token]! <= start[i]! || previous === C.SCOPE)) {
      visitor.use(i, i < unevaluatedUntil);
    }
    startsStatement = false;
    previous = token;
  }
  restore(Infinity);
}

/** The brace that follows the parameters of a lambda or a handler, or -1. */
function bodyAfter(live: LiveCode, open: number): number {
  const { code } = live.tokens;
  let i = skipGroup(live, open);
  if (i === open + 1) return -1;
  for (const stop = i + 8; i < stop && (code[i]! >= 0 || code[i] === C.ARROW || code[i] === C.SCOPE);) i++;
  return code[i] === C.OPEN_BRACE && live.partner[i]! > i ? i : -1;
}

function mayStartDeclaration(token: C.Code, next: C.Code): boolean {
  const kind = C.keywordClass(token);
  if (kind !== 0) return kind <= C.TYPEOF || kind === C.ATTRIBUTE;
  return next >= 0 || C.isPointerOperator(next) || next === C.SCOPE || next === C.LESS;
}

/** Whether the name after this token is a member, a tag or a label. */
export function namesNoObject(previous: C.Code): boolean {
  return previous === C.DOT || previous === C.ARROW || previous === C.GOTO || C.keywordClass(previous) === C.TAG;
}

/** The end of a loop whose header opens at `paren`. Without braces it is taken to end at the first chance. */
function loopEnd(live: LiveCode, paren: number): number {
  const { code, count } = live.tokens;
  let i = skipGroup(live, paren);
  while (i < count && code[i] !== C.SEMICOLON && code[i] !== C.OPEN_BRACE && !C.isCloser(code[i]!)) {
    i = skipGroup(live, i);
  }
  return skipGroup(live, i) - 1;
}

/** The index after the operand of a `sizeof`. */
export function operandEnd(live: LiveCode, from: number): number {
  const { code } = live.tokens;
  let i = from;
  if (code[i] === C.OPEN_PAREN) return skipGroup(live, i);
  while (code[i] === C.STAR || code[i] === C.AMPERSAND) i++;
  i = skipGroup(live, i);
  for (;;) {
    if (code[i] === C.OPEN_BRACKET) i = skipGroup(live, i);
    else if (code[i] === C.DOT || code[i] === C.ARROW) i += 2;
    else return i;
  }
}
