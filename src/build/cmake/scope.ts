import { alternatives, certainText, choice, isKnown, perhaps, UNKNOWN, type Word, words } from "../uncertain.js";
import { Variables } from "../variables.js";
import type { Argument } from "./parse.js";

const MAX_SCOPES = 100;

/** Variables that users and find modules fill with flags and installed libraries, not with sources of the tree. */
const isFlagsName = (name: string): boolean =>
  /FLAGS|(?:LIBRAR(?:Y|IES)|LIBS|LIBS_INIT|INCLUDE_DIRS?|DEFINITIONS)$/.test(name);

export const listOf = (values: readonly string[]): Word[] => words(values.join(";"), /;/);

/** An argument's text, if it is the same in every configuration. */
export const fixedText = (word: Word | undefined): string | undefined => word && certainText(word);

/** CMake's nested scopes of variables. The cache is scope 0. */
export class Scopes {
  readonly variables = new Variables(";", (key) => {
    const space = key.indexOf(" ");
    return this.#find(key.slice(space + 1), Number(key.slice(0, space)) - 1) ?? "";
  });
  /** The names that each open scope has set. */
  readonly #names: Set<string>[] = [new Set()];

  get #depth(): number {
    return this.#names.length - 1;
  }

  find(name: string): string | undefined {
    return this.#find(name, this.#depth);
  }

  set(name: string, value: string, where: "here" | "parent" | "cache" = "here"): void {
    // The scope's own view of the variable does not change.
    if (where === "parent") this.set(name, this.find(name) ?? "");
    const depth = where === "here" ? this.#depth : where === "parent" ? Math.max(0, this.#depth - 1) : 0;
    this.#names[depth]!.add(name);
    this.variables.set(`${depth} ${name}`, this.variables.spend(value));
  }

  /** A variable that is tested before it is set can come from -D: `if(NOT BOARD)` then gives only a default. */
  mayBeGiven(name: string): void {
    if (/^\w+$/.test(name) && !isFlagsName(name) && this.find(name) === undefined) this.set(name, UNKNOWN, "cache");
  }

  within(run: () => void): void {
    if (this.#names.push(new Set()) > MAX_SCOPES) throw new Error("it calls itself without end");
    run();
    for (const name of this.#names.at(-1)!) this.variables.set(`${this.#depth} ${name}`, undefined);
    this.#names.pop();
  }

  /** `growing` is the variable being set: a list that is built from its own unset self starts empty. */
  expand({ text, form }: Argument, growing?: string): string {
    if (form === "bracket" || !/[$\\]/.test(text)) return text;
    const open = [{ text: "", isVariable: true }];
    for (const token of text.split(/(\\[^]|\$(?:ENV|CACHE)?\{|\})/)) {
      if (/^\$\w*\{$/.test(token)) open.push({ text: "", isVariable: token !== "$ENV{" });
      else if (token === "}" && open.length > 1) {
        const { text: name, isVariable } = open.pop()!;
        const value = (each: string): string =>
          (isKnown(each) ? this.find(each) : UNKNOWN) ?? (each === growing || isFlagsName(each) ? "" : UNKNOWN);
        open.at(-1)!.text += this.variables.spend(
          isVariable ? choice(alternatives(name)?.map(value) ?? [UNKNOWN]) : UNKNOWN,
        );
      } else open.at(-1)!.text += token[0] === "\\" ? token.slice(1).replace(/^[ntr\n]$/, " ") : token;
      this.variables.spend(open.at(-1)!.text);
    }
    return open.length > 1 ? UNKNOWN : open[0]!.text;
  }

  #find(name: string, from: number): string | undefined {
    for (let depth = from; depth >= 0; depth--) {
      const value = this.variables.values.get(`${depth} ${name}`);
      if (value !== undefined) return value;
    }
    return undefined;
  }
}

export const OBJECTS_OF = "objects-of:";

/** Evaluates generator expressions, from the inside out, with each condition taken both ways. */
export function withoutGenerators(text: string): string {
  let result = text;
  for (let pass = 0; pass < 20 && result.includes("$<"); pass++) {
    result = result.replace(/\$<([^<>]*)>/g, (_, inner: string) => {
      const [, head = "", value = ""] = /^([^:]*):(.*)$/s.exec(inner) ?? [];
      if (head === "TARGET_OBJECTS") return OBJECTS_OF + value;
      if (["BUILD_INTERFACE", "LINK_ONLY", "1"].includes(head)) return value;
      if (head === "INSTALL_INTERFACE" || head === "0") return "";
      if (head === "IF") return choice(value.split(",").slice(1));
      return /^[A-Z_]*$/.test(head) ? UNKNOWN : perhaps(value);
    });
  }
  return result.includes("$<") ? UNKNOWN : result;
}
