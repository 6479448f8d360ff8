import { addSource, type Collector, type LinkDraft, newLink } from "../collector.js";
import { argumentsIn } from "../command.js";
import { isLibraryName, isObjectName, isOutside, isSourceName } from "../file-index.js";
import type { Flag } from "../flags.js";
import { alternatives, isKnown, UNKNOWN, type Word } from "../uncertain.js";
import { encloses } from "../variables.js";
import { Project } from "./interpret.js";
import { OBJECTS_OF } from "./scope.js";
import type { Entry, Target } from "./targets.js";

/** Reads each CMakeLists.txt that no other one adds. */
export function readCMakeLists(collector: Collector, paths: readonly string[]): void {
  const depth = (path: string): number => path.split("/").length;
  const reached = new Set<string>();
  for (const path of [...paths].sort((a, b) => depth(a) - depth(b))) {
    if (reached.has(path)) continue;
    collector.attempt(path, () => {
      const project = new Project(collector.index, path);
      for (const file of project.files) {
        reached.add(file);
        collector.origins.add(file);
      }
      record(collector, project, path);
    });
  }
}

function record(collector: Collector, project: Project, root: string): void {
  for (const target of new Set([...project.targets.byName.values()].flat()))
    recordTarget(collector, project, target, root);
  for (const { origin, path, flags, options, languageFlags } of project.folders) {
    collector.note(origin, path, [
      ...[...flags, ...options].map((entry) => entry.value),
      ...Object.values(languageFlags).flat(),
    ]);
  }
  collector.note(root, "", project.targets.looseFlags);
  for (const { path, origin, always } of project.named) {
    const source = collector.index.file(path);
    if (source !== undefined) collector.list(source, origin, always);
  }
}

const holds = (entry: Entry<unknown>, target: Target): boolean =>
  entry.guard !== undefined && encloses(entry.guard, target.guard);
const isCertain = ({ options, sure }: Word): boolean => sure && options.length === 1;

function targetsNamed({ targets }: Project, name: string): readonly Target[] {
  return targets.byName.get(targets.aliases.get(name) ?? name) ?? [];
}

/** The targets that it links, near or far, each with whether it surely links it itself. */
function dependenciesOf(project: Project, target: Target): Map<Target, boolean> {
  const found = new Map([[target, true]]);
  for (const from of found.keys()) {
    for (const entry of from.libraries) {
      for (const name of entry.value.options) {
        const named = targetsNamed(project, name);
        const sure =
          from === target && entry.visibility !== "INTERFACE" && holds(entry, target) && isCertain(entry.value);
        for (const each of named) found.set(each, found.get(each) === true || (sure && named.length === 1));
        project.scopes.variables.spend();
      }
    }
  }
  found.delete(target);
  return found;
}

function recordTarget(collector: Collector, project: Project, target: Target, root: string): void {
  const { index } = collector;
  const { origin, path: folder } = target.folder;
  const outputOf = ({ name }: Target): string => `${root}#${name}`;
  const kind = target.kind === "program" || target.kind === "shared" ? target.kind : "archive";
  const link = newLink(target.name, origin, kind, [outputOf(target)]);
  link.complete = target.complete && !project.opaque;
  const dependencies = dependenciesOf(project, target);
  const compiled = new Set<string>();

  const addSources = (
    owner: Target,
    entries: readonly Entry<Word>[],
    always: boolean,
    seen: ReadonlySet<Target>,
  ): void => {
    link.complete &&= owner.complete;
    for (const entry of entries) {
      const sure = always && holds(entry, owner) && isCertain(entry.value);
      for (const name of entry.value.options) {
        project.scopes.variables.spend();
        if (name.startsWith(OBJECTS_OF)) {
          const owners = targetsNamed(project, name.slice(OBJECTS_OF.length)).filter((each) => !seen.has(each));
          link.complete &&= owners.length > 0;
          for (const each of owners) addSources(each, own(each), sure && owners.length === 1, new Set([...seen, each]));
          continue;
        }
        const path = index.resolve("", name);
        const found = isSourceName(name) ? index.candidates(path) : [];
        const mayHoldSources =
          isSourceName(name) || isObjectName(name) || name.endsWith(UNKNOWN) || !/\.\w+$/.test(name);
        if (mayHoldSources && (found.length === 0 || !isKnown(name))) link.complete = false;
        for (const source of found) {
          const doubtful = project.targets.doubtful.has(name);
          // Assembly is built only where the project has enabled that language, and grammars not at all.
          addSource(link, source, sure && isKnown(name) && !doubtful && /\.(?:c|cc|cpp|cxx|c\+\+|C)$/.test(source));
          if (owner === target && !doubtful) compiled.add(source);
        }
      }
    }
  };
  const own = ({ sources }: Target): Entry<Word>[] => sources.filter((entry) => entry.visibility !== "INTERFACE");
  addSources(target, own(target), true, new Set([target]));
  for (const [dependency, sure] of dependencies) {
    const offered = dependency.sources.filter((entry) => entry.visibility !== "PRIVATE");
    addSources(dependency, offered, false, new Set([dependency]));
    if (dependency.kind === "objects")
      addSources(dependency, own(dependency), sure && target.kind !== "objects", new Set([dependency]));
    else if (dependency.kind === "foreign") link.complete = false;
    else if (dependency.kind !== "interface") link.libraries.push(outputOf(dependency));
  }
  for (const { libraries } of [target, ...dependencies.keys()]) {
    for (const name of libraries.flatMap((entry) => entry.value.options)) {
      if (targetsNamed(project, name).length === 0) addLibrary(collector, link, folder, name);
    }
  }

  const flagsOf = (entries: readonly Entry<Flag>[], always = true): Flag[] =>
    entries.map((entry) => ({ ...entry.value, sure: entry.value.sure && always && holds(entry, target) }));
  const shared = [
    ...flagsOf(target.folder.flags),
    ...flagsOf(target.flags.filter((entry) => entry.visibility !== "INTERFACE")),
    ...[...dependencies].flatMap(([{ flags }, sure]) =>
      flagsOf(
        flags.filter((entry) => entry.visibility !== "PRIVATE"),
        sure,
      ),
    ),
  ];
  for (const language of ["C", "CXX"] as const) {
    // CMake puts CMAKE_C_FLAGS after the definitions and include folders, and before the other options.
    const isEarly = ({ kind }: Flag): boolean => kind === "define" || kind === "include";
    const flags = [
      ...shared.filter(isEarly),
      ...(target.folder.languageFlags[language] ?? []),
      ...standardFlags(target, language),
      ...shared.filter((flag) => !isEarly(flag)),
    ];
    const settings = collector.settings(origin, folder, flags);
    for (const source of compiled)
      if (source.endsWith(".c") === (language === "C")) collector.compile(source, settings);
  }
  if (target.kind === "program" || target.kind === "shared" || target.kind === "archive")
    collector.link(link, target.guard.length === 0);
  else for (const [source, sure] of link.sources) collector.list(source, origin, sure && target.guard.length === 0);
}

function addLibrary(collector: Collector, link: LinkDraft, folder: string, name: string): void {
  if (name.startsWith("-")) collector.linkFlags(link, folder, argumentsIn(name).flags);
  else if (!isKnown(name) || isObjectName(name) || name.startsWith(OBJECTS_OF)) link.complete = false;
  else if (!isLibraryName(name)) link.libraries.push(`-l${name}`);
  else if (!isOutside(collector.index.resolve(folder, name)))
    link.libraries.push(collector.index.resolve(folder, name));
}

function standardFlags({ properties }: Target, language: "C" | "CXX"): Flag[] {
  const versions = alternatives(properties.get(`${language}_STANDARD`)!) ?? [UNKNOWN];
  const family = /^(?:off|no|false|0)$/i.test(properties.get(`${language}_EXTENSIONS`)!) ? "c" : "gnu";
  return versions.filter(Boolean).map((version) => ({
    kind: "standard",
    value: family + (language === "C" ? "" : "++") + version,
    sure: versions.length === 1,
  }));
}
