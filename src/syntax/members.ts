import type { Member, Type, TypeBody } from "./anatomy.js";
import * as C from "./codes.js";
import { declaredBy } from "./declared.js";
import type { FileContext } from "./file-context.js";
import { UnreadableText } from "./limits.js";
import { spell } from "./names.js";
import { unpackedOutline } from "./outline.js";
import { codeAt, groupEnd, spellPiece, type Piece } from "./pieces.js";
import { readByPosition, readExactly } from "./reader.js";
import { readSimpleStatement } from "./simple-statements.js";
import { splitStatements } from "./statements.js";
import { tokenize } from "./tokens.js";
import { typeOf, withTypeMacrosExpanded } from "./types.js";
import { STATIC_STORAGE } from "./words.js";

/** Stands for a base class, an anonymous member, or something conditional or not understood. */
const unknownMember: Member = { name: "", type: undefined, isStatic: false };
const accessWords = C.wordSet("public private protected signals slots");
const FRIEND = C.wordSet("friend");

export function readMembers(text: string, { span, braces, tag }: TypeBody, context: FileContext): Member[] | undefined {
  try {
    const { pieces, arms, includes } = unpackedOutline(text.slice(braces.start + 1, braces.end - 1), "c");
    const isLabel = (i: number): boolean =>
      context.cpp && accessWords.has(codeAt(pieces, i)) && codeAt(pieces, i + 1) === C.COLON;
    const unlabelled = pieces.filter((_, i) => !isLabel(i) && !isLabel(i - 1));
    const { cpp, dialect } = context;
    const around = {
      cpp,
      dialect,
      wordOf: context.wordOf.bind(context),
      seems: context.seems.bind(context),
      moveTo() {},
    };
    const members = splitStatements(unlabelled, around).flatMap(({ paths }) => membersIn(paths[0]!, tag, context));
    const hasBase = tokenize(text, { start: span.start, end: braces.start }).some((token) => token.text === ":");
    return hasBase || arms.length > 0 || includes.length > 0 ? [unknownMember, ...members] : members;
  } catch (error) {
    if (error instanceof UnreadableText) return undefined;
    throw error;
  }
}

function membersIn(written: readonly Piece[], className: string | undefined, context: FileContext): Member[] {
  if (readSimpleStatement(written, context) || (context.cpp && FRIEND.has(written[0]!.code))) return [];
  const open = written.findIndex(({ code }) => code === C.OPEN_PAREN);
  if (context.cpp && open > 0 && spellPiece(written[open - 1]!) === className && codeAt(written, open + 1) !== C.STAR) {
    return [
      { name: codeAt(written, open - 2) === C.TILDE ? `~${className}` : className, type: undefined, isStatic: false },
    ];
  }
  const pieces = withTypeMacrosExpanded(withoutWidths(written), context);
  const reading = readExactly(pieces, context) ?? readByPosition(pieces, context);
  if (!reading) return [unknownMember];
  const { tag, declarators } = reading;
  if (declarators.length === 0)
    return tag && tag.name < 0 && pieces[tag.keyword]!.code !== C.ENUM ? [unknownMember] : [];
  return declaredBy(reading, context)
    .filter(({ kind }) => kind !== "tag")
    .flatMap(({ kind, name, storage }, i) => {
      if (kind === "typedef") return [];
      const isUnnamedRecord = tag !== undefined && tag.name < 0 && pieces[tag.keyword]!.code !== C.ENUM;
      const type: Type | undefined = isUnnamedRecord ? undefined : typeOf(reading, declarators[i], context);
      return [{ name: spell(name), type, isStatic: storage === STATIC_STORAGE }];
    });
}

/** Drops the widths of bit-fields, and the `= 0` of a pure virtual function. */
function withoutWidths(pieces: readonly Piece[]): readonly Piece[] {
  const kept: Piece[] = [];
  const isVirtual = pieces.some((piece) => spellPiece(piece) === "virtual");
  const hasBody = pieces.some(({ code }) => code === C.BRACES);
  for (let i = 0; i < pieces.length;) {
    const { code } = pieces[i]!;
    if ((code === C.COLON && !hasBody) || (code === C.EQUALS && isVirtual && codeAt(pieces, i + 1) === C.NUMBER)) {
      while (i < pieces.length && codeAt(pieces, i) !== C.COMMA && codeAt(pieces, i) !== C.SEMICOLON)
        i = groupEnd(pieces, i);
    } else for (const end = groupEnd(pieces, i); i < end; i++) kept.push(pieces[i]!);
  }
  return kept.length > 0 ? kept : pieces;
}
