import type { BuildFacts, BuildLink, Compilation } from "./facts.js";
import { addTo, type FileIndex, folderOf, isAssemblyName, isOutside, nameOf } from "./file-index.js";
import { type Flag, folderName, includeFolders, type Settings, settingsOf, splitDefine } from "./flags.js";
import { skim } from "./skim.js";
import { parseStandard, spellStandard } from "./standard.js";
import { isKnown, UNKNOWN } from "./uncertain.js";

/** A link while it is being worked out. */
export interface LinkDraft {
  readonly name: string;
  readonly origin: string;
  readonly kind: BuildLink["kind"];
  /** The files that it makes, by which other links name it. */
  readonly outputs: readonly string[];
  /** Each with whether it is there in every configuration. */
  readonly sources: Map<string, boolean>;
  /** Paths of libraries, and `-lNAME`. */
  readonly libraries: string[];
  /** `-L` names a folder of the tree, so a library that we cannot find may be built from it. */
  searchesTree: boolean;
  complete: boolean;
}

export function newLink(
  name: string,
  origin: string,
  kind: LinkDraft["kind"],
  outputs: readonly string[] = [],
): LinkDraft {
  const shown = name.replaceAll(UNKNOWN, "*");
  return { name: shown, origin, kind, outputs, sources: new Map(), libraries: [], searchesTree: false, complete: true };
}

export function addSource(link: Pick<LinkDraft, "sources">, source: string, sure: boolean): void {
  link.sources.set(source, sure || link.sources.get(source) === true);
}

const systemLibrary = /^-l(?:[cm]|gcc|g|dl|rt|pthread|nosys|stdc\+\+|supc\+\+|c\+\+|util|nsl|socket|resolv|atomic)$/;

/** Gathers what the readers find. */
export class Collector {
  readonly origins = new Set<string>();
  readonly unreadable: { path: string; cause: string }[] = [];
  readonly links: LinkDraft[] = [];
  readonly compilations = new Map<string, Compilation[]>();
  /** Once set, the compilations are those that ran, and build files add no more. */
  exact = false;
  readonly index: FileIndex;
  readonly #listed = new Map<string, { origin: string; when: "always" | "sometimes" }>();
  readonly #includePaths = new Set<string>();
  readonly #macros = new Map<string, Set<string>>();
  readonly #standards = new Map<string, { folder: string; standard: string }>();
  readonly #linkerNames = new Set<string>();
  #warnsOfRedeclarations = false;
  #warnsOfShadowing = false;
  readonly #settings = new Map<string, Settings>();

  constructor(index: FileIndex) {
    this.index = index;
  }

  /** Runs a reader on a file that was merely found, whose faults must not stop the run. */
  attempt(path: string, read: () => void): void {
    try {
      read();
      this.origins.add(path);
    } catch (error) {
      this.unreadable.push({ path, cause: (error as Error).message.split("\n")[0]! });
      try {
        skim(this, path);
      } catch {
        // It cannot even be opened, and has been named for that.
      }
    }
  }

  mayDefine(name: string): void {
    if (!this.#macros.has(name)) this.#macros.set(name, new Set());
  }

  list(source: string, origin: string, always: boolean): void {
    const known = this.#listed.get(source);
    if (!known || (always && known.when !== "always"))
      this.#listed.set(source, { origin, when: always ? "always" : "sometimes" });
  }

  /** Records what flags may do, for a tool that runs in `folder`. */
  note(origin: string, folder: string, flags: readonly Flag[]): void {
    for (const { kind, value } of flags) {
      if (kind === "define") {
        const [name, replacement = ""] = splitDefine(value) ?? [];
        if (name === undefined) continue;
        this.mayDefine(name);
        if (isKnown(replacement)) this.#macros.get(name)!.add(replacement);
      } else if (kind.endsWith("include") && kind !== "forced-include") {
        for (const path of includeFolders(this.index, folder, value)) this.#includePaths.add(path);
      } else if (kind === "standard") {
        const standard = parseStandard(value);
        const home = isOutside(origin) ? "" : folderOf(origin);
        const entry = standard && { folder: folderName(home), standard: spellStandard(standard) };
        if (entry) this.#standards.set(`${entry.standard} ${entry.folder}`, entry);
      } else if (kind === "linker-name") {
        for (const name of value.match(/\b[A-Za-z_][\w$]*/g) ?? []) this.#linkerNames.add(name);
      } else if (kind === "redundant-decls") this.#warnsOfRedeclarations = true;
      else if (kind === "shadow") this.#warnsOfShadowing = true;
    }
  }

  /** Notes the flags too. The same flags give the same object. */
  settings(origin: string, folder: string, flags: readonly Flag[]): Settings {
    const relevant = flags.filter(({ kind }) => kind !== "output" && kind !== "mode");
    const key = [origin, folder, ...relevant.map(({ kind, value, sure }) => `${kind} ${sure} ${value}`)].join("\n");
    let settings = this.#settings.get(key);
    if (!settings) {
      this.note(origin, folder, relevant);
      this.#settings.set(key, (settings = settingsOf(this.index, folder, relevant)));
    }
    return settings;
  }

  compile(source: string, { standards, ...settings }: Settings, command?: Compilation["command"]): void {
    if ((this.exact && !command) || isAssemblyName(source)) return;
    const byName = /\.[cyl]$/.test(source) ? "c" : /\.(?:cc|cp|cpp|cxx|c\+\+|ino)$/i.test(source) ? "c++" : undefined;
    const language = settings.language ?? byName;
    const standard = language && standards[language];
    const same = (other: Compilation): boolean => other.defines === settings.defines && other.language === language;
    if (this.compilations.get(source)?.some(same)) return;
    addTo(this.compilations, source, { ...settings, source, language, standard, command });
  }

  /** `always` is false for a link that only some configurations make. */
  link(link: LinkDraft, always = true): void {
    this.links.push(link);
    for (const [source, sure] of link.sources) this.list(source, link.origin, sure && always);
  }

  linkFlags(link: LinkDraft, folder: string, flags: readonly Flag[]): void {
    this.note(link.origin, folder, flags);
    for (const { kind, value } of flags) {
      if (kind === "library") link.libraries.push(`-l${value}`);
      if (kind === "library-path" && !isOutside(this.index.resolve(folder, value))) link.searchesTree = true;
    }
  }

  facts(): BuildFacts {
    return {
      origins: [...this.origins].sort(),
      exact: this.exact,
      compilations: this.compilations,
      links: flattenLinks(this.links),
      listed: this.#listed,
      includePaths: [...this.#includePaths],
      macros: new Map([...this.#macros].map(([name, values]) => [name, [...values]])),
      standards: [...this.#standards.values()],
      linkerNames: this.#linkerNames,
      warnsOfRedeclarations: this.#warnsOfRedeclarations,
      warnsOfShadowing: this.#warnsOfShadowing,
      unreadable: this.unreadable,
    };
  }
}

/** Adds to each link the members of the archives that it takes. */
function flattenLinks(drafts: readonly LinkDraft[]): BuildLink[] {
  const makers = new Map<string, LinkDraft[]>();
  for (const draft of drafts) {
    for (const output of draft.kind === "program" ? [] : draft.outputs) {
      addTo(makers, output, draft);
      addTo(makers, `-l:${nameOf(output)}`, draft);
      addTo(makers, `-l${nameOf(output).replace(/^lib|\.(?:a|la|lib|so|dylib|dll)\b.*$/g, "")}`, draft);
    }
  }
  const links = new Map<string, BuildLink>();
  for (const draft of drafts) {
    const sources = new Map(draft.sources);
    let complete = true;
    const reached = new Set([draft]);
    for (const member of reached) {
      complete &&= member.complete;
      for (const source of member.sources.keys()) addSource({ sources }, source, false);
      for (const library of member.libraries) {
        const found = makers.get(library);
        const searched = library.startsWith("-l") && isKnown(library);
        if (!found && (searched ? member.searchesTree && !systemLibrary.test(library) : !isOutside(library)))
          complete = false;
        for (const maker of found ?? []) {
          // A shared library is not in the link, yet its sources can use the link's symbols.
          if (maker.kind === "shared") complete = false;
          else reached.add(maker);
        }
      }
    }
    if (sources.size === 0) continue;
    const where = (sure: boolean): string[] => [...sources.keys()].filter((path) => sources.get(path) === sure).sort();
    const { name, origin, kind } = draft;
    const link = { name, origin, kind, sources: where(true), optionalSources: where(false), complete };
    links.set(JSON.stringify(link), link);
  }
  return [...links.values()];
}
