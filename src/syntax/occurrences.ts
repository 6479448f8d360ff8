import type { Occurrence } from "./anatomy.js";
import { readCode, type LiveCode } from "./code.js";
import * as C from "./codes.js";
import { MACRO_ROW, macrosBefore, UNDEFINES } from "./directives.js";
import type { FileFacts, Span, Statement } from "./facts.js";
import { CONSTANT, FREE, FreeNames, STATIC_INITIALIZER, UNEVALUATED } from "./free-names.js";
import type { SyntaxInput } from "./input.js";
import { UnreadableText } from "./limits.js";
import { cNamesOf } from "./mentions.js";
import { lookUp, spell, type NameId } from "./names.js";
import { type Operand, operandAt, parentsOf } from "./operands.js";
import { Recent } from "./recent.js";
import { namesNoObject, operandEnd } from "./scopes.js";
import { firstAtOrAfter } from "./search.js";

export interface StaticLocal extends Span {
  readonly name: string;
  readonly isConst: boolean;
}

const walked = new Recent<FileFacts, FreeNames>(4_000_000, ({ flags }) => flags.length + 500);
const walk = (input: SyntaxInput, facts: FileFacts): FreeNames => walked.get(facts, () => new FreeNames(input, facts));

function mentionedId({ mentions }: FileFacts, name: string): NameId | undefined {
  const id = lookUp(name) ?? C.NONE;
  return mentions[firstAtOrAfter(mentions.length, (i) => mentions[i]!, id)] === id ? id : undefined;
}

/** Where a file uses a file-scope name, in order. Its declarations, and locals and members that share it, are left out. */
export function occurrences(input: SyntaxInput, facts: FileFacts, name: string): Occurrence[] {
  const id = mentionedId(facts, name);
  if (id === undefined) return [];
  const names = walk(input, facts);
  return [...inCode(names, id), ...inMacros(names, id), ...inAssembly(names, name)].sort((a, b) => a.start - b.start);
}

/** The stretches in which a parameter or a local has a name. */
export function shadows(input: SyntaxInput, facts: FileFacts, name: string): Span[] {
  const id = mentionedId(facts, name);
  if (id === undefined) return [];
  const { locals, live } = walk(input, facts);
  const { code, start, end } = live.tokens;
  return locals.flatMap((at, i) =>
    i % 2 === 0 && code[at] === id ? [{ start: start[at]!, end: end[locals[i + 1]!]! }] : [],
  );
}

/** The `static` variables inside a statement's bodies. Each span is a name's. */
export function staticLocals(input: SyntaxInput, facts: FileFacts, statement: Statement): StaticLocal[] {
  const { statics, live } = walk(input, facts);
  const { code, start, end } = live.tokens;
  return statics
    .flatMap(({ names, constant }) =>
      names.map((at, i) => ({ name: spell(code[at]!), start: start[at]!, end: end[at]!, isConst: constant[i]! })),
    )
    .filter((local) => local.start >= statement.start && local.end <= statement.end);
}

function* tokensNamed({ tokens: { code, count } }: LiveCode, id: NameId): Iterable<number> {
  const used = code.subarray(0, count);
  for (let at = used.indexOf(id); at >= 0; at = used.indexOf(id, at + 1)) yield at;
}

function* inCode(names: FreeNames, id: NameId): Iterable<Occurrence> {
  const { start, end } = names.live.tokens;
  for (const at of tokensNamed(names.live, id)) {
    const flags = names.flags[at]!;
    if (!(flags & FREE)) continue;
    const statement = names.statementAt(start[at]!);
    const operand = operandAt(names, at);
    const known = flags & CONSTANT ? "constant" : flags & STATIC_INITIALIZER ? "static-initializer" : "code";
    const context = statement?.form === "doubt" || statement?.unknownWord ? "doubt" : known;
    const access = flags & UNEVALUATED ? "unevaluated" : operand.access;
    yield { ...operand, start: start[at]!, end: end[at]!, access, context, statement, macro: undefined };
  }
}

/** The `#define` around an offset. */
function macroAt({ live }: FreeNames, offset: number): (Span & { name: string }) | undefined {
  const rows = live.directives.macros;
  const row = (macrosBefore(rows, offset + 1) - 1) * MACRO_ROW;
  if (row < 0 || offset >= rows[row + 2]! || rows[row + 4]! & UNDEFINES) return undefined;
  return { name: spell(rows[row]!), start: rows[row + 1]!, end: rows[row + 2]! };
}

function* inMacros(names: FreeNames, id: NameId): Iterable<Occurrence> {
  const rows = names.live.directives.macros;
  if (rows.length === 0) return;
  // Most macros stand at the top.
  const text = names.text.slice(0, rows[rows.length - MACRO_ROW + 2]);
  const name = spell(id);
  for (let offset = text.indexOf(name); offset >= 0; offset = text.indexOf(name, offset + name.length)) {
    const macro = macroAt(names, offset);
    if (!macro) continue;
    try {
      yield* inMacro(names, macro, id);
    } catch (error) {
      if (!(error instanceof UnreadableText)) throw error;
      yield unexplained(names, offset, name);
    }
    offset = macro.end - name.length;
  }
}

function inMacro(names: FreeNames, macro: Span & { name: string }, id: NameId): Occurrence[] {
  // Without its `#`, the line reads as code: `define`, the name, any parameters, and the body.
  const base = macro.start + 1;
  const text = names.text.slice(base, macro.end);
  const live = readCode(text, "c");
  const { code, start, end } = live.tokens;
  const body = code[2] === C.OPEN_PAREN && start[2] === end[1] ? Math.max(live.partner[2]!, 2) + 1 : 2;
  if (code.subarray(2, body).includes(id)) return [];
  code.fill(C.SEMICOLON, 0, body);
  const shifted = (span: Span): Span => ({ start: span.start + base, end: span.end + base });
  return operandsNamed(live, text, names.cpp, id).map((found) => ({
    ...found,
    ...shifted(found),
    operand: shifted(found.operand),
    context: "macro-body",
    statement: undefined,
    macro: macro.name,
  }));
}

function operandsNamed(live: LiveCode, text: string, cpp: boolean, id: NameId): (Operand & Span)[] {
  const { code, start, end, count } = live.tokens;
  const within = { live, text, parent: parentsOf(live), cpp };
  const unevaluated = new Uint8Array(count);
  for (let i = 0; i < count; i++) {
    const kind = C.keywordClass(code[i]!);
    if (kind === C.SIZEOF || kind === C.TYPEOF) unevaluated.fill(1, i, operandEnd(live, i + 1));
  }
  return [...tokensNamed(live, id)]
    .filter((at) => !namesNoObject(code[at - 1]!) && code[at - 1] !== C.PASTE && code[at + 1] !== C.PASTE)
    .map((at) => {
      const found = operandAt(within, at);
      return { ...found, start: start[at]!, end: end[at]!, access: unevaluated[at] ? "unevaluated" : found.access };
    });
}

/** What a piece of code, such as a macro's expansion, does with a name. Throws UnreadableText past the limits. */
export const operandsIn = (text: string, name: string, cpp: boolean): (Operand & Span)[] =>
  operandsNamed(readCode(text, "c"), text, cpp, lookUp(name) ?? C.NONE);

function* inAssembly(names: FreeNames, name: string): Iterable<Occurrence> {
  for (const { start, end } of names.live.directives.assembly) {
    const code = names.text.slice(start, end).replace(/\\[nt]/g, "  ");
    for (const { 0: word, index } of code.matchAll(/(?<!\w)[A-Za-z_]\w*/g)) {
      if (cNamesOf(word).includes(name)) yield unexplained(names, start + index + word.length - name.length, name);
    }
  }
}

/** A name in text that is not C, where anything may be done with it. */
function unexplained(names: FreeNames, start: number, name: string): Occurrence {
  const span = { start, end: start + name.length };
  const macro = macroAt(names, start)?.name;
  const statement = macro === undefined ? names.statementAt(start) : undefined;
  return {
    ...span,
    access: "address",
    path: [],
    operand: span,
    dereferences: 0,
    calls: [],
    context: "doubt",
    statement,
    macro,
  };
}
