import { joinWords, mergeValues, words } from "./uncertain.js";

/** The arms of the conditionals that enclose a statement, outermost first. */
export type Guard = readonly number[];

/** Whether a statement under `outer` runs whenever one under `inner` does. */
export const encloses = (outer: Guard, inner: Guard): boolean => outer.every((arm, at) => inner[at] === arm);

const MAX_TEXT = 4 << 20;
export const MAX_WORK = 100_000_000;
const STEP = 100;
const COMPACT_ABOVE = 2000;

export class TooMuchWork extends Error {
  constructor() {
    super("it expands without end, or too far");
  }
}

/** The variables of a build script whose conditionals are all taken both ways, and the limit on its work. */
export class Variables {
  readonly values = new Map<string, string>();
  guard: Guard = [];
  /** Grows whenever a value changes. */
  version = 0;
  allowance = MAX_WORK;
  readonly #separator: string;
  readonly #whenUnset: (name: string) => string;
  /** For each open arm, what it has overwritten. */
  readonly #journals: Map<string, string | undefined>[] = [];
  #arms = 0;
  #work = 0;

  constructor(separator: " " | ";", whenUnset: (name: string) => string) {
    this.#separator = separator;
    this.#whenUnset = whenUnset;
  }

  /** Counts one step and the text that it made, and ends a script that would run away. */
  spend(text = ""): string {
    this.#work += STEP + text.length;
    if (text.length > MAX_TEXT || this.#work > this.allowance) throw new TooMuchWork();
    return text;
  }

  set(name: string, value: string | undefined): void {
    const journal = this.#journals.at(-1);
    if (journal && !journal.has(name)) journal.set(name, this.values.get(name));
    this.#write(name, value);
  }

  /** Runs each arm from the same state, and leaves a choice of their results. An arm that returns false is a dead end. */
  branch(arms: readonly (() => boolean | void)[]): void {
    const outer = this.guard;
    const results: Map<string, string | undefined>[] = [];
    for (const arm of arms) {
      const journal = new Map<string, string | undefined>();
      this.#journals.push(journal);
      this.guard = [...outer, this.#arms++];
      const lives = arm() !== false;
      this.#journals.pop();
      if (lives) results.push(new Map([...journal.keys()].map((name) => [name, this.values.get(name)])));
      for (const [name, value] of journal) this.#write(name, value);
    }
    this.guard = outer;
    for (const name of new Set(results.flatMap((result) => [...result.keys()]))) {
      const before = this.values.get(name);
      const values = results.map((result) => (result.has(name) ? result.get(name) : before));
      if (values.every((value) => value === undefined)) this.set(name, undefined);
      else {
        const unset = this.#whenUnset(name);
        const merged = mergeValues(
          before ?? unset,
          values.map((value) => value ?? unset),
          this.#separator,
        );
        this.set(name, this.#compact(this.spend(merged), before ?? unset));
      }
    }
  }

  /** Runs a statement that only some configurations reach. */
  perhaps(run: () => void): void {
    this.branch([() => void run(), () => {}]);
  }

  #write(name: string, value: string | undefined): void {
    this.version++;
    if (value === undefined) this.values.delete(name);
    else this.values.set(name, value);
  }

  // A list that is rewritten under each of many conditions would double each time.
  #compact(text: string, before: string): string {
    if (text.length < COMPACT_ABOVE || text.length < before.length * 1.5 || /[$"']/.test(text)) return text;
    const list = words(text, this.#separator === ";" ? /;/ : undefined);
    const seen = new Set<string>();
    const distinct = list.filter(({ options, sure }) => {
      const key = options.join("\n");
      return sure || /^-\w$/.test(key) || (!seen.has(key) && seen.add(key));
    });
    return joinWords(distinct, this.#separator);
  }
}
