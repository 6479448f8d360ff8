import type { Collector } from "../collector.js";
import { nameOf, withoutExtension } from "../file-index.js";
import type { Flag } from "../flags.js";
import { UNKNOWN } from "../uncertain.js";
import { flagsOfKind, type Member, recordConfiguration, typedFlags, unsure } from "./configuration.js";
import { at, below, parseXml, textAt, type XmlElement } from "./xml.js";

const expand = (text: string): string =>
  text
    .replaceAll("%24", "$")
    .replace(/\$\((?:MSBuildProjectDirectory|ProjectDir)\)/g, "../")
    .replace(/\$\(\w+\)/g, UNKNOWN);

function flagsOf(toolchain: XmlElement, tool: "compiler" | "linker", cpp: boolean): Flag[] {
  return toolchain.children.flatMap((option): readonly Flag[] => {
    const [family = "", part, , name] = option.name.split(".");
    if (part !== tool || (tool === "compiler" && family.endsWith("cpp") !== cpp)) return [];
    const values = below(option, "Value").map(({ text }) => expand(text));
    if (name === "DefSymbols") return flagsOfKind("define", values);
    if (name === "UnDefSymbols") return flagsOfKind("undefine", values);
    if (name === "Libraries")
      return flagsOfKind(
        "library",
        values.map((value) => value.replace(/^lib|\.a$/g, "")),
      );
    // The compiler runs in a folder named after the configuration, beside the project file.
    const fromOutput = values.map((value) => (/^\.\.(?:[\\/]|$)/.test(value) ? value.slice(1) : value));
    if (name === "IncludePaths") return flagsOfKind("include", fromOutput);
    if (name === "LibrarySearchPaths") return flagsOfKind("library-path", fromOutput);
    return name === "OtherFlags" || name === "LinkerFlags"
      ? typedFlags(expand(option.text)).filter(({ kind }) => !kind.endsWith("include"))
      : [];
  });
}

/** Reads an Atmel Studio or Microchip Studio project, `.cproj` or `.cppproj`. */
export function readAtmel(collector: Collector, path: string): void {
  for (const project of at(parseXml(collector.index.text(path)), "Project")) {
    const isLibrary = at(project, "PropertyGroup", "OutputType").some(({ text }) => text === "StaticLibrary");
    for (const group of at(project, "PropertyGroup")) {
      const [toolchain] = at(group, "ToolchainSettings").flatMap(({ children }) => children);
      const name = /==\s*'([^'|]*)/.exec(group.attributes.Condition ?? "")?.[1];
      if (!toolchain || name === undefined) continue;
      const [c, cpp] = [flagsOf(toolchain, "compiler", false), flagsOf(toolchain, "compiler", true)];
      const members = at(project, "ItemGroup").flatMap((items) =>
        items.children.flatMap((item): Member | [] => {
          if (item.name !== "Compile" && item.name !== "None") return [];
          const file = expand(item.attributes.Include ?? "");
          const conditional = items.attributes.Condition ?? item.attributes.Condition;
          const flags = /\.c$/i.test(file) ? c : cpp;
          return {
            path: file,
            state: item.name === "None" ? "excluded" : conditional === undefined ? "built" : "perhaps",
            flags: textAt(item, "CustomCompilationSetting") ? unsure(flags) : flags,
          };
        }),
      );
      // With a makefile of the user's own, the project's list is only for browsing.
      if (
        [...at(project, "PropertyGroup").filter((each) => !each.attributes.Condition), group].some((each) =>
          /^true$/i.test(textAt(each, "UsesExternalMakeFile")),
        )
      )
        continue;
      recordConfiguration(collector, path, {
        name: `${withoutExtension(nameOf(path))} ${name}`,
        kind: isLibrary ? "archive" : "program",
        members,
        linkFlags: flagsOf(toolchain, "linker", false),
        complete: at(project, "ItemGroup", "ProjectReference").length === 0,
      });
    }
  }
}
