import { addSource, type Collector, newLink } from "../collector.js";
import { argumentsIn } from "../command.js";
import { isLibraryName, isObjectName, isSourceName } from "../file-index.js";
import { isKnown, words } from "../uncertain.js";
import type { Makefile } from "./evaluate.js";

/** Reads programs and libraries as the Automake manual's "Building Programs and Libraries" lays them out. */
export function readAutomake(collector: Collector, makefile: Makefile, origin: string): void {
  const { expander, place } = makefile;
  const { index, folder } = place;
  const { values } = expander.variables;
  /** The value of the first of these that is set. */
  const first = (...names: string[]): string | undefined => {
    const name = names.find((each) => values.has(each));
    return name === undefined ? undefined : expander.value(name);
  };
  for (const variable of [...values.keys()]) {
    const [, prefix, primary] = /^(\w+)_(PROGRAMS|LIBRARIES|LTLIBRARIES)$/.exec(variable) ?? [];
    if (!primary) continue;
    for (const target of words(expander.value(variable))) {
      for (const name of target.options.filter(isKnown)) {
        const stem = name.replace(/[^\w@]/g, "_");
        const isArchive = primary === "LIBRARIES" || prefix === "noinst" || prefix === "check";
        const path = index.resolve(folder, name);
        const link = newLink(path, origin, primary === "PROGRAMS" ? "program" : isArchive ? "archive" : "shared", [
          path,
        ]);
        link.complete = !makefile.opaque;

        const own = (flags: string): string => first(`${stem}_${flags}`, `AM_${flags}`) ?? "";
        const settingsFor = (language: string): ReturnType<Collector["settings"]> => {
          const text = `-I. ${first("INCLUDES") ?? ""} ${own("CPPFLAGS")} ${own(language)}`;
          return collector.settings(origin, folder, argumentsIn(text).flags);
        };
        const [c, cpp] = [settingsFor("CFLAGS"), settingsFor("CXXFLAGS")];
        const add = (text: string | undefined, always: boolean): void => {
          for (const { options, sure } of words(text ?? "")) {
            for (const written of options.filter((each) => isSourceName(each) || !isKnown(each))) {
              const source = index.file(index.resolve(folder, written));
              if (source === undefined) link.complete = false;
              else {
                addSource(link, source, always && sure && options.length === 1);
                collector.compile(source, /\.[cyl]$/.test(source) ? c : cpp);
              }
            }
          }
        };
        const byDefault = name.replace(/\.l?a$/, "") + (first("AM_DEFAULT_SOURCE_EXT")?.trim() ?? ".c");
        const lists = ["", "dist_", "nodist_"].map((start) => first(`${start}${stem}_SOURCES`));
        add(lists.every((list) => list === undefined) ? byDefault : lists.join(" "), true);
        add(first(`EXTRA_${stem}_SOURCES`), false);

        const added = primary === "PROGRAMS" ? first(`${stem}_LDADD`, "LDADD") : first(`${stem}_LIBADD`);
        const { flags, inputs } = argumentsIn(`${own("LDFLAGS")} ${added ?? ""}`);
        collector.linkFlags(link, folder, flags);
        for (const input of inputs.flatMap((word) => word.options)) {
          if (isLibraryName(input)) link.libraries.push(index.resolve(folder, input));
          else if (isObjectName(input) || !isKnown(input)) link.complete = false;
        }
        collector.link(link, target.sure && prefix !== "EXTRA");
      }
    }
  }
}
