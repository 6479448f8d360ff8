// The expression around one use of a variable, read from tokens.
import type { Span } from "../syntax/facts.js";
import { indexFrom } from "../syntax/search.js";
import type { Token } from "../syntax/tokens.js";
import type { CodeFile } from "./file.js";
import { isKeyword, tokensOf } from "./words.js";

const assignment = /^(?:[-+*/%&|^]|<<|>>)?=$/;
export const isAssignment = (token: string | undefined): boolean => assignment.test(token ?? "");
export const isStep = (token: string | undefined): boolean => token === "++" || token === "--";

/** An assignment to a plain name, or a `++` or `--` of one. */
export interface Write extends Span {
  readonly operator: string;
  readonly isPostfix: boolean;
  /** The tokens of the right operand. */
  readonly value: readonly Token[];
  readonly isDiscarded: boolean;
}

/** A file's tokens without comments, with their brackets paired. */
export class Expressions {
  readonly tokens: readonly Token[];
  readonly #partner = new Map<number, number>();
  readonly #parent: number[] = [];

  constructor(readonly file: CodeFile) {
    this.tokens = tokensOf(file).filter(({ kind }) => kind !== "comment");
    const open: number[] = [];
    this.tokens.forEach(({ text, kind }, index) => {
      const opener = kind === "punctuation" && ")]}".includes(text) ? open.pop() : undefined;
      if (opener !== undefined) this.#partner.set(opener, index).set(index, opener);
      this.#parent.push(open.at(-1) ?? -1);
      if (kind === "punctuation" && "([{".includes(text)) open.push(index);
    });
  }

  indexAt(offset: number): number {
    return indexFrom(this.tokens, offset);
  }

  text(index: number): string {
    return this.tokens[index]?.text ?? "";
  }

  /** The nearest token in one direction, at the same depth, that `stops` accepts, or else the bracket around. */
  #seek(from: number, step: 1 | -1, stops: (text: string, index: number) => boolean): number {
    let i = from + step;
    for (; this.tokens[i]; i += step) {
      const partner = this.#partner.get(i);
      if ((partner !== undefined && (partner - i) * step < 0) || stops(this.text(i), i)) break;
      i = partner ?? i;
    }
    return i;
  }

  #isHead(open: number): boolean {
    return this.text(open) === "(" && /^(if|while|for|switch)$/.test(this.text(open - 1));
  }

  /** Whether a token comes just before a statement. */
  #precedesStatement(index: number): boolean {
    const text = this.text(index);
    if (this.tokens[index]?.kind === "directive") return this.#precedesStatement(index - 1);
    if (text === ")") return this.#isHead(this.#partner.get(index) ?? -1);
    if (text === ":") return this.text(this.#seek(index, -1, (other) => other === "?" || other === ";")) !== "?";
    return [";", "{", "}", "else", "do"].includes(text);
  }

  #isDiscarded(first: number, last: number): boolean {
    while (
      this.text(first - 1) === "(" &&
      this.#partner.get(first - 1) === last + 1 &&
      !this.#isCallee(first - 2) &&
      !this.#isHead(first - 1)
    )
      [first, last] = [first - 1, last + 1];
    if (this.text(first - 1) === ")" && this.text(first - 2) === "void") return true;
    const open = this.#parent[first]!;
    const end = this.#seek(last, 1, (text) => text === ";");
    if (![",", ";", ")"].includes(this.text(last + 1))) return false;
    if (this.text(open) === "(") {
      const start = this.#seek(first, -1, (text) => text === ";");
      const isOperand = start === first - 1 || this.text(first - 1) === ",";
      if (this.text(open - 1) === "for") return isOperand && (start === open || this.text(end) === ")");
      return isOperand && this.text(last + 1) === "," && !this.#isCallee(open - 1);
    }
    // The last statement of `({ … })` is its value.
    if (this.text(end) !== ";" || (this.text(end + 1) === "}" && this.text(open - 1) === "(")) return false;
    if (this.#precedesStatement(first - 1)) return true;
    const start = this.#seek(first, -1, (text) => text === ";" || text === "return" || text === "?");
    return this.text(first - 1) === "," && !/^(return|\?)$/.test(this.text(start));
  }

  #isCallee(index: number): boolean {
    const token = this.tokens[index];
    if (token?.kind === "identifier") return !isKeyword(token.text, this.file.language);
    return (
      token?.text === "]" ||
      (token?.text === ")" &&
        !this.#isHead(this.#partner.get(index) ?? -1) &&
        !isKeyword(this.text(index - 1), "c++") &&
        this.text(index - 1) !== "*")
    );
  }

  /** The write whose target is the name at an index. Nothing if its operator does not stand beside it. */
  writeAt(index: number): Write | undefined {
    const made = (
      first: number,
      last: number,
      operator: string,
      isPostfix: boolean,
      value: readonly Token[],
    ): Write => {
      const span = { start: this.tokens[first]!.start, end: this.tokens[last]!.end };
      return { ...span, operator, isPostfix, value, isDiscarded: this.#isDiscarded(first, last) };
    };
    const [before, after] = [this.text(index - 1), this.text(index + 1)];
    if (isStep(after)) return made(index, index + 1, after, true, []);
    if (isStep(before)) return made(index - 1, index, before, false, []);
    if (!isAssignment(after)) return undefined;
    let questions = 0;
    const end = this.#seek(index + 1, 1, (text) => {
      questions += text === "?" ? 1 : text === ":" ? -1 : 0;
      return text === ";" || questions < 0 || (text === "," && questions === 0);
    });
    return made(index, end - 1, after, false, this.tokens.slice(index + 2, end));
  }

  /** Whether the tokens from `first` to `last` are one operand that no operator beside them can split. */
  isClosed(first: number, last: number): boolean {
    for (let i = first; i <= last; i = (this.#partner.get(i) ?? i) + 1) {
      if (this.tokens[i]!.kind === "punctuation" && !["(", "[", ".", "->", "::"].includes(this.text(i))) return false;
    }
    return true;
  }

  /** The indexes of the tokens that the language may evaluate either before or after the name at an index. */
  *unsequencedWith(index: number): Iterable<number> {
    for (let [first, last] = [index, index]; ;) {
      const open = this.#parent[first]!;
      const isBlock = this.text(open) === "{" && !/^(=|,|\{)$/.test(this.text(open - 1));
      const hasCommaOperator = isBlock || (this.text(open) !== "{" && !this.#isCallee(open - 1));
      const isSequenced = (text: string, at: number): boolean =>
        [";", "&&", "||", "?", ":", "else", "do"].includes(text) ||
        (text === "," && hasCommaOperator) ||
        (at < first && (text === "}" || (text === ")" && this.#precedesStatement(at))));
      const [from, to] = [this.#seek(first, -1, isSequenced), this.#seek(last, 1, isSequenced)];
      // A call comes after its own arguments.
      const callee = this.text(first) === "(" ? first - 1 : -1;
      for (let i = from + 1; i < to; i++) if ((i < first || i > last) && i !== callee) yield i;
      if (open < 0 || isBlock || this.#isHead(open)) return;
      [first, last] = [open, this.#partner.get(open) ?? open];
    }
  }
}

let latest: Expressions | undefined;

export const expressionsOf = (file: CodeFile): Expressions =>
  latest?.file === file ? latest : (latest = new Expressions(file));
