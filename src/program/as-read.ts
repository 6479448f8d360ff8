// A statement with `EXTERN`, `INIT(…)` or a switch's `#if` in it, as one translation unit reads it.
import { lineStart, nextLineStart } from "../source/lines.js";
import type { Arm, Conditional, Macro, Span } from "../syntax/facts.js";
import { type Token, tokenize } from "../syntax/tokens.js";
import { decline } from "./declined.js";
import { mayExpandTo } from "./definers.js";
import { type CodeFile, type Declaration, type Place, textOf } from "./file.js";
import { isExternMacro, isInitMacro, namesOf } from "./idioms.js";
import { always, and, compatible, implies, never, not } from "./logic.js";
import type { Program } from "./program.js";
import { baseCondition } from "./reach.js";
import { isSwitch, readingOfHeader } from "./switches.js";
import { declaratorOf } from "./symbols.js";
import { meaningOf } from "./view.js";

/** How macros and a switch's arms are to be taken. Nothing stands for "it depends on the configuration". */
export interface Reader {
  macro(name: string): Macro | undefined;
  takes(arm: Arm): boolean | undefined;
}

/** The reader that a translation unit is at a place. */
export function readerAt(program: Program, unit: CodeFile, place: Place): Reader {
  const reading = readingOfHeader(program, unit, place.file, "off");
  const read = reading.reads(place.file, undefined);
  const given = and(read === never ? always : read, baseCondition(program, unit));
  return {
    macro(name) {
      const inForce: Macro[] = [];
      let open = given;
      for (const { macro, when } of reading.history(name, place).toReversed()) {
        if (compatible(open, when) && macro.body) inForce.push(macro);
        open = and(open, not(when));
      }
      if (open !== never) inForce.push(...program.macros(name).filter(({ path }) => path === ""));
      if (inForce.length === 0) return declaring(program).macro(name);
      return new Set(inForce.map(meaningOf)).size === 1 ? inForce[0] : undefined;
    },
    takes(arm) {
      const taken = reading.chooses(place.file, arm);
      return !compatible(given, taken) ? false : implies(given, taken) ? true : undefined;
    },
  };
}

const isExtern = (program: Program, { body = [] }: Macro): boolean =>
  body.some((token) => token === "extern" || mayExpandTo(program, token, "extern"));

function ideal(program: Program, file: CodeFile | undefined, defines: boolean): Reader {
  return {
    macro(name) {
      const all = program.macros(name).filter(({ body }) => body);
      const near = all.some(({ path }) => path === file?.path) ? all.filter(({ path }) => path === file!.path) : all;
      const declares = (macro: Macro): boolean =>
        mayExpandTo(program, name, "extern") ? isExtern(program, macro) : macro.body!.length === 0;
      const fitting = near.filter((macro) => declares(macro) !== defines);
      const options = fitting.length > 0 ? fitting : near;
      return !file || new Set(options.map(meaningOf)).size === 1 ? options[0] : undefined;
    },
    takes(arm) {
      const words = tokenize(file?.text ?? "", arm).map(({ text }) => text);
      return (words.includes("=") || (words.length > 0 && !words.includes("extern") && words[0] !== ";")) === defines;
    },
  };
}

/** The reader that gets a file's declarations. */
export const declaring = (program: Program, file?: CodeFile): Reader => ideal(program, file, false);

/** The reader that gets its definitions. */
export const defining = (program: Program, file: CodeFile): Reader => ideal(program, file, true);

const unclear = (name: string): never =>
  decline(`what ${name} stands for depends on the configuration`, "Make this change by hand.");

/** The arguments of the call whose `(` is at an index, and the index of its `)`. */
function argumentsAt(text: string, tokens: readonly Token[], open: number): { values: string[]; close: number } {
  const values: string[] = [];
  let [depth, from] = [0, tokens[open]!.end];
  for (let i = open; i < tokens.length; i++) {
    const token = tokens[i]!;
    depth += Number(token.text === "(") - Number(token.text === ")");
    if (depth > 1 || (depth === 1 && token.text !== ",")) continue;
    values.push(text.slice(from, token.start));
    from = token.end;
    if (depth === 0) return { values, close: i };
  }
  return decline("a macro's arguments are not understood", "Make this change by hand.");
}

/** A macro's replacement, spaced as its definition and its arguments are. */
function substituted(program: Program, macro: Macro, values: readonly string[]): string {
  const { name, parameters = [], variadic, body = [] } = macro;
  if (body.includes("#") || body.includes("##")) decline(`${name} pastes or quotes`, "Make this change by hand.");
  const home = program.file(macro.path);
  const text = home ? textOf(home, macro).slice(1).replace(/\s*\\\r?\n\s*/g, " ") : body.join(" "); // prettier-ignore
  const all = tokenize(text).filter(({ kind }) => kind !== "comment");
  const tokens = all.slice(all.length - body.length);
  const valueOf = (index: number): string =>
    (variadic && index === parameters.length - 1 ? values.slice(index).join(",") : (values[index] ?? ""))
      .trimStart()
      .replace(/(\/\/.*\r?\n)?\s*$/, "$1");
  return tokens
    .map(({ text: word, start }, i) => {
      const space = i > 0 && start > tokens[i - 1]!.end ? " " : "";
      return space + (parameters.includes(word) ? valueOf(parameters.indexOf(word)) : word);
    })
    .join("");
}

/** Some text with the idiom's macros expanded, and no others. */
export function expanded(program: Program, text: string, reader: Reader, also?: string, depth = 0): string {
  const tokens = tokenize(text);
  let [result, done] = ["", 0];
  for (let i = 0; i < tokens.length; i++) {
    const { kind, text: name, start } = tokens[i]!;
    if (kind !== "identifier" || !program.isMacro(name) || name === "extern" || depth > 4) continue;
    if (name !== also && !isExternMacro(program, name) && !isInitMacro(program, name)) continue;
    const macro = reader.macro(name) ?? unclear(name);
    if (macro.parameters && tokens[i + 1]?.text !== "(") continue;
    const call = macro.parameters ? argumentsAt(text, tokens, i + 1) : { values: [], close: i };
    const replacement = expanded(program, substituted(program, macro, call.values), reader, undefined, depth + 1);
    const before = result + text.slice(done, start);
    done = tokens[(i = call.close)]!.end;
    if (replacement || /\/\/.*\s*$/.test(before)) result = before + replacement;
    else if (/^\s*([,;]|$)/.test(text.slice(done))) result = before.trimEnd();
    else [result, done] = [before, done + /^[ \t]*/.exec(text.slice(done))![0].length];
  }
  return result + text.slice(done);
}

/** The macro that gives a variable its initializer. */
export function initMacroOf(variable: Declaration): string | undefined {
  const initializer = declaratorOf(variable)?.initializer;
  return initializer?.style === "macro" ? /^\w+/.exec(textOf(variable.file, initializer.span))?.[0] : undefined;
}

/** The conditionals of a switch that hold a part of a statement. */
function switchesInside(program: Program, { file, statement }: Declaration): Conditional[] {
  if (statement.form !== "split") return [];
  const isInside = ({ start }: Span): boolean => statement.start < start && start < statement.end;
  const isOwn = (name: string): boolean => isSwitch(program, name) || !program.isMacro(name);
  return [...new Set(file.facts.arms.map(({ conditional }) => conditional))].filter(
    (conditional) =>
      isInside(conditional.endif) &&
      namesOf(conditional).every(isOwn) &&
      conditional.arms.some((arm) => /^(=|extern)$/.test(tokenize(file.text, arm)[0]?.text ?? "")),
  );
}

/** A statement, with any switch's conditional that it starts in. */
export function extentOf(program: Program, declaration: Declaration): Span {
  const { start, end } = declaration.statement;
  return { start: Math.min(start, switchesInside(program, declaration)[0]?.arms[0]!.directive.start ?? start), end };
}

/** A statement as a reader has it. */
export function asRead(program: Program, declaration: Declaration, reader: Reader): string {
  const { file } = declaration;
  const { start, end } = extentOf(program, declaration);
  const pieces: string[] = [];
  let done = start;
  for (const conditional of switchesInside(program, declaration)) {
    const from = conditional.arms[0]!.directive.start;
    if (from < done) continue;
    const taken = conditional.arms.find((arm) => reader.takes(arm) ?? unclear(namesOf(conditional).join(" and ")));
    pieces.push(file.text.slice(done, Math.max(done, lineStart(file.text, from))), taken ? textOf(file, taken) : "");
    done = nextLineStart(file.text, conditional.endif.end);
  }
  pieces.push(file.text.slice(done, end));
  const text = pieces
    .map((piece) => piece.trim())
    .filter(Boolean)
    .reduce((before, piece) => before + (/(\/\/|#).*$/.test(before) ? "\n" : piece[0] === ";" ? "" : " ") + piece);
  return expanded(program, text, reader, initMacroOf(declaration));
}

/** Whether a variable's statement, as a reader has it, takes storage. */
export function takesStorage(text: string): boolean {
  let depth = 0;
  const outer = tokenize(text).filter(({ text: word }) => {
    depth += Number("([{".includes(word)) - Number(")]}".includes(word));
    return depth === 0;
  });
  return outer.some(({ text: word }) => word === "=") || !outer.some(({ text: word }) => word === "extern");
}
