// What each use does to a variable, once the macros around it are expanded.
import type { Occurrence } from "../syntax/anatomy.js";
import type { Span } from "../syntax/facts.js";
import { UnreadableText } from "../syntax/limits.js";
import { operandsIn } from "../syntax/occurrences.js";
import type { Operand } from "../syntax/operands.js";
import { indexFrom } from "../syntax/search.js";
import { cached, once, remember } from "./cache.js";
import { holdsAsConst, onlyReads } from "./destinations.js";
import { expansionsOf } from "./expansions.js";
import type { CodeFile, Declaration, Place } from "./file.js";
import { isScalar, meaningsOf, natureOf, recordsOf } from "./objects.js";
import type { Program } from "./program.js";
import { classify, type PlacedType, typeOf } from "./types.js";
import { type Use, usesOfSymbol } from "./uses.js";
import { tokensOf } from "./words.js";

/** One thing that a statement does with a variable. */
export interface Touch extends Place, Pick<Occurrence, "context" | "statement" | "calls"> {
  /** To "expose" it is to let code that we do not follow write to it. */
  readonly effect: "measures" | "reads" | "writes" | "exposes";
  /** Whether the address is taken, and not the value. */
  readonly isAddress: boolean;
  /** The expanded statement, in tokens with a space after each: before the operand, the operand, and after it. */
  readonly code: readonly [before: string, operand: string, after: string];
}

interface Site extends Place, Pick<Occurrence, "context" | "statement" | "calls"> {
  /** The code beyond the statement shows that it is bound to a reference, as a function's result may be. */
  readonly isBound?: boolean;
}

/** The tokens of the statement, or of the list's item, around a place. */
export function codeAround({ file, at, calls }: Pick<Site, "file" | "at" | "calls">): string[] {
  const tokens = tokensOf(file);
  const middle = indexFrom(tokens, at);
  const edge = (step: number, enters: string, leaves: string): number => {
    let i = middle;
    for (let depth = 0, left = 0; tokens[i + step]; i += step) {
      const { text } = tokens[i + step]!;
      if (text === enters) depth++;
      else if (text === leaves && depth > 0) depth--;
      else if (text === leaves) left++;
      else if (depth === 0 && left >= calls.length && /^[;{},]$/.test(text)) break;
    }
    return i;
  };
  const [from, to] = [edge(-1, ")", "("), edge(1, "(", ")")];
  const endsItem = /^[,}]$/.test(tokens[to + 1]?.text ?? "");
  const startsItem = tokens[from - 1]?.text === "," || (tokens[from - 1]?.text === "{" && endsItem);
  const own = tokens.slice(from, to + 1).filter(({ kind }) => kind !== "comment" && kind !== "directive");
  return [startsItem ? "," : ";", ...own.map(({ text }) => text), endsItem ? "," : ";"];
}

type Part = PlacedType | "beyond" | "unknown";

/** The part of the variable that an operand names. What a pointer in it leads to is "beyond" it. */
function partNamed(program: Program, whole: PlacedType, { path, dereferences }: Operand, operand: string): Part {
  let outer = operand;
  while (/\[[^[\]]*\]/.test(outer)) outer = outer.replace(/\[[^[\]]*\]/g, "");
  const members = [...outer.matchAll(/(?:\.|->) (\w+)/g)].map(([, name]) => name);
  const steps = path.flatMap((step) => (step === "arrow" ? ["index", "member"] : step));
  let part = whole;
  for (const step of [...steps, ...Array<string>(dereferences).fill("index")]) {
    const meanings = meaningsOf(program, part);
    const [{ type, place }] = meanings as [PlacedType];
    if (meanings.every((one) => one.type.kind === "pointer")) return "beyond";
    const name = step === "member" ? members.shift() : undefined;
    const [record, ...others] = name ? recordsOf(program, part) : [];
    const field = others.length === 0 ? record?.members.find((member) => member.name === name)?.type : undefined;
    if (step === "index" && type.kind === "array") part = { type: type.of, place };
    else if (field) part = { type: field, place: record!.declaration };
    else return "unknown";
  }
  return part;
}

function touchOf(program: Program, whole: PlacedType, site: Site, text: string, found: Operand & Span): Touch {
  const { access, operand, calls } = found;
  const code = [text.slice(0, operand.start), text.slice(operand.start, operand.end), text.slice(operand.end)] as const;
  const as = (effect: Touch["effect"], isAddress = false): Touch => ({ ...site, calls, code, effect, isAddress });
  // The macro may lie outside the tree.
  const isCounted = calls[0]?.whole && /^(ARRAY_?(SIZE|LEN\w*)|NELEMS?|_?countof|nitems)$/.test(calls[0].callee);
  if (access === "unevaluated" || isCounted) return as("measures");
  const part = partNamed(program, whole, found, code[1]);
  if (part === "beyond") return as("reads");
  if (access === "write" || access === "update") return as("writes");
  // These give the object itself, not its value.
  if (/__(extension|real|imag)__ $|\b_Generic \( .* : $/.test(code[0])) return as("exposes");

  const kind = part === "unknown" ? part : isScalar(program, part) ? "scalar" : classify(program, part);
  if (access === "call") {
    const type = part === "unknown" ? undefined : part.type;
    return as(
      kind === "scalar" || (type?.kind === "function" && type.qualifiers.includes("const")) ? "reads" : "exposes",
    );
  }
  const isCpp = site.file.language === "c++" || whole.place.file.language === "c++";
  const call = calls[0]?.whole ? calls[0] : undefined;
  if (access === "address" || kind === "array" || (site.isBound && /\breturn $/.test(code[0]))) {
    const isLent = call ? onlyReads(program, call, true) : holdsAsConst(code[0]) || /<< $/.test(code[0]);
    return as(isLent || /\bfor \( (const [^:]*|[^:&]*) : $/.test(code[0]) ? "reads" : "exposes", true);
  }
  // A part of unknown type may be an array, unless arithmetic shows that it is a number.
  if (kind === "unknown" && (isCpp || found.path.length > 0))
    return as(!isCpp && /^ ([*/%&|^]|<<|>>) /.test(code[2]) ? "reads" : "exposes");
  if (!isCpp) return as("reads");
  if (kind === "record" && natureOf(program, part as PlacedType) !== "literal") return as("exposes");
  const mayBind = call
    ? !onlyReads(program, call, false)
    : /^, $|& \w+ [=:] |>> $|\? .* = /.test(code[0]) && /^ [,;:)]/.test(code[2]);
  return as(mayBind || /^ (: \w+ )?\) [-+*/|&^]?= /.test(code[2]) ? "exposes" : "reads");
}

/** By file and offset. Where a macro pastes names, one place is a possible use of very many. */
const expandedCode = once(() => new Map<string, readonly string[] | undefined>());

function expandedCodeAt(program: Program, site: Site): readonly string[] | undefined {
  const expand = (): string[] | undefined =>
    expansionsOf(program, codeAround(site), site)?.map((tokens) => `${tokens.join(" ")} `);
  const { file, at, calls } = site;
  return program.has(file) ? remember(expandedCode(program), `${file.id} ${at} ${calls.length}`, expand) : expand();
}

/** What the code at a place does with a name of some type. */
export function touchesAt(program: Program, name: string, type: PlacedType | undefined, site: Site): Touch[] {
  const unknown = (): Touch[] => [
    { ...site, context: "doubt", effect: "exposes", isAddress: true, code: ["", name, ""] },
  ];
  const expansions = site.context === "doubt" ? undefined : expandedCodeAt(program, site);
  if (!expansions || !type) return unknown();
  try {
    return expansions
      .filter((text) => text.includes(name))
      .flatMap((text) =>
        operandsIn(text, name, site.file.language === "c++").map((found) => touchOf(program, type, site, text, found)),
      );
  } catch (error) {
    if (error instanceof UnreadableText) return unknown();
    throw error;
  }
}

/** The innermost place behind a use that is code, and no macro's body. */
function siteOf({ file, at, spelled, through }: Use): Site {
  const chain = [...(spelled ? [spelled.occurrence] : []), ...through];
  const occurrence = chain.find(({ macro }) => macro === undefined);
  if (!occurrence || chain.some(({ context }) => context === "doubt"))
    return { file, at, context: "doubt", statement: undefined, calls: [] };
  const { start, context, statement, calls } = occurrence;
  const holder = occurrence === chain.at(-1) ? file : (statement!.declarations[0] as Declaration).file;
  return { file: holder, at: start, context, statement, calls, isBound: occurrence.access === "address" };
}

/** What each translation unit that uses a variable does with it. */
export const touchesOf = cached((program, variable: Declaration): ReadonlyMap<CodeFile, readonly Touch[]> => {
  const known = new Map<string, Touch[]>();
  const byUnit = new Map<CodeFile, Set<Touch>>();
  const touchesIn = (site: Site): Touch[] =>
    remember(known, `${site.file.id} ${site.at}`, () => touchesAt(program, variable.name, typeOf(variable), site));
  let last: Use | undefined;
  let touches: Touch[] = [];
  for (const use of usesOfSymbol(program, variable)) {
    // A place in a header comes once for each unit that reads it.
    const isAgain =
      use.at === last?.at && use.file === last.file && use.spelled === last.spelled && use.through === last.through;
    if (!isAgain) touches = touchesIn(siteOf(use));
    last = use;
    for (const touch of touches) remember(byUnit, use.unit, () => new Set<Touch>()).add(touch);
  }
  return new Map([...byUnit].map(([unit, touches]) => [unit, [...touches]]));
}, 200);
