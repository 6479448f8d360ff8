import type { Anatomy, DeclaratorAnatomy, Decoration, TypeBody } from "./anatomy.js";
import * as C from "./codes.js";
import { declaratorRange } from "./declared.js";
import type { Span } from "./facts.js";
import type { FileContext } from "./file-context.js";
import { listItems } from "./lists.js";
import type { Mark } from "./marks.js";
import type { Part } from "./parts.js";
import { codeAt, spellPiece, type Piece } from "./pieces.js";
import type { Reading } from "./reader.js";
import { defaultArgumentAt, typeOf } from "./types.js";
import { NO_STORAGE } from "./words.js";

export type Layout = Omit<Anatomy, "text" | "span" | "pragmas">;

/** Where a piece of a reading is written: itself, or the call of the macro that made it. */
export interface Origin extends Span {
  /** The macro's name and the span of its arguments. */
  readonly call?: { readonly macro: string; readonly value: Span };
}

/** The spans of one reading's parts. */
export function layOut(
  reading: Reading,
  context: FileContext,
  originOf: (piece: Piece) => Origin = (piece) => piece,
): Layout | undefined {
  return new Surveyor(reading, context, reading.pieces.map(originOf)).layout();
}

class Surveyor {
  constructor(
    private readonly reading: Reading,
    private readonly context: FileContext,
    private readonly origins: readonly Origin[],
  ) {}

  layout(): Layout | undefined {
    const { reading, origins } = this;
    const { pieces, parts, marks, declarators, linkage } = reading;
    const end = codeAt(pieces, pieces.length - 1) === C.SEMICOLON ? pieces.length - 1 : pieces.length;
    let shared = declarators[0] ? parts[declarators[0].first]!.from : end;
    // In `STRING a, b;` the macro's `*` is the first declarator's alone, so they share no text.
    if (this.continuesCall(shared) && declarators.length > 1) return undefined;
    while (this.continuesCall(shared)) shared++;

    const isWritten = (mark: Mark): boolean => !origins[mark.from]!.call;
    const keywords = marks
      .filter((mark) => mark.word.origin === "keyword" && mark.from < shared && isWritten(mark))
      .map(
        ({ from, to }) =>
          [spellPiece(pieces[from]!).replace(/^__(const|volatile|inline)(__)?$/, "$1"), this.span(from, to)] as const,
      );
    const storage = marks.find(
      (mark) => mark.word.storage !== NO_STORAGE && (mark.word.origin !== "keyword" || !isWritten(mark)),
    );
    const decorations = marks.filter(
      (mark) => mark !== storage && mark.word.origin !== "keyword" && mark.word.role !== "type",
    );
    return {
      specifiers: this.span(reading.specifiers, shared),
      keywords: new Map(keywords),
      linkage: linkage < 0 ? undefined : this.span(linkage, linkage + 2),
      storageMacro: storage && this.span(storage.from, storage.to),
      typeBody: this.typeBody(),
      decorations: decorations.map((mark) => this.decoration(mark)),
      declarators: declarators.map((_, index) => this.declarator(index, shared)),
    };
  }

  private continuesCall(index: number): boolean {
    const [before, own] = [this.origins[index - 1], this.origins[index]];
    return own?.call !== undefined && before?.start === own.start;
  }

  private span(from: number, to: number): Span {
    const start = this.origins[from]?.start ?? this.origins.at(-1)!.end;
    return { start, end: to > from ? this.origins[to - 1]!.end : start };
  }

  private typeBody(): TypeBody | undefined {
    const { tag, pieces, marks } = this.reading;
    if (!tag || tag.braces < 0) return undefined;
    let end = tag.braces + 1;
    for (const { from, to, word } of marks) {
      const isOfType =
        word.origin !== "keyword" && word.traits === 0 && word.storage === NO_STORAGE && word.qualifiers.length === 0;
      if (from === end && isOfType) end = to;
    }
    return {
      keyword: spellPiece(pieces[tag.keyword]!) as TypeBody["keyword"],
      tag: tag.name < 0 ? undefined : pieces.slice(tag.name, tag.nameEnd).map(spellPiece).join(""),
      span: this.span(tag.keyword, end),
      braces: this.span(tag.braces, tag.braces + 1),
    };
  }

  private decoration({ from, to, word }: Mark): Decoration {
    const { call } = this.origins[from]!;
    const isWholeCall = !this.continuesCall(from) && !this.continuesCall(to);
    return {
      ...this.span(from, to),
      word: call?.macro ?? spellPiece(this.reading.pieces[from]!),
      section: word.section,
      definitionOnly: word.definitionOnly && isWholeCall,
      unknown: word.origin === "unknown",
    };
  }

  private declarator(index: number, shared: number): DeclaratorAnatomy {
    const { reading, context } = this;
    const { parts, pieces } = reading;
    const declarator = reading.declarators[index]!;
    const [from, to] = declaratorRange(reading, index);
    const name = parts[declarator.name]!;
    const step = parts[declarator.steps[0] ?? -1];
    const list = step?.symbol === "L" ? step : undefined;
    const body = parts.at(-1)!.symbol === "{" ? parts.at(-1) : undefined;
    const last = parts[declarator.last]!;
    const isOpen = step?.symbol === "B" && step.to === step.from + 2 && !this.origins[step.from]!.call;
    const defaults = (list && context.cpp ? listItems(pieces, list.from, list.to - 1, true) : [])
      .map(([start, end]) => [defaultArgumentAt(pieces, start, end), end] as const)
      .filter(([equals, end]) => equals < end);
    return {
      span: this.span(Math.max(from, shared), body?.from ?? to),
      name: this.span(name.from, name.to),
      type: typeOf(reading, declarator, context),
      emptyBound: isOpen ? this.origins[step.from]!.end : undefined,
      initializer: last.symbol === "=" ? this.initializer(last) : undefined,
      parameters: list && this.span(list.from, list.to),
      defaultArguments: defaults.map(([equals, end]) => this.span(equals, end)),
      body: body && this.span(body.from, codeAt(pieces, body.to) === C.SEMICOLON ? body.to + 1 : body.to),
    };
  }

  private initializer({ from, to }: Part): DeclaratorAnatomy["initializer"] {
    const span = this.span(from, to);
    const code = codeAt(this.reading.pieces, from);
    const { call } = this.origins[from]!;
    if (call) return { style: "macro", span, value: call.value };
    if (code >= 0) return { style: "macro", span, value: to > from + 1 ? this.span(from + 2, to - 1) : span };
    if (code === C.EQUALS) return { style: "equals", span, value: this.span(from + 1, to) };
    return { style: code === C.BRACES ? "braces" : "parentheses", span, value: span };
  }
}
