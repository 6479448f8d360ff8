import { keepCode, readCode, skipAngles, skipGroup, type LiveCode } from "./code.js";
import * as C from "./codes.js";
import type { FileFacts, Statement } from "./facts.js";
import type { SyntaxInput } from "./input.js";
import type { LocalDeclaration } from "./locals.js";
import { spell } from "./names.js";
import { parentsOf, type Expressions } from "./operands.js";
import { opensFunction } from "./outline.js";
import { namesNoObject, operandEnd, walkBraces } from "./scopes.js";
import { indexFrom } from "./search.js";
import { isShouted } from "./suspicion.js";
import { bodyOfTag, isTagWord } from "./type-bodies.js";
import { opensBlock } from "./unbalanced.js";

// What is known of a token.
/** It names something at file scope, and does not declare it. */
export const FREE = 1;
export const UNEVALUATED = 2;
export const CONSTANT = 4;
export const STATIC_INITIALIZER = 8;
/** Outside functions, it lies where a name is used and not declared. */
const EXPRESSION = 16;

const constantWords = C.wordSet("constexpr constinit");

/** A whole file's tokens, with what each name in it refers to. */
export class FreeNames implements Expressions {
  readonly live: LiveCode;
  readonly parent: Int32Array;
  readonly text: string;
  readonly cpp: boolean;
  readonly flags: Uint8Array;
  /** Pairs of tokens: a parameter or local, and the end of its scope. */
  readonly locals: number[] = [];
  readonly statics: LocalDeclaration[] = [];
  private readonly statements: readonly Statement[];
  private readonly declared: ReadonlyMap<number, string>;

  constructor(input: SyntaxInput, facts: FileFacts) {
    this.text = input.text;
    this.cpp = input.language === "c++";
    this.live = keepCode(readCode(this.text, input.outline.flavour));
    this.parent = parentsOf(this.live);
    this.flags = new Uint8Array(this.live.tokens.count + 1);
    this.statements = facts.statements.filter(({ enclosing }) => !enclosing);
    const written = facts.declarations.filter(({ statement }) => statement.form !== "macro");
    this.declared = new Map(written.map(({ at, kind }) => [at, kind]));
    this.walk();
  }

  statementAt(offset: number): Statement | undefined {
    const { statements } = this;
    const index = indexFrom(statements, offset + 1) - 1;
    // Where arms share a body, an earlier statement may reach further.
    return statements.slice(Math.max(0, index - 8), index + 1).findLast(({ end }) => offset < end);
  }

  private mark(from: number, to: number, flags: number): void {
    for (let i = from; i < to; i++) this.flags[i]! |= flags;
  }

  /** Walks what lies outside functions, type bodies included. */
  private walk(): void {
    const { live, flags, parent } = this;
    const { code, start, count } = live.tokens;
    const typeBodies = new Map<number, C.Code>();
    for (let i = 0; i < count; i++) {
      const token = code[i]!;
      const inExpression = (flags[i]! & EXPRESSION) !== 0;
      const outer = code[parent[i]!] ?? C.OPEN_BRACE;
      if (token >= 0) {
        const body = isTagWord(token, code[i + 1]!) && code[i - 1] !== C.ENUM ? bodyOfTag(live, i) : -1;
        if (body >= 0) typeBodies.set(body, token);
        this.markOperandsOf(i);
        if (C.isName(token) && this.isUse(i, inExpression, outer === C.OPEN_BRACE)) flags[i]! |= FREE;
        if (this.cpp && code[i + 1] === C.OPEN_PAREN && this.declared.get(start[i]!) === "variable") {
          this.mark(i + 1, skipGroup(live, i + 1), EXPRESSION | STATIC_INITIALIZER);
        }
      } else if (token === C.OPEN_BRACE) {
        if (!typeBodies.has(i) && live.partner[i]! > i && !opensBlock(live, i)) i = this.walkBody(i, inExpression);
      } else if (inExpression) continue;
      else if (token === C.OPEN_BRACKET) this.mark(i, skipGroup(live, i), EXPRESSION | CONSTANT);
      else if (token === C.EQUALS && code[i - 1] !== C.OPERATOR) {
        const isEnumerator = typeBodies.get(parent[i]!) === C.ENUM;
        const isStatic =
          outer === C.OPEN_BRACE && (!typeBodies.has(parent[i]!) || this.leadHas(i, (word) => word === C.STATIC));
        const isConstant =
          isEnumerator ||
          this.leadHas(i, (word) => constantWords.has(word) || word === C.TEMPLATE) ||
          (isStatic && typeBodies.has(parent[i]!));
        this.mark(i, this.itemEnd(i), EXPRESSION | (isConstant ? CONSTANT : isStatic ? STATIC_INITIALIZER : 0));
      } else if (
        token === C.COLON &&
        typeBodies.has(parent[i]!) &&
        C.isName(code[i - 1]!) &&
        code[this.itemEnd(i) - 1] !== C.CLOSE_BRACE
      ) {
        if (!/^(public|private|protected|signals|slots)$/.test(spell(code[i - 1]!)))
          this.mark(i, this.itemEnd(i), EXPRESSION | CONSTANT);
      }
    }
  }

  /** Whether a word that passes a test stands earlier in the same declaration. */
  private leadHas(at: number, test: (word: C.Code) => boolean): boolean {
    const { code } = this.live.tokens;
    for (let i = at - 1; i >= Math.max(0, at - 64); i--) {
      if (code[i] === C.SEMICOLON || code[i] === C.OPEN_BRACE || code[i] === C.CLOSE_BRACE) break;
      if (test(code[i]!)) return true;
    }
    return false;
  }

  private itemEnd(from: number): number {
    const { live } = this;
    const { code, count } = live.tokens;
    let i = from;
    while (i < count && code[i] !== C.COMMA && code[i] !== C.SEMICOLON && !C.isCloser(code[i]!)) {
      i = this.cpp && code[i] === C.LESS ? Math.max(i + 1, this.templateEnd(i)) : skipGroup(live, i);
    }
    return i;
  }

  /** The index after template arguments, or -1 if the `<` is more likely a comparison. */
  private templateEnd(open: number): number {
    const { code } = this.live.tokens;
    const end = C.isName(code[open - 1]!) ? skipAngles((i) => code[i] ?? C.NONE, open) : -1;
    const isLogical = (token: C.Code): boolean => token === C.AND || token === C.OR || token === C.OPEN_BRACE;
    return end < 0 || C.isLiteral(code[end]!) || code.subarray(open, end - 2).some(isLogical) ? -1 : end;
  }

  /** Marks what a keyword or a template's name makes constant or unevaluated. */
  private markOperandsOf(at: number): void {
    const { live } = this;
    const { code } = live.tokens;
    const token = code[at]!;
    const kind = C.keywordClass(token);
    if (kind === C.SIZEOF || kind === C.TYPEOF) this.mark(at, operandEnd(live, at + 1), EXPRESSION | UNEVALUATED);
    else if (code[at + 1] === C.OPEN_PAREN) {
      const isConstant = kind === C.ATTRIBUTE || C.staticAssertions.has(token) || token === C.CONSTEXPR;
      if (isConstant) this.mark(at + 1, skipGroup(live, at + 1), EXPRESSION | CONSTANT);
    } else if (this.cpp && code[at + 1] === C.LESS && token !== C.TEMPLATE)
      this.mark(at + 1, this.templateEnd(at + 1), EXPRESSION | CONSTANT);
  }

  private isUse(at: number, inExpression: boolean, isOutermost: boolean): boolean {
    const { code, start } = this.live.tokens;
    if (namesNoObject(code[at - 1]!) || this.declared.has(start[at]!)) return false;
    const form = this.statementAt(start[at]!)?.form;
    if (inExpression || form === "doubt" || form === "macro") return true;
    if (isOutermost)
      return (
        this.leadHas(at, (word) => word === C.USING) ||
        (code[at + 1] === C.OPEN_PAREN && code[at - 1]! < 0) ||
        isShouted(spell(code[at]!))
      );
    // In parentheses, a name that follows a type is a parameter's.
    let before = at - 1;
    while (C.isPointerOperator(code[before]!)) before--;
    const isPointerDeclarator = before < at - 1 && code[before] === C.OPEN_PAREN && code[at - 1] === C.STAR;
    return !isPointerDeclarator && code[before]! < 0 && code[before] !== C.GREATER;
  }

  /** Walks a function's body or an initializer, and returns the index of its closing brace. */
  private walkBody(open: number, inExpression: boolean): number {
    const { live, flags, locals } = this;
    const { code, start } = live.tokens;
    const close = live.partner[open]!;
    const initializes =
      this.declared.get(start[open - 1]!) === "variable" || (code[open - 1] === C.CLOSE_BRACKET && !inExpression);
    if (initializes)
      this.mark(open, close, this.leadHas(open, (word) => constantWords.has(word)) ? CONSTANT : STATIC_INITIALIZER);
    walkBraces(live, open, opensFunction(live, open) && !initializes, {
      use: (at) => void (flags[at]! |= FREE),
      local: (at, until) => {
        locals.push(at, until);
        // A parameter also hides its name in member initializers and K&R declarations.
        for (let i = at; i < open; i++) if (code[i] === code[at]) flags[i]! &= ~FREE;
      },
      declaration: (from, declaration) => this.markLocal(from, declaration),
    });
    for (let i = open + 1; i < close; i++) {
      const token = code[i]!;
      if (token === C.CASE) this.mark(i, this.labelEnd(i, close), CONSTANT);
      else if (token === C.ENUM && bodyOfTag(live, i) >= 0) this.mark(i, skipGroup(live, bodyOfTag(live, i)), CONSTANT);
      else if (token >= 0) this.markOperandsOf(i);
      else if (
        token === C.OPEN_BRACKET &&
        (code[i - 1] === C.OPEN_BRACE || code[i - 1] === C.COMMA) &&
        code[skipGroup(live, i)] === C.EQUALS
      ) {
        this.mark(i, skipGroup(live, i), CONSTANT);
      }
    }
    return close;
  }

  private labelEnd(from: number, limit: number): number {
    const { code } = this.live.tokens;
    let i = from;
    while (i < limit && code[i] !== C.COLON && code[i] !== C.SEMICOLON) i = skipGroup(this.live, i);
    return i;
  }

  private markLocal(from: number, declaration: LocalDeclaration): void {
    const { live } = this;
    const { code } = live.tokens;
    const { end, names, storage } = declaration;
    if (storage === "static") this.statics.push(declaration);
    const first = names[0] ?? from;
    if (code.subarray(from, first).some((word) => constantWords.has(word))) this.mark(first, end, CONSTANT);
    else if (storage === "static") this.mark(first, end, STATIC_INITIALIZER);
    // The bounds and widths of a type that it defines.
    this.mark(from, first, CONSTANT);
    for (const name of names) {
      for (let i = name + 1; code[i] === C.OPEN_BRACKET; i = skipGroup(live, i))
        this.mark(i, skipGroup(live, i), CONSTANT);
    }
  }
}
