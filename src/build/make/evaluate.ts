import { nameOf } from "../file-index.js";
import { alternatives, choice, isKnown, isPlain, mayMatch, perhaps, UNKNOWN, type Word, words } from "../uncertain.js";
import type { Guard } from "../variables.js";
import { Expander } from "./expand.js";
import { type Place, wildcard } from "./functions.js";
import { findOutside, parseAssignment, parseMakefile, splitArguments, type Statement } from "./parse.js";
import { isFlagsName, isSelectorName, overriddenIn, settingsIn } from "./settings.js";

export interface Rule {
  readonly targets: readonly Word[];
  /** The middle part of a static pattern rule. */
  readonly patterns: readonly string[];
  readonly prerequisites: readonly Word[];
  /** Not expanded. */
  readonly recipe: string[];
  readonly guard: Guard;
}

type Assignment = Extract<Statement, { kind: "assign" }>;

const MAX_INCLUDE_DEPTH = 32;
const MAX_INCLUDE_CHOICES = 512;

/** Files of header dependencies, which a build writes. */
const isDependencyFile = (path: string): boolean =>
  /\.(?:d|P|Plo|Po|cmd|deps?)$|dep(?:s|ends?)?(?:\.\w+)?$|_DEPS/i.test(nameOf(path));

/** A makefile after make has read it, with every conditional taken both ways. */
export class Makefile {
  readonly place: Place;
  readonly expander: Expander;
  readonly rules: Rule[] = [];
  readonly searchPaths: { readonly pattern: string; readonly folders: readonly Word[] }[] = [];
  readonly included = new Set<string>();
  /** It includes or evaluates something that we cannot see, which may add anything. */
  opaque = false;
  readonly #simple = new Set<string>();
  readonly #targetAssignments: Assignment[] = [];
  readonly #reading: string[] = [];
  #current: Rule[] = [];

  constructor(place: Place, given: Readonly<Record<string, string>>, allowance: number) {
    this.place = place;
    this.expander = new Expander(place, (text) => this.#run(parseMakefile(text)));
    this.expander.variables.allowance = allowance;
    for (const [name, value] of Object.entries(given)) this.expander.variables.set(name, value);
  }

  /** Reads the first file, and what it includes. */
  read(path: string, text: string): void {
    this.#readFile(path, nameOf(path), text);
    // Which targets inherit a target's own variables depends on the goal, so each may apply anywhere.
    for (const assignment of this.#targetAssignments) this.expander.variables.perhaps(() => this.#assign(assignment));
  }

  #readFile(path: string, written: string, text: string): void {
    const { variables, settings, overridden } = this.expander;
    variables.spend(text);
    for (const name of settingsIn(this.place, text)) settings.add(name);
    for (const name of overriddenIn(text)) overridden.add(name);
    variables.set("MAKEFILE_LIST", `${variables.values.get("MAKEFILE_LIST") ?? ""} ${written}`);
    this.#reading.push(path);
    this.#run(parseMakefile(text));
    this.#reading.pop();
  }

  /** Returns false if make would stop with an error. */
  #run(statements: readonly Statement[]): boolean {
    const { expander } = this;
    let lives = true;
    for (const statement of statements) {
      expander.variables.spend();
      switch (statement.kind) {
        case "assign":
          this.#assign(statement);
          break;
        case "conditional":
          this.#conditional(statement.test, [statement.then, statement.otherwise]);
          break;
        case "include":
          for (const word of words(expander.expand(statement.text.replace(/["<>]/g, ""))))
            this.#include(word, statement.text);
          break;
        case "vpath": {
          const [pattern, ...folders] = words(expander.expand(statement.text), /[\s:]+/);
          const sure = expander.variables.guard.length === 0;
          for (const each of pattern?.options ?? []) {
            this.searchPaths.push({
              pattern: each,
              folders: folders.map((word) => ({ ...word, sure: sure && word.sure })),
            });
          }
          break;
        }
        case "undefine":
          expander.variables.set(expander.expand(statement.text).trim(), undefined);
          break;
        case "rule":
          this.#rule(statement.text);
          break;
        case "recipe":
          for (const rule of this.#current) rule.recipe.push(statement.text);
          break;
        case "expression":
          if (/^\$[({]error\s/.test(statement.text)) lives = false;
          else if (/^\$[({](?:eval|foreach|call|if)\s/.test(statement.text)) expander.expand(statement.text);
          else if (statement.text.startsWith(UNKNOWN)) this.opaque = true;
      }
    }
    return lives;
  }

  #conditional(test: string, arms: readonly (readonly Statement[])[]): void {
    const { expander } = this;
    const [, negated, operands] = /^if(n?)eq\s*\((.*)\)$/.exec(test) ?? [];
    // Any variable can be set on the command line, so only a test of plain text is decided.
    if (operands !== undefined && !operands.includes("$") && isPlain(operands)) {
      const [left, right] = splitArguments(operands, 2).map((part) => part.trim());
      this.#run(arms[(left === right) === !negated ? 0 : 1]!);
      return;
    }
    const before = this.#current;
    const after = new Set<Rule>();
    expander.variables.branch(
      arms.map((arm) => () => {
        this.#current = before;
        const lives = this.#run(arm);
        for (const rule of this.#current) after.add(rule);
        return lives;
      }),
    );
    this.#current = [...after];
  }

  #assign({ name: written, operator, value }: Assignment): void {
    const { expander } = this;
    const names = alternatives(expander.expand(written).trim()) ?? [UNKNOWN];
    // Several lists with computed names, joined, may have gone into this name.
    for (const name of names.map((each) => each.replace(/\s[^]*/, UNKNOWN))) {
      if (name === UNKNOWN) this.opaque = true;
      else if (!isKnown(name)) {
        expander.computedNames.add(name);
        if (operator !== "+=") this.#mayReplace(name);
        this.#append(name, value);
      } else if (names.length > 1) expander.variables.perhaps(() => this.#set(name, operator, value));
      else this.#set(name, operator, value);
    }
  }

  /** After `mmu-y := nommu.o`, `mmu-$(CONFIG_MMU) := memory.o` takes the first away in some configurations. */
  #mayReplace(pattern: string): void {
    const { variables } = this.expander;
    for (const [name, value] of variables.values) {
      if (isKnown(name) && mayMatch(pattern, name)) variables.set(name, variables.spend(perhaps(value)));
    }
  }

  /** Adds to a variable in some configurations. Most lines of Kbuild do, so this avoids the cost of a branch. */
  #append(name: string, value: string): void {
    const { variables } = this.expander;
    const old = variables.values.get(name);
    variables.set(name, (old ? `${old} ` : "") + variables.spend(perhaps(value)));
  }

  #set(name: string, operator: string, value: string): void {
    const { expander } = this;
    const old = expander.variables.values.get(name);
    const expanded = (): string => expander.expand(value).replaceAll("$", "$$$$");
    let text = value;
    if (operator === "+=") {
      text = this.#simple.has(name) ? expanded() : value;
      if (old) text = `${old} ${text}`;
    } else if (operator === "?=") {
      // A default invites another value, though not for where the tree's own folders are.
      const isPlace = /(?:DIR|PATH|ROOT|BASE|TOP)$/i.test(name) && !isSelectorName(name);
      const fresh = isPlace ? value : choice([value, isFlagsName(name) ? "" : UNKNOWN]);
      const mayBeUnset = old !== undefined && old !== "" && (alternatives(old)?.includes("") ?? true);
      text = old === undefined ? fresh : mayBeUnset ? choice([old, fresh]) : old;
    } else if (operator === "=") this.#simple.delete(name);
    else {
      text = operator === "!=" ? UNKNOWN : expanded();
      this.#simple.add(name);
    }
    expander.variables.set(name, text);
  }

  #include({ options, sure }: Word, written: string): void {
    const { index, folder } = this.place;
    if (options.every(isDependencyFile) || (/DEP|\.d\b/i.test(written) && options.every((name) => !isKnown(name))))
      return;
    if (options.length === 1 && isKnown(options[0]!) && /[*?]/.test(options[0]!)) {
      for (const word of wildcard(this.place, options[0]!)) this.#include({ ...word, sure }, written);
      return;
    }
    const files = new Map<string, string>();
    let missing = false;
    for (const option of options) {
      const found = index.candidates(index.resolve(folder, option));
      missing ||= found.length === 0 || !isKnown(option);
      for (const path of found) if (!files.has(path)) files.set(path, isKnown(option) ? option : index.unbroken(path));
    }
    const tooMany = files.size > MAX_INCLUDE_CHOICES || this.#reading.length > MAX_INCLUDE_DEPTH;
    const readable = tooMany
      ? []
      : [...files].filter(([path]) => !this.#reading.includes(path) && !index.isFolder(path));
    missing ||= readable.length < files.size;
    this.opaque ||= missing;
    const arms = readable.map(([path, name]) => () => {
      this.included.add(path);
      this.#readFile(path, name, index.text(path));
    });
    if (arms.length === 1 && sure && !missing) arms[0]!();
    else this.expander.variables.branch(sure && !missing ? arms : [...arms, () => {}]);
  }

  #rule(line: string): void {
    const { expander } = this;
    const colon = findOutside(line, ":");
    const rest = line.slice(colon + (line[colon + 1] === ":" ? 2 : 1));
    const semicolon = findOutside(rest, ";");
    const right = semicolon < 0 ? rest : rest.slice(0, semicolon);
    const assignment = parseAssignment(right);
    this.#current = [];
    if (assignment) {
      this.#targetAssignments.push(assignment);
      return;
    }
    const list = (text: string): Word[] => words(expander.expand(text));
    const second = findOutside(right, ":");
    const [normal = ""] = right.slice(second + 1).split("|");
    // What is still a reference after one expansion is meant for .SECONDEXPANSION.
    const prerequisites = normal.includes("$$") ? list(normal.replace(/\$\$.*/, UNKNOWN)) : list(normal);
    const rule = {
      targets: list(line.slice(0, colon).replace(/&$/, "")),
      patterns: second < 0 ? [] : list(right.slice(0, second)).flatMap((word) => word.options),
      prerequisites,
      recipe: semicolon < 0 ? [] : [rest.slice(semicolon + 1)],
      guard: expander.variables.guard,
    };
    this.rules.push(rule);
    this.#current = [rule];
  }
}
