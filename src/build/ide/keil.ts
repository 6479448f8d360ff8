import type { Collector } from "../collector.js";
import type { Flag } from "../flags.js";
import { flagsOfKind, type Member, recordConfiguration, typedFlags } from "./configuration.js";
import { at, below, parseXml, textAt, type XmlElement } from "./xml.js";

/** The C compiler's options for Arm, C51, C251 and C166. The assemblers have their own. */
const compilers = ["Cads", "Carm", "C51", "C251", "C166"];

// The positions in µVision's lists of languages for Arm Compiler 6.
const cStandards = ["", "c90", "gnu90", "c99", "gnu99", "c11", "gnu11"];
const cppStandards = ["", "c++98", "gnu++98", "c++11", "gnu++11", "c++03", "c++14", "gnu++14", "c++17", "gnu++17"];

const optionsIn = (element: XmlElement, name: string): XmlElement[] =>
  at(element, name).flatMap((options) => compilers.flatMap((compiler) => below(options, compiler)));

function flagsOf(options: readonly XmlElement[]): Flag[] {
  return options
    .flatMap((compiler) => at(compiler, "VariousControls"))
    .flatMap((controls) => {
      const names = (name: string): string[] => textAt(controls, name).match(/(?:[^\s,"]|"[^"]*")+/g) ?? [];
      return [
        ...flagsOfKind("define", names("Define")).map((flag) => ({ ...flag, sure: !/["'\\]/.test(flag.value) })),
        ...flagsOfKind("undefine", names("Undefine")),
        ...flagsOfKind("include", textAt(controls, "IncludePath").split(";")),
        ...typedFlags(textAt(controls, "MiscControls")),
      ];
    });
}

function standardsOf(target: XmlElement, [compiler]: readonly XmlElement[]): string[] {
  if (!compiler) return [];
  if (below(target, "uAC6")[0]?.text !== "1") return textAt(compiler, "uC99") === "1" ? ["c99"] : [];
  return [
    cStandards[Number(textAt(compiler, "v6Lang"))] ?? "",
    cppStandards[Number(textAt(compiler, "v6LangP"))] ?? "",
  ];
}

const isExcluded = (element: XmlElement, options: string): boolean =>
  textAt(element, options, "CommonProperty", "IncludeInBuild") === "0";

/** Reads a Keil µVision project, `.uvproj` or `.uvprojx`. */
export function readKeil(collector: Collector, path: string): void {
  const document = parseXml(collector.index.text(path));
  // Components of software packs bring sources that only the packs list.
  const usesPacks = at(document, "Project", "RTE", "files", "file").length > 0;
  for (const target of at(document, "Project", "Targets", "Target")) {
    const options = optionsIn(target, "TargetOption");
    const targetFlags = [...flagsOfKind("standard", standardsOf(target, options)), ...flagsOf(options)];
    const members = at(target, "Groups", "Group").flatMap((group) => {
      const groupFlags = [...targetFlags, ...flagsOf(optionsIn(group, "GroupOption"))];
      return at(group, "Files", "File").map((file): Member => {
        const own = flagsOf(optionsIn(file, "FileOption"));
        const type = textAt(file, "FileType");
        const isBuilt = type !== "5" && !isExcluded(group, "GroupOption") && !isExcluded(file, "FileOption");
        return {
          path: textAt(file, "FilePath"),
          state: !isBuilt ? "excluded" : ["1", "2", "8"].includes(type) ? "built" : "perhaps",
          flags: own.length > 0 ? [...groupFlags, ...own] : groupFlags,
          language: type === "8" ? "c++" : type === "1" && /\.c$/i.test(textAt(file, "FilePath")) ? "c" : undefined,
        };
      });
    });
    recordConfiguration(collector, path, {
      name: textAt(target, "TargetName"),
      kind: below(target, "CreateLib")[0]?.text === "1" ? "archive" : "program",
      members,
      linkFlags: below(target, "LDads").flatMap((linker) => typedFlags(textAt(linker, "Misc"))),
      complete: !usesPacks,
    });
  }
}
