import * as C from "./codes.js";
import { declaredBy, type Declared } from "./declared.js";
import type { FileContext } from "./file-context.js";
import { readListEntries } from "./list-entries.js";
import { expandStatement } from "./macro-statements.js";
import { markAt, type Surroundings } from "./marks.js";
import { spell, type NameId } from "./names.js";
import { callEnd, codeAt, groupEnd, GUESSED_END, type Piece } from "./pieces.js";
import { readByPosition, readExactly, type Reading } from "./reader.js";
import { readSimpleStatement } from "./simple-statements.js";
import { isShouted, suspicionOf } from "./suspicion.js";
import { T } from "./words.js";

/** What a statement was found to declare, leaving out the names inside its own type bodies. */
export interface Understanding {
  readonly form: "plain" | "macro";
  readonly declared: readonly Declared[];
  /** How it reads as it is written, if no macro had to be expanded. */
  readonly reading?: Reading;
  /** The indexes of the macros that were expanded. */
  readonly calls?: readonly number[];
  /** For entries of an X-macro list, their macro. */
  readonly listMacro?: NameId;
}

/** Understands one path through a statement, or doubts it. */
export function understand(pieces: readonly Piece[], context: FileContext): Understanding | undefined {
  if (pieces.some(({ code, detail }) => code === C.BRACES && detail & GUESSED_END)) return undefined;
  const simple = readSimpleStatement(pieces, context);
  if (simple) return { form: "plain", declared: simple };
  let calls = structuralMacros(pieces, context);
  if (calls.length === 0) return readAsWritten(pieces, context) ?? readListEntries(pieces, context);
  if (context.wordOf(pieces[calls[0]!]!.code)!.braces > 0) {
    // What lies between the two ends of a body declares nothing.
    calls = pieces.flatMap(({ code }, at) => (C.isName(code) && context.wordOf(code)?.braces ? [at] : []));
    const expanded = calls.length > 1 ? expandStatement(pieces, calls, context) : undefined;
    return expanded && { ...expanded, calls };
  }

  const exact = readExactly(pieces, context);
  if (exact) calls = calls.filter((at) => !staysAsName(exact, at, context));
  const expanded = calls.length > 0 ? expandStatement(pieces, calls, context) : undefined;
  // `bool READ(pin_t pin) {…}` is no K&R definition of `bool`, whatever some header makes of `READ`.
  const isImplausible =
    exact &&
    !(exact.traits & T["old-style"]) &&
    expanded?.declared.some(({ traits }) => traits & T["old-style"]) &&
    calls.some((at) => namesFunction(exact, at));
  if (expanded && !isImplausible) return { ...expanded, calls };
  // A definition that makes nonsense here is not the one in force, unless the file itself gives it.
  const isMeant = (at: number): boolean => {
    const { code } = pieces[at]!;
    if (exact && namesFunction(exact, at)) return false;
    return context.scope.isNear(code) || (codeAt(pieces, at + 1) === C.OPEN_PAREN && isShouted(spell(code)));
  };
  return calls.some(isMeant) ? undefined : readAsWritten(pieces, context);
}

export function readAsWritten(pieces: readonly Piece[], context: Surroundings): Understanding | undefined {
  const reading = readExactly(pieces, context) ?? readByPosition(pieces, context);
  if (reading) return { form: "plain", declared: declaredBy(reading, context), reading };
  return holdsOnlyDecorations(pieces, context) ? { form: "plain", declared: [] } : undefined;
}

/** As a call of a macro that expands to nothing does. */
function holdsOnlyDecorations(pieces: readonly Piece[], around: Surroundings): boolean {
  for (let i = 0; i < pieces.length && pieces[i]!.code !== C.SEMICOLON;) {
    const mark = markAt(pieces, i, around);
    if (!mark) return false;
    i = mark.to;
  }
  return true;
}

/** The index of each macro that shapes the declaration: not those in its lists, bounds and initializers. */
export function structuralMacros(pieces: readonly Piece[], around: Surroundings): number[] {
  const found: number[] = [];
  for (let i = 0; i < pieces.length;) {
    const { code } = pieces[i]!;
    if (code >= 0) {
      const word = C.isName(code) ? around.wordOf(code) : undefined;
      const isCalled = codeAt(pieces, i + 1) === C.OPEN_PAREN;
      const isStructural = word?.role === "structure" || word?.role === "statement";
      const isQualified = codeAt(pieces, i - 1) === C.SCOPE && !isShouted(spell(code));
      if (isStructural && !isQualified && (isCalled || word.takes === "nothing")) found.push(i);
      const takesGroup =
        word?.takes === "arguments" ||
        (C.isName(code) && codeAt(pieces, i + 2) !== C.STAR) ||
        C.keywordClass(code) >= C.TYPEOF;
      i = takesGroup ? callEnd(pieces, i) : i + 1;
    } else if (code === C.EQUALS) {
      while (i < pieces.length && pieces[i]!.code !== C.COMMA) i = groupEnd(pieces, i);
    } else if (code === C.COLON || code === C.SEMICOLON) break;
    else
      i =
        code === C.OPEN_BRACKET || (code === C.OPEN_PAREN && codeAt(pieces, i - 1) === C.CLOSE_PAREN)
          ? groupEnd(pieces, i)
          : i + 1;
  }
  return found;
}

/** Whether a word in the place of a declarator or tag is that name, whatever macro some other file makes of it. */
function staysAsName(reading: Reading, at: number, context: FileContext): boolean {
  const { pieces, parts, declarators, tag } = reading;
  const { code } = pieces[at]!;
  if (isShouted(spell(code))) return false;
  const declarator = declarators.find(({ name }) => parts[name]!.from === at);
  if (!declarator && tag?.name !== at) return false;
  if (context.wordOf(code)!.takes === "nothing") return !context.scope.isNear(code);
  return namesFunction(reading, at);
}

function namesFunction({ parts, declarators }: Reading, at: number): boolean {
  return declarators.some(({ name }) => parts[name]!.from === at && parts[name + 1]?.list === "parameters");
}

/** The word of a doubt whose `-D` would most likely settle it. */
export function likelyCulprit(pieces: readonly Piece[], around: Surroundings): NameId | undefined {
  let culprit: NameId | undefined;
  let highest = -Infinity;
  for (let i = 0; i < pieces.length && pieces[i]!.code !== C.EQUALS; i = groupEnd(pieces, i)) {
    const { code } = pieces[i]!;
    if (!C.isName(code) || markAt(pieces, i, around)) continue;
    const suspicion = suspicionOf(code, around);
    if (suspicion > highest) [culprit, highest] = [code, suspicion];
  }
  return culprit;
}
