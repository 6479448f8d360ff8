import * as C from "./codes.js";
import { declaredInBodies, mergeReadings, type Declared } from "./declared.js";
import { expandDeclarations } from "./expand.js";
import type { FileContext } from "./file-context.js";
import { idleArguments, PLACEHOLDER } from "./idle-arguments.js";
import { UnreadableText } from "./limits.js";
import { listItems } from "./lists.js";
import { isAttributeName, wordEnd, type Surroundings } from "./marks.js";
import { intern, lookUp, spell, type NameId } from "./names.js";
import { unpackedOutline } from "./outline.js";
import { spellPiece, type Piece } from "./pieces.js";
import type { Reading } from "./reader.js";
import { readSimpleStatement } from "./simple-statements.js";
import { splitStatements } from "./statements.js";
import { readAsWritten, type Understanding } from "./understand.js";
import { NO_STORAGE, STATIC_STORAGE, T } from "./words.js";

/** A run of a statement's pieces: one that stands for itself, or a macro's call. */
export interface Segment {
  readonly from: number;
  readonly to: number;
  readonly isCall: boolean;
}

/** A statement under one choice of definitions. Offsets are into `text`. */
export interface Variant {
  readonly text: string;
  readonly readings: readonly Reading[];
  readonly declared: readonly Declared[];
  /** Whether it is one declaration, all of whose names stand outside the macros. */
  readonly isPlain: boolean;
  segmentAt(offset: number): Segment;
}

/** What a statement declares. Each `at` is the index of a segment, and names may hold placeholders. */
interface Template {
  readonly form: "plain" | "macro";
  readonly declared: readonly Declared[];
  /** One for each that is declared. */
  readonly names: readonly Pattern[];
  /** Names that were pasted from placeholders, and would have been expanded if they were macros. */
  readonly pasted: readonly Pattern[];
}

/** A name as plain text and the numbers of placeholders, by turns. */
type Pattern = readonly string[];

const patternOf = (name: string): Pattern => name.split(PLACEHOLDER);

function filled(pattern: Pattern, names: readonly NameId[]): string {
  let text = pattern[0]!;
  for (let i = 1; i < pattern.length; i += 2) {
    const name = names[Number(pattern[i])];
    text += (name === undefined ? `$${pattern[i]}$` : spell(name)) + pattern[i + 1]!;
  }
  return text;
}

const TOKENS_PER_NAME = 8;
const IDLE = "$_$";

/** Understands a statement by expanding the macros at the indexes `calls`. */
export function expandStatement(
  pieces: readonly Piece[],
  calls: readonly number[],
  context: FileContext,
): Understanding | undefined {
  const segments = segmentsOf(pieces, calls, context);
  const place = (declared: Declared, name: NameId): Declared => ({
    ...declared,
    name,
    at: pieces[segments[declared.at]!.from]!.start,
  });
  if (!context.cpp) {
    // Calls that differ only in their names expand alike, and Linux has hundreds of thousands.
    const names: NameId[] = [];
    const spellings = spellWithPlaceholders(pieces, segments, names, context);
    const template = context.scope.remember(spellings.filter((spelling) => spelling !== "").join(" "), () =>
      templateOf(pieces, segments, spellings, context),
    );
    const pastesMacro = (name: Pattern): boolean => context.expands(lookUp(filled(name, names)) ?? C.NONE);
    // Which word is taken for a decoration depends on the names, and that matters for what others can link to.
    const isSettled = ({ traits, storage, role }: Declared): boolean =>
      !(traits & T["unknown-word"]) ||
      (template!.form === "macro" && (storage === STATIC_STORAGE || role === "declaration"));
    const isCertain = template?.declared.every(isSettled) && !template.pasted.some(pastesMacro);
    if (template && isCertain) {
      context.spent += template.declared.length * TOKENS_PER_NAME;
      return {
        form: template.form,
        declared: template.declared.map((each, i) => place(each, intern(filled(template.names[i]!, names)))),
      };
    }
  }
  const template = templateOf(pieces, segments, pieces.map(spellPiece), context);
  return template && { form: template.form, declared: template.declared.map((each) => place(each, each.name)) };
}

export function segmentsOf(pieces: readonly Piece[], calls: readonly number[], context: FileContext): Segment[] {
  const segments: Segment[] = [];
  for (let from = 0; from < pieces.length; from = segments.at(-1)!.to) {
    const isCall = calls.includes(from);
    segments.push({ from, to: isCall ? wordEnd(pieces, from, context.wordOf(pieces[from]!.code)!) : from + 1, isCall });
  }
  return segments;
}

function spellWithPlaceholders(
  pieces: readonly Piece[],
  segments: readonly Segment[],
  names: NameId[],
  context: FileContext,
): string[] {
  const spellings: string[] = [];
  const indexes = new Map<NameId, number>();
  for (const { from, to, isCall } of segments) {
    const items = to > from + 2 ? listItems(pieces, from + 1, to - 1, false) : [];
    const idle = items.length > 0 ? idleArguments(pieces[from]!.code, items.length, context) : 0;
    for (let i = from, item = 0; i < to; i++) {
      const piece = pieces[i]!;
      const { code } = piece;
      while (item < items.length && i >= items[item]![1]) item++;
      if (idle & (1 << item) && item < items.length && i >= items[item]![0])
        spellings.push(i === items[item]![0] ? IDLE : "");
      else if (code === C.STRING && isCall && i > from + 2) spellings.push('""');
      else if (!C.isName(code) || (isCall && i === from) || context.dialect.words.has(code) || isAttributeName(code))
        spellings.push(spellPiece(piece));
      else if (
        isCall
          ? context.expands(code)
          : context.wordOf(code)?.role === "decoration" || context.wordOf(code)?.role === "initializer"
      )
        spellings.push(spell(code));
      else {
        if (!indexes.has(code)) indexes.set(code, names.push(code) - 1);
        spellings.push(`$${indexes.get(code)}$`);
      }
    }
  }
  return spellings;
}

function templateOf(
  pieces: readonly Piece[],
  segments: readonly Segment[],
  spellings: readonly string[],
  context: FileContext,
): Template | undefined {
  const pasted = new Set<string>();
  const all = variantsOf(
    segments,
    spellings.map((spelling) => (spelling === "" ? [] : [spelling])),
    context,
    pasted,
  );
  const variants = all.filter((variant) => variant !== undefined);
  const incomplete = variants.length < all.length;
  if (variants.length === 0 || (incomplete && variants.every(({ declared }) => declared.length === 0)))
    return undefined;

  const form = variants.every(({ isPlain }) => isPlain) ? "plain" : "macro";
  const macro = pieces[segments.find(({ isCall }) => isCall)!.from]!.code;
  const readings = variants.map(({ declared, readings: [reading], segmentAt }) => {
    const keyword = reading?.marks.find(({ word }) => word.storage !== NO_STORAGE);
    const source = keyword && segmentAt(reading!.pieces[keyword.from]!.start);
    const storageMacro = form === "plain" && source?.isCall ? pieces[source.from]!.code : undefined;
    return declared.map((each) => ({
      ...each,
      at: segments.indexOf(segmentAt(each.at)),
      storageMacro: storageMacro ?? each.storageMacro,
    }));
  });
  const declared = mergeReadings(readings, macro, incomplete && form === "macro");
  const names = declared.map(({ name }) => patternOf(spell(name)));
  return { form, declared, names, pasted: [...pasted].map(patternOf) };
}

/**
 * The statement under each choice of definitions, or nothing for one that is not understood. `tokens` has those of
 * each piece. `pasted` is filled with the names that are pasted from placeholders.
 */
export function variantsOf(
  segments: readonly Segment[],
  tokens: readonly (readonly string[])[],
  context: FileContext,
  pasted?: Set<string>,
): (Variant | undefined)[] {
  const byText = new Map<string, Variant | undefined>();
  context.variants((definitionOf) => {
    const watched = (name: string): ReturnType<typeof definitionOf> => {
      if (!name.includes("$")) return definitionOf(name);
      if (!/^\$\d+\$$/.test(name)) pasted?.add(name);
      return undefined;
    };
    try {
      const starts: number[] = [];
      let text = "";
      for (const { from, to, isCall } of segments) {
        const written: string[] = [];
        for (let i = from; i < to; i++) for (const token of tokens[i]!) written.push(token);
        starts.push(text.length);
        text += `${(isCall ? expandDeclarations(written, watched) : written).join(" ")} `;
      }
      const segmentAt = (offset: number): Segment => segments[starts.findLastIndex((start) => start <= offset)]!;
      context.spent += text.length;
      if (!byText.has(text)) byText.set(text, readVariant(text, segmentAt, context));
    } catch (error) {
      if (!(error instanceof UnreadableText)) throw error;
      byText.set("", undefined);
    }
  });
  return [...byText.values()];
}

function readVariant(text: string, segmentAt: (offset: number) => Segment, file: FileContext): Variant | undefined {
  const { cpp, dialect } = file;
  const context: Surroundings = {
    cpp,
    dialect,
    seems: (name) => file.seems(name),
    wordOf(name) {
      const word = file.wordOf(name);
      return word?.role === "structure" || word?.role === "statement" ? undefined : word;
    },
  };
  const { pieces, groups } = unpackedOutline(text, "c");
  const readings: Reading[] = [];
  const declared: Declared[] = [];
  const stretches = splitStatements(pieces, { ...context, moveTo() {} });
  for (const {
    paths: [path],
  } of stretches) {
    const simple = readSimpleStatement(path!, context);
    const understood = simple ? { declared: simple, reading: undefined } : readAsWritten(path!, context);
    if (!understood) return undefined;
    if (understood.reading) readings.push(understood.reading);
    declared.push(...understood.declared, ...declaredInBodies(path!, groups, cpp));
  }
  const isPlain = stretches.length === 1 && declared.length > 0 && declared.every(({ at }) => !segmentAt(at).isCall);
  return { text, readings, declared, isPlain, segmentAt };
}
