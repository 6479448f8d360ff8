import { alternatives, choice, isKnown, isPlain, mayMatch, perhaps, UNKNOWN, words } from "../uncertain.js";
import { TooMuchWork, Variables } from "../variables.js";
import { functions, patsubst, type Place } from "./functions.js";
import { endOfReference, findOutside, splitArguments } from "./parse.js";
import { isFlagsName, isSelectorName, isSwitchValue } from "./settings.js";

const MAX_DEPTH = 200;

/** Expands make's references, for all configurations at once. */
export class Expander {
  readonly variables = new Variables(" ", () => "");
  /** Variables that the makefile treats as settings. */
  readonly settings = new Set<string>();
  /** Variables that a recipe gives to another run of make. */
  readonly overridden = new Set<string>();
  /** Names that were assigned to while partly unknown, such as `obj-$(CONFIG_X)`. */
  readonly computedNames = new Set<string>();
  /** Variables that something has read. */
  readonly used = new Set<string>();
  /** Counts reads of anything that a user could change. A test that makes none has one outcome. */
  reads = 0;
  readonly #place: Place;
  readonly #evaluate: (text: string) => void;
  readonly #expanding = new Set<string>();
  #locals: ReadonlyMap<string, string> = new Map();
  #depth = 0;
  /** Values, each with the names that went into it, good until a variable changes or a local hides one of those. */
  readonly #remembered = new Map<string, { version: number; value: string; names: ReadonlySet<string> }>();
  #names = new Set<string>();

  constructor(place: Place, evaluate: (text: string) => void) {
    this.#place = place;
    this.#evaluate = evaluate;
  }

  expand(text: string): string {
    let at = text.indexOf("$");
    if (at < 0) return text;
    if (++this.#depth > MAX_DEPTH) throw new TooMuchWork();
    let result = "";
    let from = 0;
    for (; at >= 0; at = text.indexOf("$", from)) {
      const end = endOfReference(text, at);
      const short = end === at + 2 && !"({".includes(text[at + 1] ?? " ");
      const inner = short ? (text[at + 1] ?? "") : text.slice(at + 2, end - 1);
      result += text.slice(from, at) + this.variables.spend(inner === "$" && short ? "$" : this.#reference(inner));
      from = end;
    }
    this.#depth--;
    return this.variables.spend(result + text.slice(from));
  }

  /** Expands with automatic variables, a loop's variable or a call's arguments. */
  expandWith(locals: Iterable<readonly [string, string]>, text: string): string {
    const outer = this.#locals;
    const inner = (this.#locals = new Map(outer));
    for (const [name, value] of locals) inner.set(name, value);
    const result = this.expand(text);
    this.#locals = outer;
    return result;
  }

  value(name: string): string {
    this.#names.add(name);
    const local = this.#locals.get(name);
    if (local !== undefined) return local;
    if (/^[@<*^][DF]$/.test(name))
      return this.expand(name[1] === "D" ? `$(patsubst %/,%,$(dir $${name[0]}))` : `$(notdir $${name[0]})`);
    if (/^\d*$/.test(name.trim())) return "";
    this.reads++;
    if (name.startsWith("CONFIG_") && !this.variables.values.has(name)) return UNKNOWN;
    const { version } = this.variables;
    const isHidden = (names: ReadonlySet<string>): boolean => {
      for (const each of this.#locals.keys()) if (names.has(each)) return true;
      return false;
    };
    let known = this.#remembered.get(name);
    if (known?.version !== version || isHidden(known.names)) {
      const outer = this.#names;
      const names = (this.#names = new Set<string>());
      known = { version, names, value: this.#global(name) };
      this.#names = outer;
      if (!isHidden(names)) this.#remembered.set(name, known);
    }
    for (const each of known.names) this.#names.add(each);
    return known.value;
  }

  #global(name: string): string {
    const { values } = this.variables;
    if (!isKnown(name)) {
      if (name === UNKNOWN) return UNKNOWN;
      const matching = [...values.keys()].filter(
        (other) => this.variables.spend() === "" && isKnown(other) && mayMatch(name, other),
      );
      return choice([
        ...matching.map((other) => this.value(other)),
        isFlagsName(name.replaceAll(UNKNOWN, "")) ? "" : UNKNOWN,
      ]);
    }
    this.used.add(name);
    if (this.#expanding.has(name)) return UNKNOWN;
    const parts: string[] = [];
    for (const other of this.computedNames) if (mayMatch(other, name)) parts.push(values.get(other) ?? "");
    const own = values.get(name);
    const outside = isFlagsName(name) ? "" : UNKNOWN;
    if (own === undefined && parts.length === 0) return outside;
    this.#expanding.add(name);
    const value = this.expand((own ? [own, ...parts] : parts).join(" "));
    this.#expanding.delete(name);
    const word = value.trim();
    const isSetting =
      /^[\w./+-]*$/.test(word) && (isSwitchValue(word) || isSelectorName(name) || this.settings.has(name));
    return isSetting || this.overridden.has(name) ? choice([value, outside]) : value;
  }

  #reference(inner: string): string {
    if (/^\w+$/.test(inner)) return this.value(inner);
    const [head, name] = /^([a-z-]+)\s+/.exec(inner) ?? [];
    if (head && name) return this.#call(name, inner.slice(head.length));
    const colon = findOutside(inner, ":");
    const equals = colon < 0 ? -1 : findOutside(inner, "=", colon);
    const names = alternatives(this.expand(equals < 0 ? inner : inner.slice(0, colon))) ?? [UNKNOWN];
    const value = choice(names.map((each) => this.value(each)));
    if (equals < 0) return value;
    const [from, to] = [this.expand(inner.slice(colon + 1, equals)), this.expand(inner.slice(equals + 1))];
    return from.includes("%") ? patsubst(from, to, value) : patsubst(`%${from}`, `%${to}`, value);
  }

  #call(name: string, text: string): string {
    const [arity, apply] = functions.get(name) ?? [];
    if (arity && apply) {
      const values = splitArguments(text, arity).map((part) => this.expand(part));
      // The files on disk can change.
      if (name === "wildcard") this.reads++;
      return values.length === arity ? apply(this.#place, ...values) : UNKNOWN;
    }
    switch (name) {
      case "if":
        return this.#if(splitArguments(text, 3));
      case "or":
      case "and":
        return choice([...splitArguments(text).map((part) => this.expand(part.trim())), ""]);
      case "foreach":
        return this.#foreach(splitArguments(text, 3));
      case "call": {
        const [callee = "", ...values] = splitArguments(text).map((part) => this.expand(part));
        const body = this.variables.values.get(callee.trim());
        const count = Math.max(values.length, 9);
        const locals = Array.from({ length: count }, (_, at) => [String(at + 1), values[at] ?? ""] as const);
        return body === undefined ? UNKNOWN : this.expandWith(locals, body);
      }
      case "eval":
        this.#evaluate(this.expand(text));
        return "";
      case "info":
      case "warning":
      case "error":
        return "";
      default:
        return UNKNOWN;
    }
  }

  #if([test = "", ...arms]: readonly string[]): string {
    const reads = this.reads;
    const value = this.expand(test.trim());
    if (reads === this.reads && isPlain(value)) return this.expand(arms[value.trim() ? 0 : 1] ?? "");
    const results: string[] = [];
    this.variables.branch([0, 1].map((at) => () => void results.push(this.expand(arms[at] ?? ""))));
    return choice(results);
  }

  #foreach([name = "", list = "", body = ""]: readonly string[]): string {
    const variable = this.expand(name).trim();
    const results = words(this.expand(list)).map(({ options, sure }) => {
      let result = "";
      const run = (): void =>
        void (result = this.variables.spend(this.expandWith([[variable, choice(options)]], body)));
      if (sure) run();
      else this.variables.perhaps(run);
      return sure ? result : perhaps(result);
    });
    return results.join(" ");
  }
}
