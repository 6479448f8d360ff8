import * as C from "./codes.js";
import { readDirectives, type Directives } from "./directives.js";
import type { Arm } from "./facts.js";
import { regionsOf } from "./grammar-files.js";
import { lex } from "./lexer.js";
import { LOOK_AHEAD, TokenList } from "./token-list.js";
import { limits, unreadableAt } from "./limits.js";
import { repairBraces } from "./unbalanced.js";

export type Flavour = "c" | "yacc" | "lex";

/** The live tokens of a file, with markers for its conditionals. */
export interface LiveCode {
  readonly tokens: TokenList;
  /** For a bracket, the index of its partner, or -1. */
  readonly partner: Int32Array;
  /** Each token's index into `directives.arms`, or -1. */
  readonly arm: Int32Array;
  readonly directives: Directives;
  /** Opening braces whose partner is only a guess. */
  readonly guessed: Set<number>;
}

let shared = { tokens: new TokenList(), partner: new Int32Array(0), arm: new Int32Array(0) };

/** Lexes a file. The result lasts only until the next call. */
export function readCode(text: string, flavour: Flavour): LiveCode {
  const { tokens } = shared;
  tokens.truncate(0);
  tokens.openComment = undefined;
  if (flavour === "c") lex(text, 0, text.length, tokens);
  else lexGrammar(text, flavour, tokens);
  if (tokens.openComment !== undefined) throw unreadableAt(text, tokens.openComment, "a comment never ends");
  const directives = readDirectives(text, tokens);

  if (shared.partner.length <= tokens.count + LOOK_AHEAD)
    shared = { tokens, partner: new Int32Array(tokens.code.length), arm: new Int32Array(tokens.code.length) };
  const code = { tokens, partner: shared.partner, arm: shared.arm, directives, guessed: new Set<number>() };
  if (!pairBrackets(text, code)) repairBraces(text, code);
  return code;
}

/** A copy that lasts. */
export function keepCode({ tokens, partner, arm, directives, guessed }: LiveCode): LiveCode {
  const length = tokens.count + LOOK_AHEAD;
  return { tokens: tokens.copy(), partner: partner.slice(0, length), arm: arm.slice(0, length), directives, guessed };
}

function lexGrammar(text: string, flavour: "yacc" | "lex", tokens: TokenList): void {
  for (const { start, end, action } of regionsOf(text, flavour)) {
    if (action) {
      tokens.push(C.ACTION, start, start, 1);
      tokens.push(C.OPEN_BRACE, start, start, 0);
    }
    lex(text, start, end, tokens);
    if (action) tokens.push(C.CLOSE_BRACE, end, end, 0);
  }
}

/** Open brackets are a linked stack, so that each arm of a conditional can start from the same one. */
interface Open {
  readonly index: number;
  readonly depth: number;
  readonly outer: Open | undefined;
}

interface Fork {
  readonly before: Open | undefined;
  readonly results: { readonly arm: Arm | undefined; readonly top: Open | undefined }[];
  arm: Arm | undefined;
}

/** Says whether every brace surely found a partner. */
function pairBrackets(text: string, { tokens, partner, arm, directives }: LiveCode): boolean {
  let unpaired = 0;
  const { code, count } = tokens;
  const forks: Fork[] = [];
  const assumed = new Map<string, boolean>();
  /** Pairs of openers in different arms that one closer ends. */
  const twins: [number, number][] = [];
  let top: Open | undefined;
  let currentArm = -1;
  for (let i = 0; i < count; i++) {
    const token = code[i]!;
    arm[i] = currentArm;
    if (token >= 0) continue;
    if (C.isOpener(token)) {
      partner[i] = -1;
      unpaired++;
      top = { index: i, depth: top ? top.depth + 1 : 1, outer: top };
      if (top.depth > limits.brackets) {
        throw unreadableAt(text, tokens.start[i]!, `brackets nest more than ${limits.brackets} deep`);
      }
    } else if (C.isCloser(token)) {
      partner[i] = -1;
      if (token === C.CLOSE_BRACE) while (top && code[top.index] !== C.OPEN_BRACE) top = top.outer;
      if (!top || code[top.index] !== token + 1) {
        unpaired = Infinity;
        continue;
      }
      if (partner[top.index]! < 0) unpaired--;
      partner[i] = top.index;
      partner[top.index] = i;
      top = top.outer;
    } else if (C.isMarker(token)) {
      arm[i] = currentArm = tokens.first[i]!;
      if (token === C.IF) {
        forks.push({ before: top, results: [], arm: directives.arms[currentArm] });
        continue;
      }
      const fork = forks.at(-1)!;
      fork.results.push({ arm: fork.arm, top });
      fork.arm = tokens.start[i] === tokens.end[i] ? undefined : directives.arms[currentArm];
      top = token === C.ELSE ? fork.before : join(forks.pop()!, assumed, twins);
    }
  }
  for (const [twin, chosen] of twins.reverse()) {
    if (partner[twin]! < 0 && code[twin] === code[chosen] && partner[chosen]! > twin) partner[twin] = partner[chosen]!;
  }
  return unpaired === 0;
}

/** Goes on from the first arm that agrees with those that earlier unbalanced conditionals went on from. */
function join({ before, results }: Fork, assumed: Map<string, boolean>, twins: [number, number][]): Open | undefined {
  if (results.every(({ top }) => top === before)) return before;
  let chosen = results.at(-1)!;
  for (const result of results) {
    const test = result.arm?.test ?? "";
    const negated = test.startsWith("!");
    const subject = test.slice(negated ? 1 : 0).replace(/[\s()]/g, "");
    if (assumed.get(subject) === negated) continue;
    assumed.set(subject, !negated);
    chosen = result;
    break;
  }
  for (const result of results) {
    let [own, other] = [result.top, chosen.top];
    for (; own && other && own !== other && own !== before; own = own.outer, other = other.outer) {
      twins.push([own.index, other.index]);
    }
  }
  return chosen.top;
}

/** The index after the token at `index`, or after its partner if it opens a bracket. */
export function skipGroup({ tokens, partner }: LiveCode, index: number): number {
  return C.isOpener(tokens.code[index]!) && partner[index]! > index ? partner[index]! + 1 : index + 1;
}

/** The index after the `>` that closes template arguments, or -1. */
export function skipAngles(codeAt: (index: number) => C.Code, open: number): number {
  for (let i = open, angles = 0, brackets = 0; i < open + 1000; i++) {
    const code = codeAt(i);
    if (code === C.SEMICOLON || code === C.NONE) break;
    if (C.isOpener(code)) brackets++;
    else if (C.isCloser(code) && --brackets < 0) break;
    if (brackets > 0) continue;
    angles += code === C.LESS ? 1 : code === C.GREATER ? -1 : code === C.SHIFT_RIGHT ? -2 : 0;
    if (angles <= 0) return i + 1;
  }
  return -1;
}
