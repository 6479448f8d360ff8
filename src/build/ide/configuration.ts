import { addSource, type Collector, type LinkDraft, newLink } from "../collector.js";
import { argumentsIn } from "../command.js";
import { type FileIndex, folderOf, isLibraryName, isObjectName, isOutside, isSourceName } from "../file-index.js";
import type { Flag } from "../flags.js";
import { isKnown, UNKNOWN } from "../uncertain.js";

/** A file in an IDE's project. */
export interface Member {
  /** Relative to the project file. */
  readonly path: string;
  readonly state: "built" | "perhaps" | "excluded";
  readonly flags: readonly Flag[];
  readonly language?: "c" | "c++" | undefined;
}

/** One of a project's configurations, each of which is a link. */
export interface Configuration {
  readonly name: string;
  readonly kind: LinkDraft["kind"];
  readonly members: readonly Member[];
  readonly linkFlags?: readonly Flag[];
  /** False if the IDE adds files that the project does not list. */
  readonly complete: boolean;
}

export const flagsOfKind = (kind: Flag["kind"], values: readonly string[]): Flag[] =>
  values
    .map((value) => value.trim())
    .filter(Boolean)
    .map((value) => ({ kind, value, sure: true }));

/** Reads the box in which an IDE takes further command-line options. */
export const typedFlags = (text: string): readonly Flag[] => argumentsIn(text.replace(/\\(?!")/g, "/")).flags;

export const unsure = (flags: readonly Flag[]): Flag[] => flags.map((flag) => ({ ...flag, sure: false }));

/** These IDEs mostly run on Windows, so a path need not have the case that the file has. */
function locate(index: FileIndex, folder: string, written: string): string {
  return index.ignoringCase(index.resolve(folder, written.replace(/^"|"$/g, "")));
}

export function recordConfiguration(collector: Collector, origin: string, configuration: Configuration): void {
  const { index } = collector;
  const folder = folderOf(origin);
  const link = newLink(configuration.name, origin, configuration.kind);
  link.complete = configuration.complete;
  collector.linkFlags(link, folder, configuration.linkFlags ?? []);
  const settings = new Map<Member["flags"], ReturnType<Collector["settings"]>>();
  for (const { path: written, state, flags, language } of configuration.members) {
    const path = locate(index, folder, written);
    const source = isSourceName(path) ? index.file(path) : undefined;
    if (source === undefined) {
      // A source that is not where the project says may be one of ours, under another machine's path.
      const mayBeOurs = isSourceName(path)
        ? !isOutside(path) || index.candidates(`${UNKNOWN}/${path.replace(/^.*\//, "")}`).length > 0
        : (isLibraryName(path) || isObjectName(path)) && !isOutside(path);
      if (state !== "excluded" && mayBeOurs) link.complete = false;
    } else if (state === "excluded") collector.list(source, origin, false);
    else {
      if (!settings.has(flags)) {
        const located = flags.map((flag) =>
          flag.kind === "include" && isKnown(flag.value)
            ? { ...flag, value: index.unbroken(locate(index, folder, flag.value)) }
            : flag,
        );
        settings.set(flags, collector.settings(origin, folder, located));
      }
      addSource(link, source, state === "built");
      collector.compile(source, { ...settings.get(flags)!, language });
    }
  }
  collector.link(link);
}
