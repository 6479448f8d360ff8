import { addSource, type Collector, type LinkDraft, newLink } from "../collector.js";
import {
  isLibraryName,
  isObjectName,
  isOutside,
  isSourceName,
  isStrangeInput,
  nameOf,
  withoutExtension,
} from "../file-index.js";
import type { Settings } from "../flags.js";
import { choice, isKnown, joinWords, plainWord, UNKNOWN, type Word } from "../uncertain.js";
import type { Makefile, Rule } from "./evaluate.js";
import { wildcard } from "./functions.js";
import { type Step, stepsOf } from "./recipes.js";
import { type Plan, RuleBook, targetName } from "./rule-book.js";

/** What of the tree goes into a file. */
type Contents = Pick<LinkDraft, "sources" | "complete">;

interface SharedRecipe {
  readonly settings: readonly Settings[];
  /** It compiles its first prerequisite and nothing else. */
  readonly takesFirst: boolean;
}

const MAX_GOALS = 20_000;
const unknownContents = (): Contents => ({ sources: new Map(), complete: false });

/** What holds whichever of several a configuration takes. */
function anyOf(list: readonly Contents[], sure = true): Contents {
  const sources = new Map<string, boolean>();
  for (const source of list.flatMap((each) => [...each.sources.keys()])) {
    sources.set(source, sure && list.every((each) => each.sources.get(source)));
  }
  return { sources, complete: list.length > 0 && list.every((each) => each.complete) };
}

function absorb(into: Contents, { sources, complete }: Contents): void {
  for (const [source, sure] of sources) addSource(into, source, sure);
  into.complete &&= complete;
}

/** Follows a makefile's rules from its targets to the links that they make and the sources that go in. */
export class RuleLinks {
  readonly book: RuleBook;
  readonly #collector: Collector;
  readonly #makefile: Makefile;
  readonly #origin: string;
  readonly #made = new Map<string, Contents>();
  readonly #sharedRecipes = new Map<string, SharedRecipe>();
  /** Names that this makefile's rules ask for. Another object is made elsewhere, with other flags. */
  readonly #wanted = new Set<string>();

  constructor(collector: Collector, makefile: Makefile, origin: string) {
    this.#collector = collector;
    this.#makefile = makefile;
    this.#origin = origin;
    this.book = new RuleBook(makefile);
  }

  /** Kbuild switches make's own rules off. */
  record(usesImplicitRules: boolean): void {
    const goals = new Map<string, Word>();
    const want = (word: Word): void => {
      for (const name of word.options) this.#wanted.add(targetName(name));
      const name = targetName(word.options[0]!);
      if (!goals.has(name) && goals.size < MAX_GOALS && !/%|^\.[A-Za-z]|\.(?:h|hpp)$/.test(name)) goals.set(name, word);
    };
    for (const rule of this.#makefile.rules) [...rule.targets, ...rule.prerequisites].forEach(want);
    for (const [name, word] of goals) {
      if (isObjectName(name) || isSourceName(name)) continue;
      for (const plan of this.book.plans(name)) {
        if (plan.stem !== undefined && !usesImplicitRules) continue;
        plan.prerequisites.forEach(want);
        this.#recordLinks(word, plan);
      }
    }
  }

  #steps(target: Word, { rule, stem, prerequisites }: Plan): Step[] {
    const all = joinWords(prerequisites);
    const first = prerequisites[0]?.sure === false ? UNKNOWN : joinWords(prerequisites.slice(0, 1));
    const name = choice(target.options);
    const automatic = {
      "@": name,
      "<": first,
      "^": all,
      "+": all,
      "?": all,
      "*": stem ?? withoutExtension(target.options[0]!),
    };
    return stepsOf(this.#makefile, rule.recipe, automatic);
  }

  #recordLinks(target: Word, plan: Plan): void {
    const { index } = this.#collector;
    for (const step of this.#steps(target, plan)) {
      if (step.action === "compile") {
        const contents = this.#contentsOf(step);
        const objects = step.outputs.length > 0 ? step.outputs : [];
        for (const object of objects) this.#made.set(targetName(object), contents);
        for (const source of objects.length > 0 ? [] : contents.sources.keys()) {
          this.#made.set(`${withoutExtension(nameOf(source))}.o`, {
            sources: new Map([[source, contents.sources.get(source)!]]),
            complete: true,
          });
        }
      } else if (step.action !== "partial") {
        const outputs = (step.outputs.length > 0 ? step.outputs : target.options).map((name) =>
          index.resolve(step.folder, name),
        );
        const link = newLink(
          isOutside(outputs[0]!) ? nameOf(outputs[0]!) : outputs[0]!,
          this.#origin,
          step.action,
          outputs,
        );
        absorb(
          link,
          this.#contentsOf(
            step,
            link.libraries,
            plan.prerequisites.flatMap((word) => word.options),
          ),
        );
        link.complete &&= !this.#makefile.opaque;
        this.#collector.linkFlags(link, step.folder, step.flags);
        this.#collector.link(link, plan.rule.guard.length === 0 && target.sure);
      }
    }
  }

  /** What a command takes in. The sources that it names itself are compiled by it. */
  #contentsOf(step: Step, libraries: string[] = [], objects: readonly string[] = []): Contents {
    const { index, folder } = this.#makefile.place;
    const contents: Contents = { sources: new Map(), complete: true };
    const inputs = step.inputs.flatMap((word) => {
      const [name = ""] = word.options;
      if (word.options.length > 1 || !name.includes("*") || !isSourceName(name)) return word;
      return wildcard({ index, folder: step.folder }, name).map((found) => ({
        ...found,
        sure: found.sure && word.sure,
      }));
    });
    for (const { options, sure } of inputs) {
      const each = options.map((written): Contents => {
        const name = step.folder === folder ? written : index.unbroken(index.resolve(step.folder, written));
        if (isObjectName(name) || (step.action !== "compile" && isStrangeInput(name))) {
          const found = this.contents(name);
          // Some rules are for `x.o` and write `obj/x.o`.
          const namesakes = found.sources.size > 0 ? [] : objects.filter((each) => nameOf(each) === nameOf(name));
          return namesakes.length === 1 ? this.contents(namesakes[0]!) : found;
        }
        if (isSourceName(name)) {
          const found = this.contents(name);
          for (const source of found.sources.keys()) this.#collector.compile(source, this.#settings(step));
          return found;
        }
        if (isLibraryName(name)) libraries.push(index.resolve(folder, name));
        return {
          sources: new Map(),
          complete: isLibraryName(name) || (!name.endsWith(UNKNOWN) && !/^@|\*/.test(name)),
        };
      });
      absorb(contents, anyOf(each, sure));
    }
    return contents;
  }

  #settings(step: Step): Settings {
    const settings = this.#collector.settings(this.#origin, step.folder, step.flags);
    return step.cppDriver && !settings.language ? { ...settings, language: "c++" } : settings;
  }

  /** The sources of the tree that a source or an object stands for. */
  contents(written: string): Contents {
    const name = targetName(written);
    let contents = this.#made.get(name);
    if (!contents) {
      // Rules can form a loop.
      this.#made.set(name, unknownContents());
      const found = isSourceName(name) ? this.book.locate(name) : undefined;
      if (found) {
        const sure = found.sure && found.options.length === 1;
        contents = {
          sources: new Map(found.options.map((path) => [path, sure])),
          complete: found.sure && isKnown(name),
        };
      } else contents = anyOf(this.book.plans(name).map((plan) => this.#follow(name, plan)));
      this.#made.set(name, contents);
    }
    return contents;
  }

  #follow(name: string, plan: Plan): Contents {
    const first = plan.prerequisites.find(({ options }) => options.some(isSourceName));
    const fromFirst = (): Contents => anyOf(first?.options.map((source) => this.contents(source)) ?? [], first?.sure);
    if (isSourceName(name)) {
      // Only a grammar's text is known to end up in the source that is generated from it.
      return first?.options.every((source) => /\.(?:yy?|ll?|[yl]pp)$/.test(source)) ? fromFirst() : unknownContents();
    }
    const shared = first && this.#sharedSettings(plan.rule);
    const isShared =
      (plan.stem !== undefined && isObjectName(name)) || (first === plan.prerequisites[0] && shared?.takesFirst);
    if (!shared || !isShared) {
      const steps = this.#steps(plainWord(name), plan).filter(
        (step) => step.action === "compile" || step.action === "partial",
      );
      return steps.length > 0
        ? anyOf(steps.map((step) => this.#contentsOf(step)))
        : { ...anyOf([fromFirst()], false), complete: false };
    }
    const contents = fromFirst();
    if (this.#wanted.has(name)) {
      for (const settings of shared.settings) {
        for (const source of contents.sources.keys()) this.#collector.compile(source, settings);
      }
    }
    return contents;
  }

  /** A recipe is expanded once, for no source in particular, so that all of its sources share the result. */
  #sharedSettings({ recipe }: Rule): SharedRecipe {
    const key = recipe.join("\n");
    let shared = this.#sharedRecipes.get(key);
    if (!shared) {
      const source = `${UNKNOWN}.c`;
      const automatic = { "@": `${UNKNOWN}.o`, "<": source, "^": source, "?": source, "*": UNKNOWN };
      const steps = stepsOf(this.#makefile, recipe, automatic);
      const compiles = steps.filter((step) => step.action === "compile");
      const sourcesIn = (step: Step): string[] => step.inputs.flatMap((word) => word.options).filter(isSourceName);
      const takesFirst =
        /\s"?\$<"?(?:\s|$)/.test(key) &&
        steps.length > 0 &&
        steps.every((step) => step.action === "compile" && sourcesIn(step).join() === source);
      shared = { settings: compiles.map((step) => this.#settings(step)), takesFirst };
      this.#sharedRecipes.set(key, shared);
    }
    return shared;
  }
}
