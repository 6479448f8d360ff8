import type { Collector } from "../collector.js";
import { type FileIndex, folderOf, isOutside, isSourceName, nameMatcher } from "../file-index.js";
import type { Flag } from "../flags.js";
import { parseStandard } from "../standard.js";
import { isKnown, UNKNOWN } from "../uncertain.js";
import { flagsOfKind, type Member, recordConfiguration, typedFlags, unsure } from "./configuration.js";
import { at, below, parseXml, textAt, type XmlElement } from "./xml.js";

const valueKinds = new Map<string | undefined, Flag["kind"]>([
  ["definedSymbols", "define"],
  ["undefDefinedSymbols", "undefine"],
  ["includePath", "include"],
  ["includeFiles", "forced-include"],
  ["libs", "library"],
  ["libPaths", "library-path"],
]);

/** A path of an option, made relative to the project. The tools run in a folder just below it. */
function optionPath(written: string, project: string): string {
  const text = written.replace(/^"|"$/g, "").replaceAll("${ProjName}", project);
  const [, name, inside = "", after = ""] = /^\$\{workspace_loc:\/?([^/}]*)([^}]*)\}(.*)$/.exec(text) ?? [];
  if (name !== undefined) return name === project ? `.${inside}${after}` : UNKNOWN;
  const path = text
    .replace(/^\$\{(?:ProjDirPath|PROJECT_(?:ROOT|LOC)|project_loc)\}/, "..")
    .replace(/\$\{[^}]*\}/g, UNKNOWN);
  return /^\.\.(?:[\\/]|$)/.test(path) ? path.slice(1) : path.startsWith(".") ? UNKNOWN : path;
}

function flagsOf(info: XmlElement, tool: "c" | "c++" | "linker", project: string): Flag[] {
  const isWanted = ({ attributes: { superClass = "" } }: XmlElement): boolean => {
    if (tool === "linker") return /linker/i.test(superClass);
    return /compiler/i.test(superClass) && /cpp|c\+\+/i.test(superClass) === (tool === "c++");
  };
  return below(info, "tool")
    .filter(isWanted)
    .flatMap((each) => at(each, "option"))
    .flatMap(({ attributes: { valueType, superClass = "", value = "" }, children }): readonly Flag[] => {
      const values = children.map(({ attributes }) => attributes.value ?? "");
      const kind = valueKinds.get(valueType);
      if (kind === "define")
        return flagsOfKind(kind, values).map((flag) => ({ ...flag, sure: !/["'\\$]/.test(flag.value) }));
      if (kind)
        return flagsOfKind(kind, /include|path/.test(kind) ? values.map((each) => optionPath(each, project)) : values);
      if (/\.(?:std|dialect\.std|languagestandard)$/.test(superClass)) {
        const standard = value.replace(/^.*\./, "").replace(/^iso(?=c)/, "");
        return parseStandard(standard) ? flagsOfKind("standard", [standard]) : [];
      }
      const isTyped = /misc\.other|other\.other|other(?:flags)?$|dialect\.flags|option\.(?:ld)?flags/.test(superClass);
      return isTyped
        ? typedFlags([value, ...values].join(" ")).filter(({ kind: each }) => !each.endsWith("include"))
        : [];
    });
}

/** The project's name, and its files: the path that Eclipse shows for each, and its path in the tree. */
function resourcesOf(
  index: FileIndex,
  folder: string,
): { name: string; files: Map<string, string>; complete: boolean } {
  const files = new Map<string, string>();
  const addFolder = (shown: string, path: string): void => {
    for (const file of index.filesUnder(path)) files.set(shown + file.slice(path ? path.length + 1 : 0), file);
  };
  addFolder("", folder);
  const path = index.file(index.resolve(folder, ".project"));
  const [description] = path === undefined ? [] : at(parseXml(index.text(path)), "projectDescription");
  let complete = description !== undefined;
  for (const link of description ? at(description, "linkedResources", "link") : []) {
    const location = (textAt(link, "locationURI") || textAt(link, "location"))
      .replace(/^\$%7B(.*?)%7D/, "$1")
      .replaceAll("%20", " ")
      .replace(/^(?:PARENT-(\d\d?)-)?PROJECT_LOC/, (_, levels = "0") => `.${"/..".repeat(Number(levels))}`);
    const target = index.ignoringCase(index.resolve(folder, location));
    if (location.startsWith("virtual:")) continue;
    if (index.isFolder(target)) addFolder(`${textAt(link, "name")}/`, target);
    else if (index.file(target) !== undefined) files.set(textAt(link, "name"), target);
    else if (textAt(link, "type") === "2" || isSourceName(target))
      complete &&= location.startsWith(".") && isOutside(target);
  }
  // Resource filters hide files by rules that we do not read.
  const filtered = description !== undefined && at(description, "filteredResources", "filter").length > 0;
  return { name: description ? textAt(description, "name") : UNKNOWN, files: filtered ? new Map() : files, complete };
}

/** Whether an entry of `excluding` matches a path or a folder above it. */
function excludes(pattern: string, path: string): boolean {
  const parts = path.split("/");
  const wanted = pattern.split("/").filter(Boolean);
  const any = wanted.indexOf("**");
  if (any >= 0)
    return parts.some(
      (_, from) =>
        from >= any &&
        excludes(
          wanted.filter((part) => part !== "**").join("/"),
          [...parts.slice(0, any), ...parts.slice(from)].join("/"),
        ),
    );
  return (
    wanted.length > 0 &&
    wanted.every((part, at) => (/[*?]/.test(part) ? nameMatcher(part)(parts[at] ?? "") : part === parts[at]))
  );
}

/** Reads the managed builds of an Eclipse CDT project, `.cproject` with its `.project`. */
export function readEclipse(collector: Collector, path: string): void {
  const { index } = collector;
  const document = parseXml(index.text(path));
  const { name: project, files, complete } = resourcesOf(index, folderOf(path));
  for (const configuration of below(document, "cconfiguration").flatMap((each) =>
    at(each, "storageModule", "configuration"),
  )) {
    const root = at(configuration, "folderInfo").find(({ attributes }) => !attributes.resourcePath?.replace("/", ""));
    // Otherwise a makefile of the user's own decides what is built.
    if (!root || below(root, "builder").some(({ attributes }) => attributes.managedBuildOn === "false")) continue;
    const overrides = [...at(configuration, "folderInfo"), ...at(configuration, "fileInfo")].filter(
      (info) => info !== root,
    );
    const flags = { c: flagsOf(root, "c", project), "c++": flagsOf(root, "c++", project) };
    const overridden = overrides.flatMap((info) => [...flagsOf(info, "c", project), ...flagsOf(info, "c++", project)]);
    const doubted = { c: unsure([...flags.c, ...overridden]), "c++": unsure([...flags["c++"], ...overridden]) };
    const listed = at(configuration, "sourceEntries", "entry").map(({ attributes }) => attributes);
    const entries = listed.length > 0 ? listed : [{ name: "" }];

    const members = [...files].flatMap(([shown, file]): Member | [] => {
      if (!isSourceName(file) || /(?:^|\/)\./.test(shown)) return [];
      const isBuilt = entries.some(({ name = "", excluding = "" }: XmlElement["attributes"]) => {
        const inside = name === "" ? shown : shown.startsWith(`${name}/`) ? shown.slice(name.length + 1) : undefined;
        return inside !== undefined && !excluding.split("|").some((pattern) => excludes(pattern, inside));
      });
      const language = file.endsWith(".c") ? "c" : "c++";
      const hasOwn = overrides.some(({ attributes }) => `${shown}/`.startsWith(`${attributes.resourcePath}/`));
      // Whether other kinds of file are built depends on the project's nature and its toolchain.
      const isCertain = language === "c" || (/\.(?:cpp|cc|cxx)$/.test(file) && flags["c++"].length > 0);
      const state = !isBuilt ? "excluded" : isCertain ? "built" : "perhaps";
      return { path: index.unbroken(file), state, flags: (hasOwn ? doubted : flags)[language] };
    });
    const { name = "", buildArtefactType = "" } = configuration.attributes;
    recordConfiguration(collector, path, {
      name: `${isKnown(project) ? project : ""} ${name}`.trim(),
      kind: buildArtefactType.endsWith("staticLib")
        ? "archive"
        : buildArtefactType.endsWith("sharedLib")
          ? "shared"
          : "program",
      members,
      linkFlags: flagsOf(root, "linker", project),
      complete,
    });
  }
}
