import { argumentsIn } from "../command.js";
import { type FileIndex, folderOf, isOutside, isSourceName } from "../file-index.js";
import { alternatives, choice, isKnown, isPlain, perhaps, plainWord, UNKNOWN, type Word } from "../uncertain.js";
import { type Invocation, parseCMake } from "./parse.js";
import { listOf, Scopes } from "./scope.js";
import { type Folder, Targets } from "./targets.js";
import { type Context, variableCommands } from "./variable-commands.js";

/** How a block ends: it runs on, it may or will jump out of a loop or a function, or CMake stops with an error. */
type Ending = "on" | "may-break" | "may-return" | "breaks" | "returns" | "fails";

const MAX_NESTING = 100;
const MAX_CHOICES = 512;
/** Stands for the build folder, which is no part of the tree. */
const BUILD_FOLDER = "/build-folder";

const harmless =
  /^(?:message|cmake_(?:minimum_required|policy)|install|export|mark_as_advanced|enable_\w+|add_(?:test|dependencies|custom_\w+)|set_tests_properties|configure_file|source_group|include_guard|(?:target_)?link_directories|target_precompile_headers|find_package|option)$/;

/** Runs a CMake project with every `if()` taken both ways. */
export class Project {
  readonly scopes = new Scopes();
  readonly targets = new Targets();
  readonly folders: Folder[] = [];
  readonly files = new Set<string>();
  /** Sources that were given to a command that we cannot see. */
  readonly named: { readonly path: string; readonly origin: string; readonly always: boolean }[] = [];
  /** It reads a file that we cannot see, which may add to any target. */
  opaque = false;
  readonly #index: FileIndex;
  readonly #definitions = new Map<string, Invocation[]>();
  readonly #reading: string[] = [];
  #folder!: Folder;
  #calls = 0;

  constructor(index: FileIndex, path: string) {
    this.#index = index;
    const isTop = /^\s*project\s*\(/im.test(index.text(path));
    if (isTop) this.scopes.set("CMAKE_SOURCE_DIR", index.unbroken(folderOf(path)));
    for (const name of ["CMAKE", "PROJECT", "CMAKE_CURRENT"]) this.scopes.set(`${name}_BINARY_DIR`, BUILD_FOLDER);
    this.#enter(path, undefined);
  }

  get #context(): Context {
    return { index: this.#index, scopes: this.scopes, folder: this.#folder.path };
  }

  #enter(origin: string, parent: Folder | undefined): void {
    const { flags = [], options = [], libraries = [] } = parent ?? {};
    const inherited = { flags: [...flags], options: [...options], libraries: [...libraries] };
    const folder: Folder = { origin, path: folderOf(origin), ...inherited, languageFlags: {} };
    this.folders.push((this.#folder = folder));
    this.scopes.within(() => {
      this.scopes.set("CMAKE_CURRENT_SOURCE_DIR", this.#index.unbroken(folder.path));
      this.#read(origin);
      const value = (name: string): string => this.scopes.find(`CMAKE_${name}`) ?? "";
      for (const language of ["C", "CXX"] as const) {
        const byType = ["DEBUG", "RELEASE", "RELWITHDEBINFO", "MINSIZEREL"].map((type) =>
          value(`${language}_FLAGS_${type}`),
        );
        const text = `${value(`${language}_FLAGS`)} ${choice([...byType, ""])} ${perhaps(value("EXE_LINKER_FLAGS"))}`;
        folder.languageFlags[language] = argumentsIn(text.replaceAll(";", " ")).flags;
      }
    });
    this.#folder = parent ?? folder;
  }

  #read(path: string): void {
    const outer = this.scopes.find("CMAKE_CURRENT_LIST_DIR") ?? "";
    this.files.add(path);
    this.#reading.push(path);
    this.scopes.set("CMAKE_CURRENT_LIST_DIR", this.#index.unbroken(folderOf(path)));
    this.#run(parseCMake(this.scopes.variables.spend(this.#index.text(path))));
    this.scopes.set("CMAKE_CURRENT_LIST_DIR", outer);
    this.#reading.pop();
  }

  #run(block: readonly Invocation[], from = 0): Ending {
    for (let at = from; at < block.length; at++) {
      let ending = this.#invoke(block[at]!);
      if (ending === "on") continue;
      if (ending === "may-break" || ending === "may-return") {
        this.scopes.variables.perhaps(() => {
          if (/return/.test(this.#run(block, at + 1))) ending = "may-return";
        });
      }
      return ending;
    }
    return "on";
  }

  #invoke(invocation: Invocation): Ending {
    const { name, blocks } = invocation;
    this.scopes.variables.spend();
    if (name === "if") {
      for (const { text } of invocation.arguments) this.scopes.mayBeGiven(text.replace(/^\$\{|\}$/g, ""));
      return this.#branch(blocks.map((block) => () => this.#run(block)));
    }
    const growing = name === "set" && invocation.arguments[0] ? this.scopes.expand(invocation.arguments[0]) : undefined;
    const values = invocation.arguments.map((argument) => this.scopes.expand(argument, growing));
    const [first = ""] = values;
    switch (name) {
      case "foreach":
        return this.#loop(first, this.#loopItems(values.slice(1)), blocks[0]!);
      case "while":
        return this.#loop("", [plainWord(UNKNOWN, false)], blocks[0]!);
      case "block":
        return this.#branch([() => this.#run(blocks[0]!), () => "on"]);
      case "function":
      case "macro": {
        const earlier = this.scopes.variables.guard.length > 0 ? this.#definitions.get(first.toLowerCase()) : [];
        this.#definitions.set(first.toLowerCase(), [...new Set([...(earlier ?? []), invocation])]);
        return "on";
      }
      case "return":
        return "returns";
      case "break":
      case "continue":
        return "breaks";
      case "message":
        return first === "FATAL_ERROR" && this.scopes.variables.guard.length > 0 ? "fails" : "on";
      case "project":
        for (const prefix of ["PROJECT", first])
          this.scopes.set(`${prefix}_SOURCE_DIR`, this.#index.unbroken(this.#folder.path));
        this.scopes.set("PROJECT_NAME", first);
        if (this.folders.length === 1) this.scopes.set("CMAKE_PROJECT_NAME", first);
        return "on";
      case "add_subdirectory":
      case "include":
        this.#load(name, first);
        return "on";
    }
    const definitions = this.#definitions.get(name);
    if (definitions?.length === 1) this.#call(definitions[0]!, values);
    else if (definitions)
      this.scopes.variables.branch(definitions.map((definition) => () => this.#call(definition, values)));
    else if (!this.targets.run(this.#context, this.#folder, name, values) && !harmless.test(name)) {
      const command = variableCommands.get(name);
      if (!command || command(this.#context, values) === false) this.#unknown(name, values);
    }
    return "on";
  }

  #branch(arms: readonly (() => Ending)[]): Ending {
    const endings: Ending[] = [];
    this.scopes.variables.branch(arms.map((arm) => () => endings[endings.push(arm()) - 1] !== "fails"));
    if (endings.some((ending) => /return/.test(ending))) return "may-return";
    return endings.some((ending) => /break/.test(ending)) ? "may-break" : "on";
  }

  #loopItems(values: readonly string[]): Word[] {
    if (values[0] === "RANGE" || values[1] === "ZIP_LISTS") return [plainWord(UNKNOWN, false)];
    if (values[0] !== "IN") return listOf(values);
    const items = values.includes("ITEMS") ? values.indexOf("ITEMS") : values.length;
    return listOf([
      ...values.slice(2, items).map((name) => this.scopes.find(name) ?? UNKNOWN),
      ...values.slice(items + 1),
    ]);
  }

  #loop(variable: string, items: readonly Word[], body: readonly Invocation[]): Ending {
    const endings = new Set<Ending>(["on"]);
    for (const { options, sure } of items) {
      const run = (): void => {
        this.scopes.set(variable, choice(options));
        endings.add(this.#run(body));
      };
      if (sure && endings.size === 1) run();
      else this.scopes.variables.perhaps(run);
    }
    return endings.has("returns") || endings.has("may-return") ? "may-return" : "on";
  }

  #call({ name, arguments: [, ...parameters], blocks }: Invocation, values: readonly string[]): void {
    if (++this.#calls > MAX_NESTING) throw new Error("it calls itself without end");
    const given = new Map(parameters.map(({ text }, at) => [text, values[at] ?? ""]));
    given.set("ARGN", values.slice(parameters.length).join(";")).set("ARGV", values.join(";"));
    values.forEach((value, at) => given.set(`ARGV${at}`, value));
    // An unquoted list spreads over the parameters, in a way that we do not follow.
    const spread = values.slice(0, parameters.length).findIndex((value) => value.includes(";"));
    if (spread >= 0)
      for (const [key, value] of given) given.set(key, /^ARGV$/.test(key) ? value : choice([value, UNKNOWN]));
    const run = (): void => {
      for (const [key, value] of given) this.scopes.set(key, value);
      this.#run(blocks[0]!);
    };
    if (name === "function") this.scopes.within(run);
    else {
      const outer = [...given.keys()].map((key) => [key, this.scopes.find(key) ?? ""] as const);
      run();
      for (const [key, value] of outer) this.scopes.set(key, value);
    }
    this.#calls--;
  }

  #load(command: string, written: string): void {
    const index = this.#index;
    const found = new Set<string>();
    let missing = false;
    for (const name of alternatives(written) ?? [UNKNOWN]) {
      const isModule = command === "include" && /^\w+$/.test(name);
      const path = index.resolve(this.#folder.path, command === "include" ? name : `${name}/CMakeLists.txt`);
      const paths = isModule ? index.named(`${name}.cmake`) : name.startsWith(UNKNOWN) ? [] : index.candidates(path);
      // CMake's own modules add no sources.
      missing ||= !isModule && (paths.length === 0 || !isKnown(name));
      for (const each of paths) found.add(each);
    }
    const tooMany = found.size > MAX_CHOICES || this.#reading.length > MAX_NESTING;
    const arms = (tooMany ? [] : [...found])
      .filter((path) => !this.#reading.includes(path))
      .map((path) => () => (command === "include" ? this.#read(path) : this.#enter(path, this.#folder)));
    missing ||= arms.length < found.size;
    this.opaque ||= missing;
    if (arms.length === 1 && !missing) arms[0]!();
    else this.scopes.variables.branch(missing ? [...arms, () => {}] : arms);
  }

  /** A command that we do not follow may change any variable or target that it is given. */
  #unknown(name: string, values: readonly string[]): void {
    for (const value of values.filter(isPlain)) {
      const old = this.scopes.find(value);
      if (old !== undefined) this.scopes.set(value, choice([old, UNKNOWN]));
      if (!name.startsWith("get_")) this.targets.markIncomplete(value);
    }
    const registers =
      /^(?:idf_component_register|zephyr_(?:library_)?sources)$/.test(name) && !values.includes("EXCLUDE_SRCS");
    for (const { options, sure } of listOf(values)) {
      for (const path of options.filter(isSourceName).map((text) => this.#index.resolve(this.#folder.path, text))) {
        const always = registers && sure && options.length === 1 && this.scopes.variables.guard.length === 0;
        if (!isOutside(path)) this.named.push({ path, origin: this.#folder.origin, always });
      }
    }
  }
}
