import { assemblerMacros, assemblyArms, OUTSIDE_ARMS } from "./assembly-arms.js";
import * as C from "./codes.js";
import * as D from "./conditions.js";
import type { Arm, Directive, Guard, Include, Pragma, Span } from "./facts.js";
import { includeWords, tokenText } from "./lexer.js";
import { firstAtOrAfter } from "./search.js";
import type { TokenList } from "./token-list.js";
import { limits, unreadableAt } from "./limits.js";
import { Mentions, symbolStringWords } from "./mentions.js";
import { detach, intern, spell } from "./names.js";
import { IntList } from "./pieces.js";

export type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

/** A `#define` or `#undef` is a row of integers: name, start, end, arm and these flags. */
export const MACRO_ROW = 5;
export const UNDEFINES = 1;
export const PASTES = 2;
/** Object-like, and plainly an expression. */
export const IS_VALUE = 4;
/** Object-like, and one number. */
export const IS_NUMBER = 8;
export const FOR_ASSEMBLER = 16;

export interface Directives {
  readonly arms: readonly Arm[];
  readonly guard: Guard | undefined;
  readonly pragmaOnce: boolean;
  readonly includes: readonly Mutable<Include>[];
  readonly pragmas: readonly Pragma[];
  readonly macros: Int32Array;
  readonly mentions: Int32Array;
  /** Words of inline assembly, and strings that name symbols. */
  readonly assembly: readonly Span[];
}

interface OpenConditional {
  readonly conditional: { parent: Arm | undefined; arms: Mutable<Arm>[]; endif: Directive };
  readonly outerArm: number;
  readonly outerIsLive: boolean;
  readonly outerIsAssembly: boolean;
  hasLiveArm: boolean;
  /** Some arm so far is taken whenever it is reached. */
  exhausted: boolean;
}

const macros = new IntList();
const UNDEF = intern("undef");
const ASM = intern("asm");
const ENDASM = intern("endasm");
const SDCC_ASM = intern("__asm");
const OLD_SDCC_ASM = intern("_asm");
const asmOpeners = new Set([SDCC_ASM, OLD_SDCC_ASM]);
const asmClosers = C.wordSet("__endasm _endasm");

/** How many of a file's rows of macros start before an offset. */
export const macrosBefore = (rows: Int32Array, offset: number): number =>
  firstAtOrAfter(rows.length / MACRO_ROW, (index) => rows[index * MACRO_ROW + 1]!, offset);

/**
 * Takes the directives and dead code out of a token list, and leaves a marker at each live arm. A marker's `first`
 * column holds the index of the arm that follows it. A conditional that may take no arm gets an empty last one.
 */
export function readDirectives(text: string, tokens: TokenList): Directives {
  macros.length = 0;
  return new DirectiveReader(text, tokens).read();
}

class DirectiveReader {
  private readonly arms: Arm[] = [];
  private readonly includes: Mutable<Include>[] = [];
  private readonly pragmas: Pragma[] = [];
  private readonly assembly: Mutable<Span>[] = [];
  private lastAssembly = -1;
  private readonly mentions = new Mentions();
  private readonly open: OpenConditional[] = [];
  private arm = -1;
  private live = true;
  private inAssembly = false;
  /** The arm, or the whole file, is not C. */
  private forAssembler = false;
  private assemblyArms: ReadonlySet<number> | undefined;
  private pragmaOnce = false;
  private kept = 0;

  constructor(
    private readonly text: string,
    private readonly tokens: TokenList,
  ) {}

  read(): Directives {
    const { tokens, mentions, text } = this;
    const guarded = D.findGuard(tokens);
    this.assemblyArms = assemblyArms(tokens);
    this.forAssembler = [OUTSIDE_ARMS, guarded?.directives[0] ?? OUTSIDE_ARMS].some((at) => this.assemblyArms?.has(at));
    const guard = guarded?.directives ?? [];
    for (let i = 0; i < tokens.count;) i = tokens.code[i] === C.DIRECTIVE ? this.takeLine(i, guard) : this.takeCode(i);
    const unclosed = this.open[0]?.conditional.arms[0];
    if (unclosed) throw unreadableAt(text, unclosed.directive.start, "an #if has no #endif");
    tokens.truncate(this.kept);
    const { arms, includes, pragmas, pragmaOnce, assembly } = this;
    return {
      arms,
      guard: guarded?.guard,
      pragmaOnce,
      includes,
      pragmas,
      macros: macros.take(),
      assembly,
      mentions: mentions.sorted(),
    };
  }

  /** Takes a directive, and returns the index after it. */
  private takeLine(hash: number, guard: readonly number[]): number {
    const { code } = this.tokens;
    let last = hash;
    while (code[last] !== C.END_OF_LINE) last++;
    if (guard.includes(hash)) this.mention(hash + 2, last);
    else this.directive(hash, last);
    return last + 1;
  }

  /** Takes at least one token outside directives, and returns the index after the last. */
  private takeCode(at: number): number {
    const { code, start, end, first } = this.tokens;
    const token = code[at]!;
    if (!this.live) return at + 1;
    if (this.inAssembly || this.forAssembler) {
      if (token >= 0) this.mentionAssembly(at);
      if (asmClosers.has(token)) this.inAssembly = false;
      return at + 1;
    }
    if (token >= 0) {
      this.mentions.add(token);
      this.inAssembly = this.opensAssembly(at);
    } else if (token === C.STRING) this.mentionInString(at, this.kept);
    this.keep(token, start[at]!, end[at]!, first[at]!);
    return this.inAssembly ? at + 1 : this.keepPlain(at + 1);
  }

  /** The same for a run of tokens that need no closer look. */
  private keepPlain(from: number): number {
    const { tokens, mentions } = this;
    const { code, start, end, first, count } = tokens;
    let { kept } = this;
    let i = from;
    for (; i < count; i++, kept++) {
      const token = code[i]!;
      if (token === C.DIRECTIVE || token === C.STRING || token === SDCC_ASM || token === OLD_SDCC_ASM) break;
      if (token >= 0) mentions.add(token);
      code[kept] = token;
      start[kept] = start[i]!;
      end[kept] = end[i]!;
      first[kept] = first[i]!;
    }
    this.kept = kept;
    return i;
  }

  private keep(code: C.Code, start: number, end: number, first: number): void {
    const { tokens } = this;
    const index = this.kept++;
    tokens.code[index] = code;
    tokens.start[index] = start;
    tokens.end[index] = end;
    tokens.first[index] = first;
  }

  /** SDCC's `__asm … __endasm`. */
  private opensAssembly(at: number): boolean {
    const { code, count } = this.tokens;
    if (!asmOpeners.has(code[at]!) || code[at + 1] === C.OPEN_PAREN || code[at + 1] === C.OPEN_BRACE) return false;
    for (let i = at + 1; i < count && !asmOpeners.has(code[i]!); i++) if (asmClosers.has(code[i]!)) return true;
    return false;
  }

  /** Mentions the words of a string that follows `asm(` or the like. The tokens before it end at `before`. */
  private mentionInString(at: number, before: number): void {
    const { code } = this.tokens;
    let i = before - 1;
    if (code[i] !== C.OPEN_PAREN) return;
    do i--;
    while (i > 0 && (C.keywordClass(code[i]!) === C.SPECIFIER || code[i] === C.GOTO));
    if (i < 0 || (C.keywordClass(code[i]!) !== C.ASM && !symbolStringWords.has(code[i]!))) return;
    for (let next = at, depth = 1; depth > 0 && next < this.tokens.count && code[next] !== C.SEMICOLON; next++) {
      if (code[next] === C.STRING) this.mentionAssembly(next);
      else if (code[next] === C.OPEN_PAREN) depth++;
      else if (code[next] === C.CLOSE_PAREN) depth--;
      if (next > at && (C.keywordClass(code[next]!) === C.ASM || symbolStringWords.has(code[next]!))) break;
    }
  }

  private mentionAssembly(at: number): void {
    this.mentions.addAssembly(tokenText(this.text, this.tokens, at));
    const [start, end] = [this.tokens.start[at]!, this.tokens.end[at]!];
    const last = this.assembly.at(-1);
    if (last && this.lastAssembly >= at - 4) last.end = Math.max(last.end, end);
    else this.assembly.push({ start, end });
    this.lastAssembly = at;
  }

  /** Mentions the names in a directive, and says whether it pastes. */
  private mention(from: number, to: number): boolean {
    const { code } = this.tokens;
    let pastes = false;
    for (let i = from; i < to; i++) {
      if (code[i]! >= 0) this.mentions.add(code[i]!);
      else if (code[i] === C.PASTE) pastes = true;
      else if (code[i] === C.STRING) this.mentionInString(i, i);
    }
    return pastes;
  }

  private directive(hash: number, last: number): void {
    const { code } = this.tokens;
    const word = code[hash + 1]!;
    const start = this.tokens.start[hash]!;
    const end = this.tokens.end[last]!;
    if (word === D.DEFINE || word === UNDEF) {
      if (!this.live || code[hash + 2]! < 0) return;
      const flags =
        (word === UNDEF ? UNDEFINES : this.valueFlags(hash + 3, last)) | (this.forAssembler ? FOR_ASSEMBLER : 0);
      macros.push(code[hash + 2]!);
      macros.push(start);
      macros.push(end);
      macros.push(this.arm);
      macros.push(flags | (this.mention(hash + 2, last) ? PASTES : 0));
    } else if (D.opensConditional(word) || D.laterArmWords.has(word)) {
      this.startArm(word, hash + 2, last, { start, end });
    } else if (word === D.ENDIF_WORD) {
      this.endConditional({ start, end });
    } else if (!this.live) {
      return;
    } else if (includeWords.has(word) && hash + 2 < last) {
      this.mention(hash + 2, last);
      this.includes.push(readInclude(this.spelling(hash + 2, last), spell(word), { start, end }, this.arms[this.arm]));
    } else if (word === D.PRAGMA) {
      const subject = code[hash + 2];
      if (subject === D.ONCE) this.pragmaOnce = true;
      if (subject === ASM || subject === ENDASM) this.inAssembly = subject === ASM;
      this.mention(hash + 2, last);
      this.pragmas.push({ start, end, text: this.spelling(hash + 2, last), arm: this.arms[this.arm] });
    } else if (word === ASM || word === ENDASM) this.inAssembly = word === ASM;
  }

  private valueFlags(body: number, last: number): number {
    const { code, start, end } = this.tokens;
    const head = code[body]!;
    if (head === C.NUMBER && body + 1 === last) return IS_NUMBER;
    if (head === C.OPEN_PAREN) {
      return start[body] === end[body - 1] || C.keywordClass(code[body + 1]!) !== 0 ? 0 : IS_VALUE;
    }
    return C.isLiteral(head) || head === C.MINUS || head === C.TILDE || head === C.NOT ? IS_VALUE : 0;
  }

  private spelling(from: number, to: number): string {
    const { start, end } = this.tokens;
    let spelling = "";
    for (let i = from; i < to; i++) {
      spelling += (i > from && start[i] !== end[i - 1] ? " " : "") + tokenText(this.text, this.tokens, i);
    }
    return detach(spelling);
  }

  private startArm(word: C.Code, from: number, to: number, directive: Directive): void {
    const { text, open } = this;
    if (D.opensConditional(word)) {
      if (open.length === limits.conditions) {
        throw unreadableAt(text, directive.start, `conditions nest more than ${limits.conditions} deep`);
      }
      const conditional = { parent: this.arms[this.arm], arms: [], endif: directive };
      open.push({
        conditional,
        outerArm: this.arm,
        outerIsLive: this.live,
        outerIsAssembly: this.forAssembler,
        hasLiveArm: false,
        exhausted: false,
      });
    }
    const current = this.closeArm(spell(word), directive);
    const form = /n?def$/.exec(spell(word))?.[0];
    let test: string | undefined;
    if (form) test = `${form === "ndef" ? "!" : ""}defined(${this.spelling(from, Math.min(from + 1, to))})`;
    else if (word !== D.ELSE_WORD) test = this.spelling(from, to);
    const value = test === undefined ? true : form ? undefined : D.constantTest(text, this.tokens, from, to);
    if (current.outerIsLive) this.mention(from, to);

    const start = Math.min(text.length, directive.end + (text.startsWith("\r\n", directive.end) ? 2 : 1));
    const arm = { start, end: start, conditional: current.conditional, directive, test };
    current.conditional.arms.push(arm);
    this.arm = this.arms.push(arm) - 1;
    const asksForAssembler =
      assemblerMacros.test(test ?? current.conditional.arms[0]!.test ?? "") && D.requiresMacro(arm, assemblerMacros);
    this.forAssembler = current.outerIsAssembly || asksForAssembler || this.assemblyArms?.has(from - 2) === true;
    this.live = current.outerIsLive && !current.exhausted && value !== false;
    if (!this.live) return;
    this.keep(current.hasLiveArm ? C.ELSE : C.IF, directive.start, directive.end, this.arm);
    current.hasLiveArm = true;
    current.exhausted = value === true;
  }

  private closeArm(word: string, directive: Directive): OpenConditional {
    const current = this.open.at(-1);
    if (!current) throw unreadableAt(this.text, directive.start, `an #${word} has no #if`);
    const arm = current.conditional.arms.at(-1);
    if (arm) {
      arm.end = directive.start;
      while (arm.end > arm.start && " \t".includes(this.text[arm.end - 1]!)) arm.end--;
    }
    return current;
  }

  private endConditional(directive: Directive): void {
    const { conditional, hasLiveArm, exhausted, outerArm, outerIsLive, outerIsAssembly } = this.closeArm(
      "endif",
      directive,
    );
    this.open.pop();
    conditional.endif = directive;
    this.arm = outerArm;
    this.live = outerIsLive;
    this.forAssembler = outerIsAssembly;
    if (!hasLiveArm) return;
    if (!exhausted) this.keep(C.ELSE, directive.start, directive.start, outerArm);
    this.keep(C.ENDIF, directive.start, directive.end, outerArm);
  }
}

/** `operand` is what follows the directive's word, without comments. */
export function readInclude(operand: string, word: string, span: Directive, arm: Arm | undefined): Mutable<Include> {
  const named = /^(?:"([^"]*)|<([^>]*))/.exec(operand);
  const form = !named ? "computed" : named[1] === undefined ? "angled" : "quoted";
  const spelling = named ? (named[1] ?? named[2]!) : operand;
  return { start: span.start, end: span.end, spelling, form, next: word === "include_next", arm, atFileScope: true };
}
