import type { Macro } from "./facts.js";
import { limits, UnreadableText } from "./limits.js";

type DefinitionOf = (name: string) => Macro | undefined;

/** Ends a macro's replacement on the stack of pending tokens, after which the macro may expand again. */
interface EndOfMacro {
  readonly name: string;
}

/** Marks a name that was met inside its own expansion, and so is never expanded. */
const PAINT = "\0";
const unpaint = (token: string): string => (token[0] === PAINT ? token.slice(1) : token);

/** Standard macro expansion. Throws UnreadableText past the limits. */
export function expand(tokens: readonly string[], definitionOf: DefinitionOf): string[] {
  return new Expander(definitionOf).run(tokens, 0, false).map(unpaint);
}

/** Like `expand`, but leaves the macros in bodies, bounds, initializers and attributes, which declare nothing. */
export function expandDeclarations(tokens: readonly string[], definitionOf: DefinitionOf): string[] {
  return new Expander(definitionOf).run(tokens, 0, true).map(unpaint);
}

const opaqueCalls = new Set(["__attribute__", "asm", "__asm__", "__asm", "_Static_assert", "typeof", "__typeof__"]);

/** Follows the output, to tell when it is somewhere that declares nothing. */
class Opacity {
  private depth = 0;
  private inInitializer = false;
  private previous = "";

  get opaque(): boolean {
    return this.depth > 0 || this.inInitializer;
  }

  pass(token: string): void {
    if (token === "{" || token === "[" || (token === "(" && (this.opaque || opaqueCalls.has(this.previous))))
      this.depth++;
    else if (this.depth > 0) this.depth -= token === "}" || token === "]" || token === ")" ? 1 : 0;
    else if (token === "=" || token === ";" || token === ",") this.inInitializer = token === "=";
    if (token !== "volatile") this.previous = token;
  }
}

/** For each token of a body, the parameter that it names, or -1. */
const parameterIndexes = new WeakMap<readonly string[], readonly number[]>();

class Expander {
  private readonly active = new Set<string>();
  private budget: number = limits.expansion;

  constructor(private readonly definitionOf: DefinitionOf) {}

  run(tokens: readonly string[], depth: number, declarationsOnly: boolean): string[] {
    if (depth > limits.macroNesting) throw new UnreadableText(`macro calls nest more than ${limits.macroNesting} deep`);
    this.spend(tokens.length);
    const pending: (string | EndOfMacro)[] = tokens.toReversed();
    const output: string[] = [];
    const opacity = declarationsOnly ? new Opacity() : undefined;
    for (let token = this.next(pending); token !== undefined; token = this.next(pending)) {
      const macro = opacity?.opaque || !startsWord(token) ? undefined : this.definitionOf(token);
      const args = macro?.body && (macro.parameters ? this.takeArguments(pending, macro) : []);
      if (!macro || !args) {
        output.push(token);
        opacity?.pass(token);
        continue;
      }
      const replacement = this.substitute(macro, args, depth);
      this.active.add(token);
      pending.push({ name: token });
      for (let i = replacement.length - 1; i >= 0; i--) pending.push(replacement[i]!);
    }
    return output;
  }

  private spend(tokens: number): void {
    this.budget -= tokens + 1;
    if (this.budget < 0) throw new UnreadableText(`a macro expands to more than ${limits.expansion} tokens`);
  }

  private next(pending: (string | EndOfMacro)[]): string | undefined {
    for (;;) {
      const item = pending.pop();
      if (typeof item === "object") this.active.delete(item.name);
      else return item !== undefined && this.active.has(item) ? PAINT + item : item;
    }
  }

  private takeArguments(pending: (string | EndOfMacro)[], { parameters, variadic }: Macro): string[][] | undefined {
    const open = pending.findLastIndex((item) => typeof item === "string");
    if (pending[open] !== "(") return undefined;
    let close = open;
    let commas = 0;
    for (let depth = 0; close >= 0; close--) {
      const item = pending[close];
      if (item === "(") depth++;
      else if (item === "," && depth === 1) commas++;
      else if (item === ")" && --depth === 0) break;
    }
    this.spend(open - close);
    const wanted = parameters!.length;
    const fits = variadic ? commas + 2 >= wanted : commas + 1 === wanted || (wanted === 0 && close === open - 1);
    if (close < 0 || !fits) return undefined;

    this.next(pending);
    const args: string[][] = [[]];
    for (let depth = 0; ;) {
      const token = this.next(pending)!;
      if (token === "(") depth++;
      else if (token === ")" && --depth < 0) return args;
      if (token === "," && depth === 0 && args.length < wanted) args.push([]);
      else args.at(-1)!.push(token);
    }
  }

  private substitute({ body, parameters = [], variadic }: Macro, args: string[][], depth: number): string[] {
    const tokens = variadic ? resolveOptional(body!, (args[parameters.length - 1]?.length ?? 0) > 0) : body!;
    let indexes = parameterIndexes.get(tokens);
    if (!indexes) parameterIndexes.set(tokens, (indexes = tokens.map((token) => parameters.indexOf(token))));
    this.spend(tokens.length);
    const expanded: string[][] = [];
    const result: string[] = [];
    /** Whether the left operand of a `##` would have no tokens. */
    let leftIsEmpty = true;
    for (let i = 0; i < tokens.length; i++) {
      if (tokens[i] === "##") continue;
      const pasted = tokens[i - 1] === "##";
      const quoted = tokens[i] === "#" && indexes[i + 1]! >= 0;
      const index = indexes[quoted ? ++i : i]!;
      if (index < 0 && !pasted) {
        result.push(tokens[i]!);
        leftIsEmpty = false;
        continue;
      }
      const argument = args[index] ?? [];
      let part: readonly string[];
      if (index < 0) part = [tokens[i]!];
      else if (quoted) part = [stringify(argument)];
      else if (pasted || tokens[i + 1] === "##") part = argument;
      else part = expanded[index] ??= this.run(argument, depth + 1, false);
      this.spend(part.length + ((part[0]?.length ?? 0) >> 4));

      let from = 0;
      if (pasted && variadic && index === parameters.length - 1 && result.at(-1) === ",") {
        // GNU's `, ## args` drops the comma when there are none.
        if (part.length === 0) result.pop();
      } else if (pasted && !leftIsEmpty && part.length > 0) {
        result.push(unpaint(result.pop()!) + unpaint(part[from++]!));
      }
      for (; from < part.length; from++) result.push(part[from]!);
      leftIsEmpty = part.length === 0 && (leftIsEmpty || !pasted);
    }
    return result;
  }
}

export function startsWord(token: string): boolean {
  const first = token.charCodeAt(0);
  const letter = first | 32;
  return (letter >= 97 && letter <= 122) || first === 95 || first === 36 || first >= 128;
}

/** Keeps or drops what each `__VA_OPT__(…)` holds. */
function resolveOptional(body: readonly string[], keep: boolean): readonly string[] {
  if (!body.includes("__VA_OPT__")) return body;
  const result: string[] = [];
  for (let i = 0; i < body.length; i++) {
    if (body[i] !== "__VA_OPT__") {
      result.push(body[i]!);
      continue;
    }
    let depth = 1;
    for (i += 2; i < body.length; i++) {
      depth += body[i] === "(" ? 1 : body[i] === ")" ? -1 : 0;
      if (depth === 0) break;
      if (keep) result.push(body[i]!);
    }
  }
  return result;
}

/** Tokens do not record the blanks between them, so only words are kept apart. */
function stringify(tokens: readonly string[]): string {
  return `"${joinTokens(tokens.map(unpaint)).replace(/["\\]/g, "\\$&")}"`;
}

/** Tokens with a space only between words, as in `std::vector<unsigned int>`. */
export function joinTokens(tokens: readonly string[]): string {
  const isWordy = (character: string | undefined): boolean => /[\w$\x80-\uffff]/.test(character ?? "");
  return tokens.map((token, i) => (isWordy(tokens[i - 1]?.at(-1)) && isWordy(token[0]) ? ` ${token}` : token)).join("");
}
