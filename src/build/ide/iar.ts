import type { Collector } from "../collector.js";
import type { Flag } from "../flags.js";
import { UNKNOWN } from "../uncertain.js";
import { flagsOfKind, type Member, recordConfiguration, typedFlags } from "./configuration.js";
import { at, parseXml, textAt, type XmlElement } from "./xml.js";

const expand = (text: string): string => text.replaceAll("$PROJ_DIR$", ".").replace(/\$\w+\$/g, UNKNOWN);

/** The values of the options of a name, in the settings of the tools that match. */
function states(configuration: XmlElement, tool: RegExp, name: RegExp): string[] {
  return at(configuration, "settings")
    .filter((settings) => tool.test(textAt(settings, "name")))
    .flatMap((settings) => at(settings, "data", "option"))
    .filter((option) => name.test(textAt(option, "name")))
    .flatMap((option) => at(option, "state").map((state) => expand(state.text)));
}

interface Compiler {
  readonly flags: readonly Flag[];
  readonly language: Member["language"];
}

function compilerOf(configuration: XmlElement): Compiler | undefined {
  if (!at(configuration, "settings", "name").some(({ text }) => text.startsWith("ICC"))) return undefined;
  const values = (name: RegExp): string[] => states(configuration, /^ICC/, name);
  const extra = values(/^I?ExtraOptionsCheck$/)[0] === "1" ? values(/^I?ExtraOptions$/) : [];
  const flags = [
    ...flagsOfKind("define", values(/^CCDefines$/)),
    ...flagsOfKind("include", values(/^(?:CCIncludePath2|newCCIncludePaths)$/)),
    ...flagsOfKind("forced-include", values(/^PreInclude$/)),
    ...flagsOfKind("standard", values(/^IccCDialect$/)[0] === "0" ? ["c89"] : []),
    ...typedFlags(extra.join(" ")),
  ];
  // The third choice is to go by the file's extension.
  return { flags, language: (["c", "c++"] as const)[Number(values(/^IccLang$/)[0])] };
}

/** Reads an IAR Embedded Workbench project, `.ewp`. */
export function readIar(collector: Collector, path: string): void {
  for (const project of at(parseXml(collector.index.text(path)), "project")) {
    for (const configuration of at(project, "configuration")) {
      const name = textAt(configuration, "name");
      const membersOf = (parent: XmlElement, inherited: Compiler, excludedAbove: boolean): Member[] =>
        [...at(parent, "group"), ...at(parent, "file")].flatMap((node) => {
          const excluded = excludedAbove || at(node, "excluded", "configuration").some(({ text }) => text === name);
          // A group's or a file's own settings replace those that it would inherit.
          const override = at(node, "configuration").find((each) => textAt(each, "name") === name);
          const compiler = (override && compilerOf(override)) ?? inherited;
          if (node.name === "group") return membersOf(node, compiler, excluded);
          return { path: expand(textAt(node, "name")), state: excluded ? "excluded" : "built", ...compiler };
        });
      recordConfiguration(collector, path, {
        name,
        kind: states(configuration, /^General$/, /^GOutputBinary$/)[0] === "1" ? "archive" : "program",
        members: membersOf(project, compilerOf(configuration) ?? { flags: [], language: undefined }, false),
        linkFlags: flagsOfKind(
          "linker-name",
          states(configuration, /LINK$/, /^Ilink(?:KeepSymbols|ProgramEntryLabel|Defines)$/),
        ),
        complete: states(configuration, /LINK$/, /^IlinkAdditionalLibs$/).every((library) => library === ""),
      });
    }
  }
}
