import * as C from "./codes.js";
import { expandDeclarations, startsWord } from "./expand.js";
import type { Macro } from "./facts.js";
import type { FileContext } from "./file-context.js";
import { UnreadableText } from "./limits.js";
import { markAt, type Surroundings } from "./marks.js";
import { intern } from "./names.js";
import type { Piece } from "./pieces.js";
import * as W from "./words.js";

/** What a macro is to a declaration, by all its definitions. Nothing if it is just another name or a value. */
export function macroWord(definitions: readonly Macro[], context: FileContext): W.Word | undefined {
  if (definitions.length === 0) return undefined;
  const takes = definitions.some((macro) => macro.parameters) ? "arguments" : "nothing";
  const as = (role: W.Word["role"], more: Partial<W.Word> = {}): W.Word =>
    W.word({ role, takes, origin: "macro", ...more });
  let bodies: string[][];
  try {
    bodies = definitions.flatMap((macro) => expansionsOf(macro, context));
  } catch (error) {
    if (error instanceof UnreadableText) return as("structure");
    throw error;
  }

  const opener = bodies.find(
    (body) => body.at(-1) === "{" && /^(extern|namespace|inline)$/.test(body[0]!) && !body.includes("("),
  );
  if (opener) return as("opener", { opens: opener.slice(0, -1) });
  if (bodies.some((body) => body[0] === "}" && body.every((token) => token === "}" || token === ";"))) {
    return as("closer", {
      braces: -1,
      opens: bodies.find((body) => body[0] === "}")!.filter((token) => token === "}"),
    });
  }
  const braces = bodies.map(netBraces).find((net) => net !== 0);
  if (braces !== undefined) return as("structure", { braces: Math.sign(braces) });
  const solid = bodies.filter((body) => body.length > 0);
  if (solid.length > 0 && solid.every((body) => body[0] === "="))
    return as("initializer", { empty: solid.length < bodies.length });

  const words = bodies.map((body) => decorationIn(body, definitions[0]!.name, context));
  if (
    words.every((word) => word !== undefined) &&
    definitions.every((macro) => !macro.parameters === (takes === "nothing"))
  ) {
    return W.combine(words, {
      takes,
      origin: "macro",
      storage: storageBetween(words, context),
      empty: solid.length === 0,
    });
  }
  if (takes === "nothing" && solid.length === bodies.length && bodies.every((body) => body.length === 1)) {
    const names = bodies.map(([token]) => (startsWord(token!) ? intern(token!) : C.NONE));
    const isCall = (name: number): boolean =>
      context.scope.definitions(name).some((macro) => macro.parameters) ||
      context.dialect.words.get(name)?.takes === "arguments";
    if (names.some((name) => name >= 0 && isCall(name))) return as("structure", { takes: "arguments" });
    if (names.every((name) => C.keywordClass(name) === 0 && context.dialect.words.get(name)?.role !== "type"))
      return undefined;
  }
  return as(bodies.some(endsStatement) ? "statement" : "structure");
}

function expansionsOf(macro: Macro, context: FileContext): string[][] {
  const args = macro.parameters?.flatMap((_, i) => (i === 0 ? ["$"] : [",", "$"]));
  const call = args ? [macro.name, "(", ...args, ")"] : [macro.name];
  return context.variants((definitionOf) =>
    expandDeclarations(call, (name) => (name === macro.name ? macro : definitionOf(name))),
  );
}

const netBraces = (body: readonly string[]): number =>
  body.reduce((net, token) => net + (token === "{" ? 1 : token === "}" ? -1 : 0), 0);

/** Whether tokens end with a semicolon or a function's body. */
function endsStatement(body: readonly string[]): boolean {
  if (body.at(-1) !== "}") return body.at(-1) === ";";
  let open = body.length - 1;
  for (let depth = 1; depth > 0 && open > 0;) {
    const token = body[--open];
    depth += token === "}" ? 1 : token === "{" ? -1 : 0;
  }
  return body[open - 1] === ")" || body[open - 1] === "const";
}

/** `EXTERN_C` is `extern "C"` to C++ and something else to C, which is no switch. */
function storageBetween(words: readonly W.Word[], { language }: FileContext): number {
  const forThisLanguage = words.filter((word) => ((word.traits & W.T["c-linkage"]) !== 0) === (language === "c++"));
  return (forThisLanguage.length > 0 ? forThisLanguage : words).reduce((bits, word) => bits | word.storage, 0);
}

function decorationIn(body: readonly string[], macro: string, context: FileContext): W.Word | undefined {
  const pieces = body.map(pieceOf);
  const { dialect } = context;
  const around: Surroundings = {
    cpp: context.language === "c++",
    dialect,
    wordOf: (name) => dialect.words.get(name),
    seems: () => undefined,
  };
  const words: W.Word[] = [];
  for (let i = 0; i < pieces.length;) {
    const mark =
      C.keywordClass(pieces[i]!.code) === C.ASM && body.includes(":") ? undefined : markAt(pieces, i, around);
    const positional = dialect.words.get(pieces[i]!.code);
    if (body[i] === '"C"' && body[i - 1] === "extern") words.push(W.word({ traits: W.T["c-linkage"] }));
    else if (mark) words.push(mark.word);
    // `#define XDATA xdata` names the keyword, and `#define buffer data` does not.
    else if (positional?.role === "decoration" && !/^[a-z]/.test(macro)) words.push(positional);
    else return undefined;
    i = mark?.to ?? i + 1;
  }
  return W.combine(words, { storage: W.storageOf(words) });
}

function pieceOf(token: string): Piece {
  const isLiteral = token.endsWith('"') || /^\d/.test(token);
  let code: C.Code;
  if (isLiteral) code = token.endsWith('"') ? C.STRING : C.NUMBER;
  else code = startsWord(token) ? intern(token) : C.punctuators.includes(token) ? C.punctuator(token) : C.STRAY;
  return { code, start: 0, end: 0, first: false, arm: -1, detail: isLiteral ? intern(token) : -1 };
}
