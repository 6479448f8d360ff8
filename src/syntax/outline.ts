import { readCode, skipGroup, type Flavour, type LiveCode } from "./code.js";
import * as C from "./codes.js";
import { isCppOnly } from "./conditions.js";
import type { Directives } from "./directives.js";
import { forEveryName, intern } from "./names.js";
import { CROSSES_ARMS, GUESSED_END, IntList, pack, TYPE_BODY, type Piece } from "./pieces.js";
import { walkBraces, type ScopeVisitor } from "./scopes.js";
import { bodyOfTag, innerNames, isTagWord } from "./type-bodies.js";
import { opensBlock } from "./unbalanced.js";

export { UnreadableText } from "./limits.js";

/** What one pass over a file finds before the tree's macros are known. It does not hold the text. */
export interface Outline extends Directives {
  readonly flavour: Flavour;
  /** It has constructs that only C++ has, outside `#ifdef __cplusplus`. */
  readonly looksLikeCpp: boolean;
  /** The pieces at file scope, packed. */
  readonly pieces: Uint8Array;
  /** What folded braces held. Each group is a count and that many entries. */
  readonly groups: Int32Array;
  /** Declarations of external names inside functions, by the group of the body. */
  readonly blockScope: ReadonlyMap<number, readonly Uint8Array[]> | undefined;
  /** Names that seem to be types, and the complements of those that seem to be values. */
  readonly hints: Int32Array;
}

/** The entries of a type's body are a name, its offset and these flags. Other groups have pairs of name and arm. */
export const ENUMERATOR = 1;
export const NESTED = 2;

const LONGEST_KEPT_LITERAL = 24;
const groups = new IntList();
const hints = new IntList();
let lastGroupOf = new Int32Array(0);
let groupSerial = 0;

export function outline(text: string, flavour: Flavour): Outline {
  return outlineWith(text, flavour, pack);
}

export function unpackedOutline(text: string, flavour: Flavour): Omit<Outline, "pieces"> & { pieces: Piece[] } {
  return outlineWith(text, flavour, (pieces) => pieces);
}

function outlineWith<Pieces>(
  text: string,
  flavour: Flavour,
  store: (pieces: Piece[]) => Pieces,
): Omit<Outline, "pieces"> & { pieces: Pieces } {
  const live = readCode(text, flavour);
  const outliner = new Outliner(text, live);
  const pieces = outliner.run();
  markInnerIncludes(live.directives, pieces);
  const { arms, guard, pragmaOnce, includes, pragmas, macros, assembly, mentions } = live.directives;
  return {
    arms,
    guard,
    pragmaOnce,
    includes,
    pragmas,
    macros,
    assembly,
    mentions,
    flavour,
    looksLikeCpp: outliner.looksLikeCpp,
    pieces: store(pieces),
    groups: groups.take(),
    blockScope: outliner.blockScope,
    hints: hints.take(),
  };
}

class Outliner implements ScopeVisitor {
  looksLikeCpp = false;
  blockScope: Map<number, Uint8Array[]> | undefined;
  private group = 0;
  private readonly entries: number[] = [];

  constructor(
    private readonly text: string,
    private readonly live: LiveCode,
  ) {}

  run(): Piece[] {
    const { live } = this;
    const { code, count } = live.tokens;
    lastGroupOf = forEveryName(lastGroupOf);
    const pieces: Piece[] = [];
    // Each arm starts inside the braces that were open at the `#if`, since several may open the same body.
    const forks: { readonly pieces: number; readonly before: number; after: number }[] = [];
    const tagOfBody = new Map<number, number>();
    let foldedUntil = -1;
    let lastSolid = -1;
    let inTypedef = false;
    for (let i = 0; i < count; i++) {
      const token = code[i]!;
      if (token < 0 && C.isMarker(token)) {
        if (token === C.IF) forks.push({ pieces: pieces.length, before: foldedUntil, after: foldedUntil });
        const fork = forks.at(-1)!;
        fork.after = Math.max(fork.after, foldedUntil);
        foldedUntil = token === C.ENDIF ? forks.pop()!.after : fork.before;
        if (token === C.ENDIF && lastSolid < fork.pieces) pieces.length = fork.pieces;
        else pieces.push(this.piece(i));
        continue;
      }
      if (i <= foldedUntil) {
        // Each arm may close the braces itself.
        if (token === C.CLOSE_BRACE && live.partner[live.partner[i]!] === foldedUntil) foldedUntil = i;
        else i = beforeBraceOrMarker(code, i, foldedUntil);
        continue;
      }
      lastSolid = pieces.length;
      if (token === C.OPEN_BRACE && !opensBlock(live, i)) {
        if (live.partner[i]! < 0) {
          pieces.push(this.piece(i));
          continue;
        }
        foldedUntil = live.partner[i]!;
        pieces.push(this.fold(i, tagOfBody.get(i)));
        continue;
      }
      pieces.push(this.piece(i));
      if (token >= 0) {
        if (token === C.TYPEDEF) inTypedef = true;
        else if (isTagWord(token, code[i + 1]!) && (i === 0 || code[i - 1] !== C.ENUM)) {
          const body = bodyOfTag(live, i);
          if (body >= 0) tagOfBody.set(body, i);
        } else if (C.isName(token)) this.hint(i, inTypedef);
      } else if (token === C.SEMICOLON) inTypedef = false;
      if (!this.looksLikeCpp && isCppConstruct(live, i)) {
        this.looksLikeCpp = !isCppOnly(live.directives.arms[live.arm[i]!]);
      }
    }
    return pieces;
  }

  private hint(at: number, inTypedef: boolean): void {
    const { code } = this.live.tokens;
    const before = at > 0 ? code[at - 1]! : C.NONE;
    const name = code[at]!;
    const after = code[at + 1]!;
    const ends = after === C.SEMICOLON || after === C.OPEN_BRACKET || after === C.EQUALS;
    if (before === C.CLASS || before === C.TYPENAME || before === C.USING || C.keywordClass(before) === C.TAG) {
      if (after === C.OPEN_BRACE || after === C.COLON || ends) hints.push(name);
    } else if (inTypedef && after === C.CLOSE_PAREN && code[at - 2] === C.OPEN_PAREN) hints.push(name);
    else if (ends) hints.push(inTypedef ? name : ~name);
  }

  private piece(at: number): Piece {
    const { tokens, arm } = this.live;
    const code = tokens.code[at]!;
    const start = tokens.start[at]!;
    const end = tokens.end[at]!;
    const kept = C.isLiteral(code) && end - start <= LONGEST_KEPT_LITERAL;
    const detail = kept ? intern(this.text.slice(start, end)) : -1;
    return { code, start, end, first: tokens.first[at] === 1, arm: arm[at]!, detail };
  }

  private fold(open: number, tag: number | undefined): Piece {
    const { live, entries } = this;
    const { code, start, end, first } = live.tokens;
    const close = live.partner[open]!;
    this.group = groups.length;
    entries.length = 0;
    if (tag === undefined) {
      groupSerial++;
      walkBraces(live, open, opensFunction(live, open), this);
    } else {
      for (const { at, kind, nested } of innerNames(live, tag, open)) {
        entries.push(code[at]!, start[at]!, (kind === "enumerator" ? ENUMERATOR : 0) | (nested ? NESTED : 0));
        if (kind === "enumerator") hints.push(~code[at]!);
      }
      if (!this.looksLikeCpp && hasAccessLabel(live, open)) this.looksLikeCpp = true;
    }
    const flags = (tag === undefined ? 0 : TYPE_BODY) | (live.arm[open] === live.arm[close] ? 0 : CROSSES_ARMS);
    groups.push(entries.length);
    for (const entry of entries) groups.push(entry);
    const arm = live.arm[open]!;
    const detail = this.group * 8 + flags + (live.guessed.has(open) ? GUESSED_END : 0);
    return { code: C.BRACES, start: start[open]!, end: end[close]!, first: first[open] === 1, arm, detail };
  }

  use(at: number, unevaluated: boolean): void {
    const { tokens, arm } = this.live;
    const name = tokens.code[at]!;
    if (tokens.code[at - 1] === C.SCOPE && C.isName(tokens.code[at - 2]!) && !this.looksLikeCpp) {
      this.looksLikeCpp = tokens.code[at + 1] === C.OPEN_PAREN && !isCppOnly(this.live.directives.arms[arm[at]!]);
    }
    if (unevaluated) return;
    if (arm[at] !== this.lastArm) groupSerial++;
    this.lastArm = arm[at]!;
    if (lastGroupOf[name] === groupSerial) return;
    lastGroupOf[name] = groupSerial;
    this.entries.push(name, arm[at]!);
  }
  private lastArm = -1;

  declaration(from: number, { end, storage }: { end: number; storage: string }): void {
    if (storage !== "external") return;
    const pieces: Piece[] = [];
    for (let i = from; i <= end; i++) if (!C.isMarker(this.live.tokens.code[i]!)) pieces.push(this.piece(i));
    const statements = (this.blockScope ??= new Map<number, Uint8Array[]>()).get(this.group) ?? [];
    this.blockScope.set(this.group, statements);
    statements.push(pack(pieces));
  }
}

function beforeBraceOrMarker(code: Int32Array, from: number, limit: number): number {
  let i = from;
  while (i < limit && code[i + 1] !== C.CLOSE_BRACE && !C.isMarker(code[i + 1]!)) i++;
  return i;
}

/** Whether braces at file scope that are no type's hold statements, and not an initializer. */
export function opensFunction({ tokens: { code } }: LiveCode, open: number): boolean {
  return code[open - 1] !== C.EQUALS && code[open - 1] !== C.COMMA && code[open - 1] !== C.OPEN_PAREN;
}

function isCppConstruct(live: LiveCode, at: number): boolean {
  const { code } = live.tokens;
  const token = code[at]!;
  const next = code[at + 1]!;
  if (token === C.OPEN_BRACE) return code[at - 1] !== C.STRING && opensBlock(live, at);
  if (token === C.SCOPE)
    return at > 0 && C.isName(code[at - 1]!) && next !== C.STRING && code[at - 2] !== C.OPEN_BRACKET;
  if (token === C.CLASS) return C.isName(next) && C.keywordClass(code[at - 1]!) !== C.TAG && bodyOfTag(live, at) >= 0;
  return (token === C.TEMPLATE && next === C.LESS) || (token === C.USING && next === C.NAMESPACE);
}

const accessWords = C.wordSet("public private protected");

function hasAccessLabel(live: LiveCode, open: number): boolean {
  const { code } = live.tokens;
  for (let i = open + 1; i < live.partner[open]!; i = skipGroup(live, i)) {
    if (code[i + 1] !== C.COLON || code[i + 2]! < 0 || !accessWords.has(code[i]!)) continue;
    if (code[i - 1]! < 0 && !isCppOnly(live.directives.arms[live.arm[i]!])) return true;
  }
  return false;
}

/** An include inside braces, or in the middle of a declaration's initializer, is not at file scope. */
function markInnerIncludes({ includes }: Directives, pieces: readonly Piece[]): void {
  let next = 0;
  let reach = 0;
  let last = C.SEMICOLON;
  for (const include of includes) {
    for (; next < pieces.length && pieces[next]!.start < include.start; next++) {
      if (C.isMarker(pieces[next]!.code)) continue;
      reach = Math.max(reach, pieces[next]!.end);
      last = pieces[next]!.code;
    }
    include.atFileScope = reach <= include.start && last !== C.EQUALS && last !== C.OPEN_PAREN && last !== C.STRING;
  }
}
