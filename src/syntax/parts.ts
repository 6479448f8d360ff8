import * as C from "./codes.js";
import { anglesEnd, constraintEnd, functionSuffixEnd, qualifiedNameEnd } from "./cpp-names.js";
import type { ShapeSymbol } from "./grammar.js";
import { limits } from "./limits.js";
import { classifyList, isIdentifierList, type ListKind } from "./lists.js";
import { markAt, startsAttributeList, wordEnd, type Mark, type Surroundings } from "./marks.js";
import { intern } from "./names.js";
import { callEnd, codeAt, groupEnd, isTypeBody, spellPiece, type Piece } from "./pieces.js";
import { suspicionOf } from "./suspicion.js";
import { isTagWord } from "./type-bodies.js";
import { T, unknownWord } from "./words.js";

/** A run of pieces that the grammar sees as one symbol. */
export interface Part {
  readonly symbol: ShapeSymbol;
  readonly from: number;
  readonly to: number;
  /** For parentheses after a name, what they hold. */
  readonly list: ListKind | undefined;
}

/** A struct, union, enum or class specifier. Each number is an index of a piece, or -1. */
export interface Tag {
  readonly keyword: number;
  readonly name: number;
  readonly nameEnd: number;
  readonly braces: number;
}

/** A statement divided into what the grammar is shown and what it is not. */
export interface Division {
  readonly pieces: readonly Piece[];
  parts: Part[];
  marks: Mark[];
  /** The index of each keyword of a basic type. */
  readonly basics: number[];
  tag: Tag | undefined;
  /** Where the specifiers start. */
  specifiers: number;
  /** The index of the `extern` of `extern "C"`, or -1. */
  linkage: number;
  /** What the statement's head says of all its declarators. */
  traits: number;
}

const ATOMIC = intern("_Atomic");
const FINAL = intern("final");
const specialBodies = C.wordSet("default delete");

/** Divides a declaration, or gives nothing if it has a piece that none can. The piece at `literal` is only a name. */
export function divide(pieces: readonly Piece[], around: Surroundings, literal = -1): Division | undefined {
  const division: Division = {
    pieces,
    parts: [],
    marks: [],
    basics: [],
    tag: undefined,
    specifiers: 0,
    linkage: -1,
    traits: 0,
  };
  const { parts, marks } = division;
  const end = codeAt(pieces, pieces.length - 1) === C.SEMICOLON ? pieces.length - 1 : pieces.length;
  let i = readHead(division, around);
  const add = (symbol: ShapeSymbol, to: number, list?: ListKind): void => {
    parts.push({ symbol, from: i, to, list });
    i = to;
  };
  let hasType = false;
  while (i < end) {
    if (i < 0 || parts.length > limits.declarationParts) return undefined;
    const { code } = pieces[i]!;
    const last = parts.length > 0 ? parts[parts.length - 1] : undefined;
    if (last?.symbol === "L") {
      const suffixEnd = around.cpp ? functionSuffixEnd(pieces, i) : i;
      if (suffixEnd > i) {
        parts[parts.length - 1] = { ...last, list: "parameters" };
        i = suffixEnd;
        continue;
      }
      if (startsBody(pieces, i, last, around)) {
        if (!around.cpp && code !== C.BRACES) division.traits |= T["old-style"];
        add("{", end);
        continue;
      }
    }
    const kind = C.keywordClass(code);
    const isTypeCall = kind === C.TYPEOF || (code === ATOMIC && codeAt(pieces, i + 1) === C.OPEN_PAREN);
    if (
      kind === C.BASIC_TYPE ||
      (code === C.AUTO && around.cpp) ||
      (kind === 0 && code >= 0 && isVendorType(division, i, around))
    ) {
      division.basics.push(i);
      if (hasType) i++;
      else add("t", i + 1);
      hasType = true;
    } else if (isTypeCall) {
      const to = callEnd(pieces, i);
      add("t", codeAt(pieces, to) === C.SCOPE ? qualifiedNameEnd(pieces, to) : to);
    } else if (kind === C.TAG || (around.cpp && isTagWord(code, codeAt(pieces, i + 1)))) {
      add("t", readTag(division, i, around));
    } else {
      const mark = i === literal ? undefined : markAt(pieces, i, around);
      if (mark) {
        marks.push(mark);
        i = mark.to;
      } else if (C.isName(code) || (around.cpp && (code === C.SCOPE || code === C.TILDE))) {
        const word = code < 0 || i === literal ? undefined : around.wordOf(code);
        const to = around.cpp ? qualifiedNameEnd(pieces, i) : i + 1;
        if (word?.role === "initializer" && parts.length > 1) add("=", wordEnd(pieces, i, word));
        else if (codeAt(pieces, to - 1) === C.SCOPE && codeAt(pieces, to) === C.STAR) add("*", to + 1);
        else add("a", to);
      } else if (code === C.STAR) add("*", i + 1);
      else if (around.cpp && (code === C.AMPERSAND || code === C.AND)) add("&", i + 1);
      else if (code === C.COMMA) add(",", i + 1);
      else if (code === C.CLOSE_PAREN) add(")", i + 1);
      else if (code === C.OPEN_BRACKET) add("B", groupEnd(pieces, i));
      else if (code === C.EQUALS) add("=", initializerEnd(pieces, i, end, around.cpp));
      else if (code === C.BRACES) add(around.cpp && !parts.some((part) => part.symbol === "L") ? "=" : "{", i + 1);
      else if (code === C.ELLIPSIS && around.cpp) i++;
      else if (code !== C.OPEN_PAREN) return undefined;
      else if (groupsDeclarator(pieces, i, parts)) add("(", i + 1);
      else {
        const to = groupEnd(pieces, i);
        const isDefinition = codeAt(pieces, pieces.length - 1) === C.BRACES && end > to;
        const list = last?.symbol === ")" && parts.length > 3 ? "parameters" : classifyList(pieces, i, to - 1, around);
        add(
          list === "values" && around.cpp && !isDefinition ? "=" : "L",
          to,
          list === "values" && around.cpp && isDefinition ? "names" : list,
        );
      }
    }
  }
  return division;
}

/** Reads `template <…>`, `extern "C"` and leading attribute lists. */
function readHead(division: Division, around: Surroundings): number {
  const { pieces } = division;
  for (let i = 0; ;) {
    const code = codeAt(pieces, i);
    if (code === C.TEMPLATE && codeAt(pieces, i + 1) === C.LESS) {
      const end = anglesEnd(pieces, i + 1);
      if (end < 0) return -1;
      division.traits |= end === i + 3 ? T.specialization : T.template;
      i = constraintEnd(pieces, end);
    } else if (code === C.EXTERN && codeAt(pieces, i + 1) === C.STRING) {
      division.linkage = i;
      if (spellPiece(pieces[i + 1]!) === '"C"') division.traits |= T["c-linkage"];
      i += 2;
    } else if (startsAttributeList(pieces, i)) {
      division.marks.push(markAt(pieces, i, around)!);
      i = groupEnd(pieces, i);
    } else return (division.specifiers = i);
  }
}

function isVendorType({ pieces, marks }: Division, at: number, around: Surroundings): boolean {
  const word = around.dialect.words.get(pieces[at]!.code);
  if (word?.role !== "type" || word.positional) return false;
  marks.push({ from: at, to: at + 1, word });
  return true;
}

/** Whether what follows a parameter list, up to the end of the statement, is a function's body. */
function startsBody(pieces: readonly Piece[], at: number, list: Part, around: Surroundings): boolean {
  const code = codeAt(pieces, at);
  if (code === C.BRACES) return at >= pieces.length - 1;
  if (around.cpp)
    return code === C.COLON || code === C.TRY || (code === C.EQUALS && specialBodies.has(codeAt(pieces, at + 1)));
  const endsOldStyle =
    codeAt(pieces, pieces.length - 1) === C.BRACES && codeAt(pieces, pieces.length - 2) === C.SEMICOLON;
  return endsOldStyle && code >= 0 && isIdentifierList(pieces, list.from, list.to - 1);
}

function initializerEnd(pieces: readonly Piece[], equals: number, end: number, cpp: boolean): number {
  let i = equals + 1;
  while (i < end && pieces[i]!.code !== C.COMMA) {
    // No expression has these outside brackets, so the declaration has run into the next.
    const { code } = pieces[i]!;
    if (code === C.STATIC || code === C.EXTERN || code === C.TYPEDEF) return -1;
    if (!cpp && (C.keywordClass(code) === C.BASIC_TYPE || C.keywordClass(code) === C.TAG)) return -1;
    i = cpp && C.isName(pieces[i]!.code) ? qualifiedNameEnd(pieces, i) : groupEnd(pieces, i);
  }
  return Math.min(i, end);
}

/** Whether a `(` groups a declarator, as in `(*hook)(int)`, and does not start a list. */
function groupsDeclarator(pieces: readonly Piece[], open: number, parts: readonly Part[]): boolean {
  const before = parts.at(-1)?.symbol;
  const inside = codeAt(pieces, open + 1);
  if (before === ")" || before === "L" || before === "B" || inside === C.CLOSE_PAREN) return false;
  const kind = C.keywordClass(inside);
  if (before !== "a") return kind === 0 || kind === C.ATTRIBUTE;
  const close = groupEnd(pieces, open);
  const after = codeAt(pieces, close);
  const hasSuffix = after === C.OPEN_PAREN || (after === C.OPEN_BRACKET && !startsAttributeList(pieces, close));
  if (C.isPointerOperator(inside)) return hasSuffix || parts.length === 1;
  return hasSuffix && (kind === 0 || kind === C.ATTRIBUTE);
}

/** Reads a tag's specifier, and returns the index after it. */
function readTag(division: Division, keyword: number, around: Surroundings): number {
  const { pieces, marks } = division;
  const second = codeAt(pieces, keyword + 1);
  const scoped = pieces[keyword]!.code === C.ENUM && (second === C.STRUCT || (second === C.CLASS && around.cpp));
  const words: [number, number][] = [];
  const found: Mark[] = [];
  let i = keyword + (scoped ? 2 : 1);
  while (i < pieces.length && words.length < 4) {
    const code = codeAt(pieces, i);
    const mark = C.keywordClass(code) === C.SPECIFIER ? undefined : markAt(pieces, i, around);
    if (!mark && !C.isName(code) && code !== C.SCOPE) break;
    const isCall = words.length === 0 && codeAt(pieces, i + 1) === C.OPEN_PAREN && codeAt(pieces, i + 2) !== C.STAR;
    const to = mark?.to ?? (isCall ? callEnd(pieces, i) : around.cpp ? qualifiedNameEnd(pieces, i) : i + 1);
    if (mark || isCall) found.push(mark ?? { from: i, to, word: unknownWord });
    else if (code !== FINAL || words.length === 0) words.push([i, to]);
    i = to;
  }
  const hasBase = codeAt(pieces, i) === C.COLON && (around.cpp || pieces[keyword]!.code === C.ENUM);
  if (hasBase) while (i < pieces.length && !isTypeBody(pieces[i]) && codeAt(pieces, i) !== C.SEMICOLON) i++;
  const hasBody = isTypeBody(pieces[i]);
  const isForwardClass = pieces[keyword]!.code === C.CLASS && codeAt(pieces, i) === C.SEMICOLON;
  if (!hasBody && !hasBase && !isForwardClass) {
    // A word that some macro also defines is the tag if there is no other.
    const [name, nameEnd] = words[0] ?? [keyword + 1, Math.min(keyword + 2, pieces.length)];
    marks.push(...found.filter((mark) => mark.to <= name));
    division.tag = { keyword, name: codeAt(pieces, name) < 0 && !around.cpp ? -1 : name, nameEnd, braces: -1 };
    return nameEnd;
  }
  const suspicion = ([from]: [number, number]): number =>
    pieces[from]!.code < 0 ? 0 : suspicionOf(pieces[from]!.code, around);
  const tag = words.reduce<[number, number] | undefined>(
    (best, each) => (best && suspicion(best) < suspicion(each) ? best : each),
    undefined,
  );
  for (const [from, to] of words) if (from !== tag![0]) found.push({ from, to, word: unknownWord });
  marks.push(...found);
  division.tag = { keyword, name: tag?.[0] ?? -1, nameEnd: tag?.[1] ?? -1, braces: hasBody ? i : -1 };
  return hasBody ? i + 1 : i;
}
