import { parse } from "ini";
import { addSource, type Collector, newLink } from "../collector.js";
import { argumentsIn } from "../command.js";
import { type FileIndex, folderOf, isOutside } from "../file-index.js";
import { choice, isPlain, UNKNOWN } from "../uncertain.js";
import { Variables } from "../variables.js";
import { flagsOfKind, type Member, recordConfiguration } from "./configuration.js";

type Sections = Map<string, Readonly<Record<string, string>>>;

const MAX_DEPTH = 32;
const isBuilt = (path: string): boolean => /\.(?:c|cc|cpp|cxx|c\+\+|S|sx|s|asm|ino|pde)$/.test(path);

const formerNames = new Map([
  ["src_filter", "build_src_filter"],
  ["src_build_flags", "build_src_flags"],
  ["extra_script", "extra_scripts"],
]);
const currentName = (key: string): string => formerNames.get(key.toLowerCase()) ?? key.toLowerCase();

/** The `ini` package knows no continued lines, and would unescape and nest, so it is given whole, quoted values. */
function addSections(sections: Sections, text: string): void {
  const quoted = text
    .replace(/^[ \t]*[;#].*|[ \t][;#].*/gm, "")
    .replace(/\n\s*[ \t](?=\S)/g, "\0")
    .replace(/^\[(.*)\]/gm, (_, name: string) => `[${name.replaceAll(".", "\\.")}]`)
    .replace(
      /^([\w.-]+)[ \t]*[=:](.*)$/gm,
      (_, key: string, value: string) => `${currentName(key)}=${JSON.stringify(` ${value.replaceAll("\0", "\n")}`)}`,
    );
  for (const [name, section] of Object.entries(parse(quoted))) {
    if (typeof section === "object") sections.set(name, { ...sections.get(name), ...section });
  }
}

const itemsOf = (value: string | undefined): string[] =>
  (value ?? "")
    .split(/[\n,]/)
    .map((item) => item.trim())
    .filter(Boolean);

/** Looks options up as PlatformIO does: in the section, in what it extends, and then in `[env]`. */
function optionReader(sections: Sections): (section: string, key: string) => string | undefined {
  const budget = new Variables(" ", () => "");
  const raw = (section: string, key: string, depth: number): string | undefined => {
    budget.spend();
    const options = sections.get(section);
    if (typeof options?.[key] === "string") return options[key];
    if (depth > MAX_DEPTH) throw new Error(`[${section}] extends itself`);
    // Which of several parents wins has changed between PlatformIO's versions.
    const inherited = itemsOf(options?.extends).flatMap((parent) => raw(parent, key, depth + 1) ?? []);
    return inherited.length > 1 ? choice(inherited.map((value) => value.replaceAll("\n", " "))) : inherited[0];
  };
  const read = (section: string, key: string, depth = 0): string | undefined => {
    const value = raw(section, key, 0) ?? (section.startsWith("env:") ? raw("env", key, 0) : undefined);
    if (depth > MAX_DEPTH) throw new Error(`${key} refers to itself`);
    const expanded = value?.replace(/\$\{([^.{}]+)\.([^{}]+)\}/g, (_, from: string, name: string) => {
      const isFilter = from === "env" && name.endsWith("src_filter");
      return budget.spend(
        read(from === "this" ? section : from, currentName(name), depth + 1) ?? (isFilter ? "+<*>" : UNKNOWN),
      );
    });
    return expanded?.trim();
  };
  return read;
}

/** Applies `+<pattern>` and `-<pattern>` in order. A pattern that matches a folder takes all that is in it. */
function filtered(index: FileIndex, folder: string, filter: string): Set<string> {
  const chosen = new Set<string>();
  const expand = (paths: readonly string[]): string[] =>
    paths.flatMap((path) => (index.isFolder(path) ? index.filesUnder(path) : path));
  for (const [, sign, pattern = ""] of filter.matchAll(/([+-])<([^<>]*)>/g)) {
    const [head = "", ...tails] = pattern.split(/\*\*\/?/);
    let found = index.glob(index.resolve(folder, head || "."));
    for (const tail of tails) {
      const folders = new Set(found);
      for (const each of folders)
        for (const inner of index.glob(index.resolve(each, "*"))) if (index.isFolder(inner)) folders.add(inner);
      found = [...folders].flatMap((each) => index.glob(index.resolve(each, tail || ".")));
    }
    for (const path of expand(found).filter(isBuilt)) {
      if (sign === "+") chosen.add(path);
      else chosen.delete(path);
    }
  }
  return chosen;
}

/** Reads `platformio.ini`. Each environment is a link. */
export function readPlatformIo(collector: Collector, path: string): void {
  const { index } = collector;
  const folder = folderOf(path);
  const sections: Sections = new Map();
  addSections(sections, index.text(path));
  for (const pattern of itemsOf(sections.get("platformio")?.extra_configs)) {
    for (const extra of index.glob(index.resolve(folder, pattern)))
      if (!index.isFolder(extra)) addSections(sections, index.text(extra));
  }
  const option = optionReader(sections);
  const place = (name: string): string => index.resolve(folder, option("platformio", `${name}_dir`) ?? name);
  const [sources, headers, libraries] = [place("src"), place("include"), place("lib")];
  const inLibraries = index
    .filesUnder(libraries)
    .filter((file) => isBuilt(file) && !/\/(?:examples?|tests?)\//.test(file.slice(libraries.length)));

  for (const section of [...sections.keys()].filter((name) => name.startsWith("env:"))) {
    const get = (key: string): string => option(section, key) ?? "";
    const flagsIn = (text: string): ReturnType<typeof argumentsIn>["flags"] =>
      text
        .split("\n")
        .flatMap((line) =>
          line.trim().startsWith("!") ? [] : argumentsIn(line.replace(/\$\{?PROJECT_DIR\}?/g, ".")).flags,
        );
    const removed = new Set(flagsIn(get("build_unflags")).map(({ kind, value }) => `${kind} ${value}`));
    const given = (text: string): ReturnType<typeof flagsIn> =>
      flagsIn(text).filter(({ kind, value }) => !removed.has(`${kind} ${value}`));
    const general = given(get("build_flags"));
    const folders = [headers, sources].filter((each) => !isOutside(each) && index.isFolder(each));
    const flags = [
      ...flagsOfKind(
        "include",
        folders.map((each) => index.unbroken(each)),
      ),
      ...general,
      ...given(get("build_src_flags")),
    ];
    // These frameworks take their sources from CMake.
    if (/espidf|zephyr/.test(get("framework"))) {
      collector.note(path, folder, flags);
      continue;
    }
    const filter = get("build_src_filter") || "+<*>";
    // A script can add and remove sources.
    const isCertain = isPlain(filter + sources) && get("extra_scripts") === "";
    const chosen = filtered(index, sources, filter);
    const member = (file: string, state: Member["state"], own: Member["flags"] = flags): Member => ({
      path: index.unbroken(file),
      state,
      flags: own,
    });
    recordConfiguration(collector, path, {
      name: section.slice("env:".length),
      kind: "program",
      members: [
        ...[...chosen].map((file) => member(file, isCertain ? "built" : "perhaps")),
        ...index
          .filesUnder(sources)
          .filter((file) => isBuilt(file) && !chosen.has(file))
          .map((file) => member(file, "excluded")),
        ...inLibraries.map((file) => member(file, "perhaps", general)),
      ],
      linkFlags: general,
      complete: isCertain && get("lib_extra_dirs") === "" && !/(?:file|symlink):|^\.+\//m.test(get("lib_deps")),
    });
  }

  // Each private library is an archive, which unit tests link without the program's sources.
  for (const library of index.glob(index.resolve(libraries, "*")).filter((each) => index.isFolder(each))) {
    const link = newLink(library, path, "archive");
    const hasManifest = index.file(`${library}/library.json`) !== undefined;
    const home = index.isFolder(`${library}/src`) ? `${library}/src` : library;
    for (const file of inLibraries)
      if (file.startsWith(`${library}/`)) addSource(link, file, !hasManifest && folderOf(file) === home);
    collector.link(link, false);
  }
}
