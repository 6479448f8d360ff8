import * as C from "./codes.js";
import { isIdentifierList } from "./lists.js";
import type { Surroundings } from "./marks.js";
import { intern, spell } from "./names.js";
import { callEnd, codeAt, CROSSES_ARMS, groupEnd, isTypeBody, type Piece } from "./pieces.js";
import { startsValues } from "./simple-statements.js";
import { looksLikeAttribute } from "./suspicion.js";

/** A statement, or the start or end of a block, before it is understood. */
export interface Stretch {
  /** Its pieces, without markers. Where conditionals divide it, there is a path for each way through them. */
  readonly paths: Piece[][];
  split: boolean;
  /** It follows a call of an unknown macro that has no semicolon, and which may belong to it. */
  readonly suspect: boolean;
}

export interface SplitContext extends Surroundings {
  moveTo(piece: Piece): void;
}

const MOST_PATHS = 8;
const LONGEST_TEMPLATE_HEAD = 1000;
/** How often a file is searched for ends that it lacks. */
const MOST_SEARCHED = 8;
const interfaceWords = C.wordSet("interface protocol implementation");
const END = intern("end");
const functionSuffixes = C.wordSet("noexcept override final try");

/** Divides the pieces of a file into stretches, in order of their start. */
export function splitStatements(pieces: readonly Piece[], context: SplitContext): Stretch[] {
  return new Splitter(pieces, context).run();
}

class Splitter {
  /** For a marker, the index of its conditional's next marker. From the `ENDIF`, that is the `IF` again. */
  private readonly nextMarker = new Map<number, number>();
  private readonly endif = new Map<number, number>();
  /** For each piece, the stretch that has taken it, counting from 1. */
  private readonly taken: Int32Array;
  private readonly stretches: Stretch[] = [];
  private searched = 0;
  // What the last path met.
  private widest = 1;
  private split = false;
  private joins = 0;
  private endsUnknownCall = false;
  private restarts: number[] = [];

  constructor(
    private readonly all: readonly Piece[],
    private readonly context: SplitContext,
  ) {
    this.taken = new Int32Array(all.length);
    const open: { first: number; last: number }[] = [];
    for (let i = 0; i < all.length; i++) {
      const { code } = all[i]!;
      if (code === C.IF) open.push({ first: i, last: i });
      else if (C.isMarker(code)) {
        this.nextMarker.set(open.at(-1)!.last, i);
        open.at(-1)!.last = i;
        if (code !== C.ENDIF) continue;
        const { first } = open.pop()!;
        for (let marker = first; marker !== i; marker = this.nextMarker.get(marker)!) this.endif.set(marker, i);
        this.nextMarker.set(i, first);
      }
    }
  }

  run(): Stretch[] {
    const { all, taken, stretches } = this;
    for (let i = 0; i < all.length; i++) {
      const piece = all[i]!;
      if (taken[i] !== 0 || C.isMarker(piece.code) || piece.code === C.SEMICOLON) continue;
      const suspect = this.endsUnknownCall && taken[i - 1] === stretches.length;
      this.context.moveTo(piece);
      const enclosed = this.enclosedFrom(i);
      if (enclosed) {
        const path = all.slice(i, enclosed).filter(({ code }) => !C.isMarker(code));
        stretches.push({ paths: [path], split: piece.arm !== all[enclosed - 1]!.arm, suspect });
        this.endsUnknownCall = false;
        i = enclosed - 1;
        continue;
      }
      this.widest = 1;
      this.split = this.endsUnknownCall = false;
      this.joins = 0;
      if (this.restarts.length > 0) this.restarts = [];
      const paths = [this.follow(i, 0)];
      for (let choice = 1; choice < Math.min(this.widest, MOST_PATHS); choice++) paths.push(this.follow(i, choice));
      for (const restart of this.restarts.slice(0, 2)) paths.push(this.follow(restart, 0));
      const earlier = stretches[this.joins - 1];
      if (earlier && this.joins <= stretches.length) {
        if (earlier.paths.length < 4 * MOST_PATHS) earlier.paths.push(...paths.filter((path) => path.length > 0));
        earlier.split = true;
        stretches.push({ paths: [], split: false, suspect });
      } else stretches.push({ paths: paths.filter((path) => path.length > 0), split: this.split, suspect });
    }
    return stretches.filter((stretch) => stretch.paths.length > 0);
  }

  /** The index after a construct whose ends are words: a body between two macros, or an Objective-C interface. */
  private enclosedFrom(from: number): number | undefined {
    const { all, context } = this;
    const bracesOf = (at: number): number =>
      C.isName(codeAt(all, at)) ? (context.wordOf(all[at]!.code)?.braces ?? 0) : 0;
    let lead = from;
    while (C.keywordClass(codeAt(all, lead)) === C.SPECIFIER) lead++;
    const isInterface =
      all[from]!.code === C.AT && interfaceWords.has(codeAt(all, from + 1)) && codeAt(all, from + 3) !== C.SEMICOLON;
    if (this.searched > MOST_SEARCHED * all.length || (!isInterface && bracesOf(lead) <= 0)) return undefined;
    for (let i = lead + 1; i < all.length; i++, this.searched++) {
      if (isInterface ? all[i]!.code === END && all[i - 1]!.code === C.AT : bracesOf(i) < 0) {
        const end = isInterface ? i + 1 : callEnd(all, i);
        return codeAt(all, end) === C.SEMICOLON ? end + 1 : end;
      }
    }
    return undefined;
  }

  /** Takes the pieces of one statement. At each conditional it enters the arm that `choice` counts to, or the last. */
  private follow(from: number, choice: number): Piece[] {
    const { all, taken } = this;
    const path: Piece[] = [];
    let depth = 0;
    let entered = 0;
    let inInitializer = startsValues(all, from);
    let oldStyleUntil = -1;
    /** Whether only specifiers have come so far, or those and one word, or those and its arguments. */
    let lead = -1;
    let leads = true;
    for (let i = from; i < all.length; i++) {
      const piece = all[i]!;
      const { code } = piece;
      if (code < 0 && C.isMarker(code)) {
        if (!inInitializer) this.split = true;
        if (code === C.IF) {
          entered++;
          i = this.enter(i, choice);
        } else i = this.leave(i, entered-- <= 0 && choice === 0);
        entered = Math.max(entered, 0);
        continue;
      }
      if (code === C.CLOSE_BRACE && path.length > 0) break;
      if (taken[i] === 0) taken[i] = this.stretches.length + 1;
      else if (taken[i]! <= this.stretches.length) {
        this.joins ||= taken[i]!;
        // Thousands of arms that run into one long statement would otherwise each walk all of it.
        if (this.stretches[taken[i]! - 1]!.paths.length >= 4 * MOST_PATHS) break;
      }
      path.push(piece);
      if (code >= 0) {
        if (!leads || depth > 0 || C.keywordClass(code) === C.SPECIFIER) continue;
        if (lead >= 0 || !C.isName(code)) leads = false;
        else if (this.context.wordOf(code)?.role !== "decoration" || this.context.wordOf(code)!.empty) {
          lead = path.length - 1;
          if (codeAt(all, i + 1) !== C.OPEN_PAREN && this.standsAlone(path, lead, i + 1)) break;
        }
      } else if (code === C.OPEN_PAREN || code === C.OPEN_BRACKET) depth++;
      else if (code === C.CLOSE_PAREN || code === C.CLOSE_BRACKET) {
        if (depth > 0) depth--;
        if (depth > 0 || inInitializer || i < oldStyleUntil || code === C.CLOSE_BRACKET) continue;
        if (codeAt(all, this.nextSolid(i + 1)) >= 0) oldStyleUntil = this.oldStyleBody(path, i);
        if (leads && lead >= 0 && oldStyleUntil < 0 && this.standsAlone(path, lead, i + 1)) break;
        leads &&= lead < 0;
      } else if (code === C.OPEN_BRACE || code === C.CLOSE_BRACE) break;
      else if (code === C.BRACES) {
        if (piece.detail & CROSSES_ARMS) this.split = true;
        if (depth === 0 && !inInitializer && this.endsWithBraces(path, i)) break;
      } else if (depth > 0) {
        if (code === C.SEMICOLON && !this.closesSoon(i, depth)) break;
      } else if (code === C.SEMICOLON) {
        if (i >= oldStyleUntil) break;
      } else {
        leads = false;
        if (code === C.EQUALS && !this.namesOperator(path)) inInitializer = !isInTemplateHead(path);
      }
    }
    if (path.length > 0 && path[0]!.arm !== path[path.length - 1]!.arm) this.split = true;
    return path;
  }

  private namesOperator(path: readonly Piece[]): boolean {
    return codeAt(path, path.length - 2) === C.OPERATOR && this.context.cpp;
  }

  /** A macro's arguments may hold semicolons, but a parenthesis that never closes must not take the whole file. */
  private closesSoon(from: number, depth: number): boolean {
    for (let i = from, open = depth; i < Math.min(this.all.length, from + 3000); i++) {
      const { code } = this.all[i]!;
      open +=
        code === C.OPEN_PAREN || code === C.OPEN_BRACKET
          ? 1
          : code === C.CLOSE_PAREN || code === C.CLOSE_BRACKET
            ? -1
            : 0;
      if (open < depth) return true;
    }
    return false;
  }

  private enter(marker: number, choice: number): number {
    let chosen = marker;
    let arms = 0;
    for (let i = marker; this.all[i]!.code !== C.ENDIF && arms < MOST_PATHS; i = this.nextMarker.get(i)!)
      if (arms++ <= choice) chosen = i;
    this.widest = Math.max(this.widest, arms);
    return chosen;
  }

  /** Goes to the `ENDIF`. If the statement began in this arm and another arm adds nothing, it can also begin there. */
  private leave(marker: number, beganInside: boolean): number {
    const { all, nextMarker } = this;
    const end = this.endif.get(marker) ?? marker;
    for (
      let i = nextMarker.get(end)!, arms = 0;
      beganInside && i !== end && arms++ < 4 * MOST_PATHS;
      i = nextMarker.get(i)!
    ) {
      const last = all[nextMarker.get(i)! - 1]!.code;
      if (last !== C.IF && last !== C.ELSE && last !== C.SEMICOLON) continue;
      const next = codeAt(all, end + 1);
      if (next >= 0 && all[marker - 1]!.code !== C.SEMICOLON) this.restarts.push(end + 1);
      break;
    }
    return end;
  }

  /** The next piece that is no marker, along the first arms. */
  private nextSolid(from: number): number {
    let i = from;
    while (C.isMarker(codeAt(this.all, i))) i = this.all[i]!.code === C.ELSE ? this.nextMarker.get(i)! : i + 1;
    return i;
  }

  /** If the `)` at `close` ends a K&R identifier list, the index of the function's body. Otherwise -1. */
  private oldStyleBody(path: readonly Piece[], close: number): number {
    const open = path.findLastIndex(({ code }) => code === C.OPEN_PAREN);
    if (this.context.cpp || open < 1 || !isIdentifierList(path, open, path.length - 1)) return -1;
    const names = new Set(path.slice(open).map(({ code }) => code));
    let declaresOne = false;
    for (let i = this.nextSolid(close + 1); i < Math.min(this.all.length, close + 500); i = this.nextSolid(i + 1)) {
      const { code } = this.all[i]!;
      if (code >= 0) declaresOne ||= names.has(code);
      else if (code === C.EQUALS || code === C.BRACES || code === C.OPEN_BRACE) return -1;
      else if (code === C.SEMICOLON) {
        if (!declaresOne) return -1;
        if (codeAt(this.all, this.nextSolid(i + 1)) === C.BRACES) return this.nextSolid(i + 1);
        declaresOne = false;
      }
    }
    return -1;
  }

  /** Whether the word at `lead`, with any arguments, ends a statement although no semicolon follows. */
  private standsAlone(path: readonly Piece[], lead: number, nextIndex: number): boolean {
    const name = path[lead]!.code;
    const word = this.context.wordOf(name);
    const isCall = path.length > lead + 1;
    if (word?.role === "opener" || word?.role === "closer") return lead === 0;
    const next = this.all[nextIndex];
    const solid = codeAt(this.all, this.nextSolid(nextIndex));
    if (next && next.code < 0 && !C.isMarker(next.code)) return false;
    if (solid === C.BRACES || solid === C.EQUALS) return false;
    if (word?.role === "statement" || word?.role === "inert") return isCall === (word.takes === "arguments");
    if (!isCall || lead > 0 || (next && !next.first && next.code >= 0)) return false;
    if (word) return word.empty && !/^__/.test(spell(name));
    this.endsUnknownCall = !looksLikeAttribute(name, this.context) && !/^__[a-z]/.test(spell(name));
    return this.endsUnknownCall;
  }

  /** Whether the braces that a path has just taken are a function's body. */
  private endsWithBraces(path: readonly Piece[], at: number): boolean {
    const { all } = this;
    if (isTypeBody(all[at]) || path[0]!.code === C.TYPEDEF) return false;
    const before = codeAt(path, path.length - 2);
    const next = codeAt(all, at + 1);
    // A macro may stand for `struct`.
    if (C.isName(next) && !all[at + 1]!.first && codeAt(all, groupEnd(all, callEnd(all, at + 1) - 1)) === C.SEMICOLON)
      return false;
    if (!this.context.cpp) return true;
    if (next === C.CATCH) return false;
    const mayInitialize =
      (C.isName(before) && !functionSuffixes.has(before)) || before === C.CLOSE_BRACKET || before === C.GREATER;
    if (!mayInitialize || path.some(({ code }) => code === C.ARROW)) return true;
    return next !== C.SEMICOLON && next !== C.COMMA && next !== C.BRACES;
  }
}

/** `template <class T = int>` has an `=` that starts no initializer. */
function isInTemplateHead(path: readonly Piece[]): boolean {
  if (path[0]!.code !== C.TEMPLATE || path.length > LONGEST_TEMPLATE_HEAD) return false;
  let angles = 0;
  for (const { code } of path)
    angles += code === C.LESS ? 1 : code === C.GREATER ? -1 : code === C.SHIFT_RIGHT ? -2 : 0;
  return angles > 0;
}
