// What code relies on when it has a copy of its own: the value at compile time, or the address.
import { indexFrom } from "../syntax/search.js";
import type { Token } from "../syntax/tokens.js";
import { assignedIn } from "./destinations.js";
import type { CodeFile, Declaration, Place } from "./file.js";
import { doubtfulCallee, leadsToImmediate, needsImmediate } from "./folding.js";
import { where } from "./history.js";
import type { Program } from "./program.js";
import type { Touch } from "./touches.js";
import { tokensOf } from "./words.js";

/** A name that takes over what a touch reads, with the tokens in which it does so. */
interface Alias {
  readonly name: string;
  readonly tokens: readonly Token[];
}

function tokensIn(file: CodeFile, span: { start: number; end: number } | undefined): readonly Token[] {
  const tokens = tokensOf(file);
  return span ? tokens.slice(indexFrom(tokens, span.start), indexFrom(tokens, span.end)) : tokens;
}

/** The variable that a touch is assigned to, or the function that returns it, wherever some files name that. */
function aliasesOf(program: Program, { file, statement, code: [before] }: Touch, among: readonly CodeFile[]): Alias[] {
  const around = statement?.declarations.find(({ kind }) => kind === "function");
  const name = /\breturn /.test(before) ? around?.name : assignedIn(before);
  if (name === undefined) return [];
  const isLocal =
    around !== undefined && !program.named(name).some((other) => other.file === file || other.file.role === "header");
  if (isLocal) return [{ name, tokens: tokensIn(file, statement) }];
  const files = program.mentioning(name).filter((other) => other === file || among.includes(other));
  return files.map((other) => ({ name, tokens: tokensOf(other) }));
}

/** The names before the open parentheses around a token, within its statement. */
function calleesAround(tokens: readonly Token[], index: number): string[] {
  const callees: string[] = [];
  for (let i = index - 1, depth = 0; i > 0 && !/^[;{}]$/.test(tokens[i]!.text); i--) {
    if (tokens[i]!.text === ")") depth++;
    else if (tokens[i]!.text === "(" && depth > 0) depth--;
    else if (tokens[i]!.text === "(")
      callees.push(tokens[i - (/volatile/.test(tokens[i - 1]!.text) ? 2 : 1)]?.text ?? "");
  }
  return callees;
}

function whyFolded(program: Program, touch: Touch): string | undefined {
  const { effect, context, isAddress, calls, code, file, statement } = touch;
  const [before, operand] = code;
  if (effect === "measures") return undefined;
  if (context === "doubt") return "code that is not understood may need its value";
  if (context === "constant" || /\bcase [^:]*$/.test(before)) return "a constant expression needs its value";
  const isMeasured = calls.some(({ callee }) => file.language === "c" || /strlen$/.test(callee));
  if ((context === "static-initializer" || /\bstatic [^;]*= [^;]*$/.test(before)) && (!isAddress || isMeasured))
    return "a static initializer needs its value";
  const [call] = calls;
  const isFormat = isAddress && call?.whole && /printf|scanf|printk|syslog/.test(call.callee) && !/" /.test(before);
  if (isFormat) return `the compiler checks it as the format of ${call.callee}`;

  const direct = calls.find(({ callee }) => needsImmediate(callee));
  if (direct) return `${direct.callee} needs its value at compile time`;
  // With an index that varies there is nothing to fold.
  if (/\[[^\]]*\b[a-z]\w*\b/.test(operand) && !/\[[^\]]*\bk[A-Z]/.test(operand)) return undefined;
  const throughAliases = aliasesOf(program, touch, []).flatMap(({ name, tokens }) =>
    tokens.flatMap(({ text }, i) => (text === name ? calleesAround(tokens, i) : [])),
  );
  const callee = [...calls.map((one) => one.callee), ...throughAliases].find((one) => leadsToImmediate(program, one));
  if (callee !== undefined) return `${callee} may need its value at compile time`;
  if (file.language === "c++" && !isAddress && !/[[.]/.test(operand) && /\bconst [^=]*= /.test(before))
    return "another constant needs its value";
  const decides = !isAddress && /\b(if|switch|while) \(|&&|\|\||\?/.test(code.join(""));
  const lacking = decides && statement ? doubtfulCallee(program, file, statement) : undefined;
  return lacking && `its value may be what drops a call of ${lacking}`;
}

/** Why the compiler must see a variable's value, as a clause. */
export function whyValueIsNeeded(program: Program, touches: Iterable<Touch>): string | undefined {
  for (const touch of touches) {
    const cause = whyFolded(program, touch);
    if (cause) return `${cause} at ${where(touch)}`;
  }
  return undefined;
}

/** Whether some code compiles only while it sees a constant's value. */
export function isValueEssential(program: Program, touches: readonly Touch[]): boolean {
  return touches.some((touch) => whyFolded(program, touch)?.includes("needs its value"));
}

const isNull = (token: string | undefined): boolean => /^(0|NULL|nullptr)$/.test(token ?? "");

/** Whether a pointer of some name stands beside `==` or `!=`, with anything but null on the other side. */
function isCompared({ name, tokens }: Alias, exempt: string): boolean {
  const isTest = (i: number, step: number): boolean =>
    /^[=!]=$/.test(tokens[i]?.text ?? "") && !isNull(tokens[i + step]?.text) && tokens[i + step]?.text !== exempt;
  return tokens.some(({ text }, i) => {
    if (text !== name || tokens[i - 1]?.text === "*") return false;
    let next = i + 1;
    for (let depth = 0; tokens[next] && (depth > 0 || tokens[next]!.text === "("); next++)
      depth += Number(tokens[next]!.text === "(") - Number(tokens[next]!.text === ")");
    return !/^(\[|->|\.)$/.test(tokens[next]?.text ?? "") && (isTest(next, 1) || isTest(i - 1, -1));
  });
}

/** The parameter that a touch is passed as, in each definition of the callee. */
function parametersOf(program: Program, { calls: [call] }: Touch): Alias[] {
  const definitions = call?.whole ? program.named(call.callee).filter(({ role }) => role === "definition") : [];
  return definitions.flatMap(({ file, statement, at }) => {
    const tokens = tokensIn(file, { start: at, end: statement.end });
    const list = tokens
      .slice(
        0,
        tokens.findIndex(({ text }) => text === "{"),
      )
      .map(({ text }) => text);
    const name = /(\w+) (?:\[[^\]]*\] )*(?:\).*)?$/.exec(`${list.join(" ")} `.split(", ")[call!.argument] ?? "")?.[1];
    return name ? [{ name, tokens }] : [];
  });
}

/** Where a variable's address is compared, at once or after one assignment, call or return. */
export function comparisonOf(
  program: Program,
  { name }: Declaration,
  touches: ReadonlyMap<CodeFile, readonly Touch[]>,
): Place | undefined {
  const addresses = [...new Set([...touches.values()].flat())].filter(({ isAddress }) => isAddress);
  const holders = [...new Set([...touches.keys(), ...addresses.map(({ file }) => file)])];
  return addresses.find((touch) => {
    const [before, , after] = touch.code;
    const left = /(\S+) [=!]= (\( )*(\( [\w ]+\* \) )?(& )?$/.exec(before)?.[1];
    const right = /^ (?:[-+] \w+ )?(?:\) )*[=!]= (\S+)/.exec(after)?.[1];
    const other = left ?? right;
    // A loop over a table compares two addresses in one copy.
    const isCursor = addresses.some((one) => one.statement === touch.statement && assignedIn(one.code[0]) === other);
    if (other !== undefined) return !isNull(other) && !isCursor;
    const aliases = [...aliasesOf(program, touch, holders), ...parametersOf(program, touch)];
    return aliases.some((alias) => isCompared(alias, name));
  });
}
