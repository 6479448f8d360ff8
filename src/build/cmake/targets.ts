import { argumentsIn } from "../command.js";
import { addTo } from "../file-index.js";
import type { Flag } from "../flags.js";
import { alternatives, choice, isKnown, mayMatch, UNKNOWN, type Word } from "../uncertain.js";
import type { Guard } from "../variables.js";
import { fixedText, listOf, OBJECTS_OF, withoutGenerators } from "./scope.js";
import type { Context } from "./variable-commands.js";

/** Something that a command added to a target or a folder. Paths are absolute. */
export interface Entry<Value> {
  readonly value: Value;
  /** Nothing, if no configuration is sure to have it. */
  readonly guard: Guard | undefined;
  readonly visibility: "PRIVATE" | "PUBLIC" | "INTERFACE";
}

export interface Folder {
  readonly origin: string;
  readonly path: string;
  readonly flags: Entry<Flag>[];
  /** What `add_compile_options` and `link_libraries` give to the targets that follow. */
  readonly options: Entry<Flag>[];
  readonly libraries: Entry<Word>[];
  /** CMAKE_C_FLAGS and its like, as they are at the folder's end. */
  readonly languageFlags: Partial<Record<"C" | "CXX", readonly Flag[]>>;
}

export interface Target {
  readonly name: string;
  /** "foreign" is one that a framework defines, of which we see only what is added. */
  readonly kind: "program" | "shared" | "archive" | "objects" | "interface" | "foreign";
  readonly folder: Folder;
  readonly guard: Guard;
  readonly sources: Entry<Word>[];
  readonly libraries: Entry<Word>[];
  readonly flags: Entry<Flag>[];
  /** C_STANDARD and the like. */
  readonly properties: Map<string, string>;
  complete: boolean;
}

const flagKinds = new Map<string, Flag["kind"] | "options">([
  ["include_directories", "include"],
  ["compile_definitions", "define"],
  ["definitions", "options"],
  ["compile_options", "options"],
  ["compile_flags", "options"],
  ["link_options", "options"],
  ["link_flags", "options"],
  ["compile_features", "standard"],
]);

const standardProperties = ["C_STANDARD", "CXX_STANDARD", "C_EXTENSIONS", "CXX_EXTENSIONS"];
const keyword =
  /^(?:WIN32|MACOSX_BUNDLE|EXCLUDE_FROM_ALL|STATIC|SHARED|MODULE|OBJECT|SYSTEM|BEFORE|AFTER|debug|optimized|general)$/;

/** The targets of one CMake project, and the commands that describe them (cmake-buildsystem(7)). */
export class Targets {
  readonly byName = new Map<string, Target[]>();
  readonly aliases = new Map<string, string>();
  /** Sources whose own properties may keep them from being compiled, or change their language. */
  readonly doubtful = new Set<string>();
  /** Flags that apply to something that we do not follow. */
  readonly looseFlags: Flag[] = [];

  /** Returns false if the command is not about targets. */
  run(context: Context, folder: Folder, command: string, values: readonly string[]): boolean {
    const subject = command.replace(/^(?:target|add)_/, "");
    const isOnTarget = command.startsWith("target_");
    if (command === "add_executable" || command === "add_library") this.#add(context, folder, command, values);
    else if (command === "target_sources" || command === "target_link_libraries") {
      const isSources = command === "target_sources";
      const entries = entriesOf(context, values.slice(1), isSources);
      for (const [target, sure] of this.#named(context, folder, values[0])) {
        (isSources ? target.sources : target.libraries).push(...doubted(entries, sure));
      }
    } else if (command === "link_libraries") folder.libraries.push(...entriesOf(context, values, false));
    else if (flagKinds.has(subject)) {
      const entries = flagsOf(context, subject, values.slice(isOnTarget ? 1 : 0));
      const put = values.includes("BEFORE") ? "unshift" : "push";
      if (!isOnTarget) (subject === "compile_options" ? folder.options : folder.flags)[put](...entries);
      else
        for (const [target, sure] of this.#named(context, folder, values[0]))
          target.flags[put](...doubted(entries, sure));
    } else if (command === "remove_definitions") {
      const removed = flagsOf(context, "definitions", values);
      folder.flags.push(
        ...removed.map((entry) => ({
          ...entry,
          guard: undefined,
          value: { ...entry.value, kind: "undefine" as const, value: entry.value.value.replace(/=.*/, "") },
        })),
      );
    } else if (/^set_(?:target_properties|source_files_properties|property)$/.test(command)) {
      this.#setProperties(context, folder, command, values);
    } else return false;
    return true;
  }

  /** A command that we cannot see was given this target, and may add to it. */
  markIncomplete(name: string): void {
    for (const target of this.byName.get(name) ?? []) target.complete = false;
  }

  #add(context: Context, folder: Folder, command: string, [written = "", ...rest]: readonly string[]): void {
    const names = alternatives(written) ?? [UNKNOWN];
    if (rest[0] === "ALIAS") this.aliases.set(written, rest[1] ?? UNKNOWN);
    if (rest[0] === "ALIAS" || rest.includes("IMPORTED")) return;
    const types = listOf(rest.slice(0, 1))[0]?.options ?? [];
    const type = types.length === 1 ? types[0] : undefined;
    const kinds: Record<string, Target["kind"]> = {
      SHARED: "shared",
      MODULE: "shared",
      OBJECT: "objects",
      INTERFACE: "interface",
    };
    const kind =
      command === "add_executable" ? "program" : Object.hasOwn(kinds, type ?? "") ? kinds[type!]! : "archive";
    const target = this.#create(context, folder, names[0]!, kind);
    target.sources.push(...entriesOf(context, rest, true));
    for (const name of names.slice(1)) addTo(this.byName, name, target);
  }

  #create({ scopes }: Context, folder: Folder, name: string, kind: Target["kind"]): Target {
    const properties = new Map(
      standardProperties.map((property) => [property, scopes.find(`CMAKE_${property}`) ?? ""]),
    );
    const { guard } = scopes.variables;
    const lists = { sources: [], libraries: [...folder.libraries], flags: [...folder.options] };
    const target = { name, kind, folder, guard: kind === "foreign" ? [] : guard, ...lists, properties, complete: true };
    addTo(this.byName, name, target);
    return target;
  }

  /** The targets that a name may mean, each with whether it surely does. */
  #named(context: Context, folder: Folder, written = ""): [Target, boolean][] {
    const names = alternatives(written) ?? [UNKNOWN];
    const keys = names.flatMap((name) =>
      isKnown(name) ? name : [...this.byName.keys()].filter((key) => mayMatch(name, key)),
    );
    const found = new Set(keys.flatMap((key) => this.byName.get(key) ?? []));
    if (found.size === 0) found.add(this.#create(context, folder, names[0]!, "foreign"));
    context.scopes.variables.spend(" ".repeat(found.size * 100));
    return [...found].map((target) => [target, names.length === 1 && isKnown(written)]);
  }

  #setProperties(context: Context, folder: Folder, command: string, values: readonly string[]): void {
    const at = values.findIndex((value) => value === "PROPERTIES" || value === "PROPERTY");
    const single = command === "set_property";
    const subjects = values.slice(single ? 1 : 0, at).filter((value) => !value.startsWith("APPEND"));
    const rest = values.slice(at + 1);
    const pairs = single
      ? [rest]
      : rest.flatMap((name, position) => (position % 2 === 0 ? [[name, rest[position + 1] ?? ""]] : []));
    const onTargets = single ? values[0] === "TARGET" : command === "set_target_properties";
    const targets = onTargets
      ? listOf(subjects).flatMap((word) => this.#named(context, folder, choice(word.options)))
      : [];
    for (const [property = "", ...given] of pairs) {
      if (flagKinds.has(property.toLowerCase())) {
        // A property can be set again, which takes the earlier value away.
        const entries = doubted(flagsOf(context, property.toLowerCase(), given), false);
        for (const [target] of targets) target.flags.push(...entries);
        this.looseFlags.push(...entries.map((entry) => entry.value));
      } else if (!onTargets && /^(?:HEADER_FILE_ONLY|LANGUAGE|EXTERNAL_OBJECT)$/.test(property)) {
        for (const { value } of entriesOf(context, subjects, true))
          for (const path of value.options) this.doubtful.add(path);
      }
      for (const [target, sure] of targets) {
        if (standardProperties.includes(property)) {
          const always = sure && context.scopes.variables.guard.length <= target.guard.length;
          target.properties.set(
            property,
            choice([given[0] ?? "", ...(always ? [] : [target.properties.get(property)!])]),
          );
        } else if (/(?:SOURCES|LINK_LIBRARIES)$/.test(property)) {
          target.complete = false;
          if (property === "SOURCES")
            target.sources.push(...doubted([...target.sources.splice(0), ...entriesOf(context, given, true)], false));
        }
      }
    }
  }
}

const doubted = <Value>(entries: readonly Entry<Value>[], sure: boolean): readonly Entry<Value>[] =>
  sure ? entries : entries.map((entry) => ({ ...entry, guard: undefined }));

function entriesOf({ index, scopes, folder }: Context, values: readonly string[], arePaths: boolean): Entry<Word>[] {
  const entries: Entry<Word>[] = [];
  const absolute = (text: string): string =>
    text.startsWith(UNKNOWN) || text.startsWith(OBJECTS_OF) ? text : index.unbroken(index.resolve(folder, text));
  let visibility: Entry<Word>["visibility"] | undefined;
  let previous: string | undefined;
  for (const word of listOf([withoutGenerators(values.join(";"))])) {
    const text = fixedText(word);
    if (text === "PRIVATE" || text === "PUBLIC" || text === "INTERFACE") visibility = text;
    else if (!word.options.every((option) => keyword.test(option))) {
      const value = arePaths ? { ...word, options: word.options.map(absolute) } : word;
      const guard = previous === "debug" || previous === "optimized" ? undefined : scopes.variables.guard;
      entries.push({ value, guard, visibility: visibility ?? "PRIVATE" });
    }
    previous = text;
  }
  return entries;
}

function flagsOf(context: Context, subject: string, values: readonly string[]): Entry<Flag>[] {
  const kind = flagKinds.get(subject)!;
  const entries = entriesOf(context, values, kind === "include");
  if (kind !== "options") {
    return entries
      .flatMap(({ value: { options, sure }, ...entry }) =>
        options.map((text) => {
          // A compile feature is a least standard, which the compiler's default may exceed.
          const value =
            kind === "standard"
              ? text.replace(/^c(xx)?_std_/, "gnu$1")
              : kind === "define"
                ? text.replace(/^-D/, "")
                : text;
          return { ...entry, value: { kind, value, sure: sure && options.length === 1 && kind !== "standard" } };
        }),
      )
      .filter(({ value }) => kind !== "standard" || value.value.startsWith("gnu"));
  }
  return (["PRIVATE", "PUBLIC", "INTERFACE"] as const).flatMap((visibility) => {
    const texts = entries
      .filter((entry) => entry.visibility === visibility)
      .map(({ value: { options, sure } }) => choice([...options.map(asShellText), ...(sure ? [] : [""])]));
    const { flags } = argumentsIn(texts.join(" "));
    return flags.map((value) => ({ value, guard: context.scopes.variables.guard, visibility }));
  });
}

/** CMake passes the quotes of a lone `-DNAME="text"` on to the compiler. */
const asShellText = (option: string): string =>
  /^-D\w+="[^"']*"$/.test(option)
    ? `'${option}'`
    : option.replace(/^SHELL:|^\/(?=D|std:)/, (start) => (start === "/" ? "-" : "")).replace(/^LINKER:/, "-Wl,");
