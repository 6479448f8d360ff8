import { addTo, folderOf, isAbsolute, isSimplePath, nameOf } from "../file-index.js";
import { isKnown, plainWord, UNKNOWN, type Word, words } from "../uncertain.js";
import { encloses } from "../variables.js";
import type { Makefile, Rule } from "./evaluate.js";
import { stemOf, wildcard } from "./functions.js";

/** One way to make a target. */
export interface Plan {
  readonly rule: Rule;
  /** What `%` matched, for a pattern rule. */
  readonly stem: string | undefined;
  /** Those of the rule with the recipe come first. */
  readonly prerequisites: readonly Word[];
}

/** The prerequisites of a rule that are patterns of any kind, and those with a `%`. */
interface Varying {
  readonly all: ReadonlySet<Word>;
  readonly withStem: readonly Word[];
}

const MAX_CHAIN = 3;

const builtIn = (target: string, prerequisite: string, recipe: string): Rule => ({
  targets: [plainWord(target)],
  patterns: [],
  prerequisites: [plainWord(prerequisite)],
  recipe: [recipe],
  guard: [],
});

// GNU make manual, "Catalogue of Built-In Rules".
const builtInRules = [
  builtIn("%", "%.o", "$(LINK.o) $^ $(LOADLIBES) $(LDLIBS) -o $@"),
  builtIn("%.o", "%.c", "$(COMPILE.c) -o $@ $<"),
  ...["cc", "C", "cpp"].map((extension) => builtIn("%.o", `%.${extension}`, "$(COMPILE.cc) -o $@ $<")),
  ...["s", "S"].map((extension) => builtIn("%.o", `%.${extension}`, "$(AS) -o $@ $<")),
  ...["y", "l"].map((extension) => builtIn("%.c", `%.${extension}`, "generate $<")),
];

export const builtInVariables = {
  CC: "cc",
  CXX: "g++",
  AS: "as",
  AR: "ar",
  ARFLAGS: "rv",
  LD: "ld",
  RM: "rm -f",
  MAKE: "make",
  "COMPILE.c": "$(CC) $(CFLAGS) $(CPPFLAGS) $(TARGET_ARCH) -c",
  "COMPILE.cc": "$(CXX) $(CXXFLAGS) $(CPPFLAGS) $(TARGET_ARCH) -c",
  "COMPILE.cpp": "$(COMPILE.cc)",
  "LINK.o": "$(CC) $(LDFLAGS) $(TARGET_ARCH)",
  "LINK.c": "$(CC) $(CFLAGS) $(CPPFLAGS) $(LDFLAGS) $(TARGET_ARCH)",
  "LINK.cc": "$(CXX) $(CXXFLAGS) $(CPPFLAGS) $(LDFLAGS) $(TARGET_ARCH)",
  "LINK.cpp": "$(LINK.cc)",
  OUTPUT_OPTION: "-o $@",
};

/** Make drops a leading `./`. */
export const targetName = (name: string): string => name.replace(/^(?:\.\/+)+(?=.)/, "");

const suffixRule = /^(\.(?:c|cc|cpp|cxx|C|[sSyl]|o|asm|m))(\.\w+)?$/;

/** Finds the rule that make would use for a target, and the files that a name may mean. */
export class RuleBook {
  readonly #makefile: Makefile;
  readonly #explicit = new Map<string, { rule: Rule; target: Word }[]>();
  readonly #implicit: { pattern: string; rule: Rule }[] = [];
  readonly #phony = new Set<string>();
  readonly #searchPaths: Makefile["searchPaths"];
  readonly #folders = new Map<string, string>();
  readonly #located = new Map<string, Word | undefined>();
  readonly #varyingIn = new Map<readonly Word[], Varying>();

  constructor(makefile: Makefile) {
    this.#makefile = makefile;
    const { expander } = makefile;
    const general = expander.variables.values.has("VPATH") ? words(expander.value("VPATH"), /[\s:]+/) : [];
    this.#searchPaths = [...makefile.searchPaths, { pattern: "%", folders: general }];
    for (const rule of [...makefile.rules, ...builtInRules]) {
      for (const target of rule.targets) {
        for (const name of target.options.map(targetName)) {
          const [, from, to = ""] = rule.prerequisites.length === 0 ? (suffixRule.exec(name) ?? []) : [];
          if (from)
            this.#implicit.push({ pattern: `%${to}`, rule: { ...rule, prerequisites: [plainWord(`%${from}`)] } });
          else if (name === ".PHONY") for (const word of rule.prerequisites) this.#phony.add(word.options[0]!);
          else if (!name.includes("%")) addTo(this.#explicit, name, { rule, target });
          else if (rule.recipe.length > 0) this.#implicit.push({ pattern: name, rule });
        }
      }
    }
  }

  /** The files of the tree that a name may mean, through VPATH. */
  locate(name: string): Word | undefined {
    if (!this.#located.has(name)) this.#located.set(name, this.#search(name));
    return this.#located.get(name);
  }

  #search(name: string): Word | undefined {
    const { index, folder } = this.#makefile.place;
    const searched = this.#searchPaths.filter(
      ({ pattern }) => !isAbsolute(name) && stemOf(pattern, name) !== undefined,
    );
    const found = new Set<string>();
    let sure = false;
    const mayExist = isKnown(nameOf(name))
      ? index.named(nameOf(name)).length > 0 || index.file(index.resolve(folder, name)) !== undefined
      : /^\w.*\.\w+$/.test(nameOf(name));
    if (!mayExist) return undefined;
    const isSimple = isSimplePath(name);
    for (const word of [plainWord(""), ...searched.flatMap(({ folders }) => folders)]) {
      const hits = word.options.map((start) => {
        this.#makefile.expander.variables.spend();
        const path = isSimple
          ? index.resolve(this.#folder(start), name)
          : index.resolve(folder, start ? `${start}/${name}` : name);
        const paths = index.candidates(path);
        for (const each of paths) found.add(each);
        return paths.length > 0 && isKnown(path);
      });
      sure ||= hits.includes(true);
      if (word.sure && !hits.includes(false)) break;
    }
    return found.size > 0 ? { options: [...found], sure } : undefined;
  }

  #folder(written: string): string {
    const { index, folder } = this.#makefile.place;
    if (!this.#folders.has(written)) this.#folders.set(written, index.resolve(folder, written || "."));
    return this.#folders.get(written)!;
  }

  /** Several, where conditionals give the target several recipes. */
  plans(written: string, depth = 0): Plan[] {
    const name = targetName(written);
    const mentions = this.#explicit.get(name) ?? [];
    const withOthers = (rule: Rule, stem: string | undefined, own: readonly Word[], target?: Word): Plan => {
      const others = mentions.filter((other) => other.rule !== rule && other.rule.recipe.length === 0);
      const added = others.flatMap((other) => {
        const same =
          (other.target.sure && other.target.options.length === 1) ||
          String(other.target.options) === String(target?.options);
        const always = same && isKnown(nameOf(name)) && encloses(other.rule.guard, target ? rule.guard : []);
        return this.#prerequisites(other.rule, staticStem(other.rule, name)).map((word) => ({
          ...word,
          sure: word.sure && always,
        }));
      });
      return { rule, stem, prerequisites: [...own, ...added] };
    };
    const explicit = mentions.filter(({ rule }) => rule.recipe.length > 0);
    if (explicit.length > 0 || this.#phony.has(name)) {
      return explicit.map(({ rule, target }) => {
        const stem = staticStem(rule, name);
        return withOthers(rule, stem, this.#prerequisites(rule, stem), target);
      });
    }
    const plans: Plan[] = [];
    for (const { rule, stem, folder } of this.#matching(name, depth)) {
      const derived = this.#resolved(this.#varying(rule).withStem, stem, folder);
      const makeable = derived.map((word) => word.options.some((option) => this.#canMake(option, depth + 1)));
      if (derived.some((word, at) => word.sure && !makeable[at]) || (derived.length > 0 && !makeable.includes(true)))
        continue;
      if (plans.length > 0 && builtInRules.includes(rule)) break;
      plans.push(withOthers(rule, folder + stem, this.#prerequisites(rule, stem, folder)));
      if (rule.guard.length === 0) break;
    }
    return plans;
  }

  /** Pattern rules for a name, the shortest stem first. One without a slash is matched against the last part. */
  #matching(name: string, depth: number): { rule: Rule; stem: string; folder: string }[] {
    const matches = this.#implicit.flatMap(({ pattern, rule }) => {
      const whole = pattern.includes("/") || !name.includes("/");
      const stem = stemOf(pattern, whole ? name : nameOf(name));
      if (!stem || (pattern === "%" && (depth > 0 || /\.\w{1,3}$/.test(name)))) return [];
      return { rule, stem, folder: whole ? "" : `${folderOf(name)}/` };
    });
    this.#makefile.expander.variables.spend(" ".repeat(this.#implicit.length));
    return matches.sort((a, b) => a.stem.length + a.folder.length - b.stem.length - b.folder.length);
  }

  #canMake(name: string, depth: number): boolean {
    if (this.locate(name) || this.#explicit.get(targetName(name))?.some(({ rule }) => rule.recipe.length > 0))
      return true;
    return depth < MAX_CHAIN && !name.startsWith(UNKNOWN) && this.plans(name, depth).length > 0;
  }

  #prerequisites(rule: Rule, stem: string | undefined, folder = ""): readonly Word[] {
    const { prerequisites } = rule;
    const { all } = this.#varying(rule);
    if (all.size === 0) return prerequisites;
    const resolved: Word[] = [];
    for (const word of prerequisites) {
      if (!all.has(word)) resolved.push(word);
      else for (const each of this.#resolved([word], stem, folder)) resolved.push(each);
    }
    return resolved;
  }

  /** A rule may have hundreds of prerequisites, of which few are patterns. */
  #varying({ prerequisites }: Rule): Varying {
    let varying = this.#varyingIn.get(prerequisites);
    if (!varying) {
      const all = prerequisites.filter((word) => !isLiteral(word));
      this.#varyingIn.set(prerequisites, (varying = { all: new Set(all), withStem: all.filter(hasStem) }));
    }
    return varying;
  }

  #resolved(prerequisites: readonly Word[], stem: string | undefined, folder: string): Word[] {
    const resolved: Word[] = [];
    for (const word of prerequisites) {
      if (stem !== undefined && hasStem(word))
        resolved.push({ ...word, options: word.options.map((name) => folder + name.replace("%", () => stem)) });
      else if (isGlob(word)) {
        const found = wildcard(this.#makefile.place, word.options[0]!);
        for (const each of found) resolved.push({ ...each, sure: each.sure && word.sure });
        if (found.length === 0) resolved.push(word);
      } else resolved.push(word);
    }
    return resolved;
  }
}

const isGlob = ({ options }: Word): boolean =>
  options.length === 1 && /[*?]/.test(options[0]!) && !options[0]!.includes("%");

const isLiteral = (word: Word): boolean => !word.options.some((name) => /[%*?]/.test(name));

const hasStem = (word: Word): boolean => word.options.some((name) => name.includes("%"));

function staticStem(rule: Rule, name: string): string | undefined {
  return rule.patterns.map((pattern) => stemOf(targetName(pattern), name)).find((stem) => stem !== undefined);
}
