import { posix } from "node:path";
import { addSource, type Collector, type LinkDraft, newLink } from "../collector.js";
import { argumentsIn } from "../command.js";
import { addTo, nameOf } from "../file-index.js";
import { isKnown, UNKNOWN, type Word, words } from "../uncertain.js";
import type { Makefile } from "./evaluate.js";
import type { Place } from "./functions.js";

// The conventions are those of Linux's Documentation/kbuild/makefiles.rst.

export const isKbuild = (text: string): boolean =>
  /^[ \t]*(?:(?:obj|lib)-(?:[ym]|\$[({].*?)|[\w-]+-\$\(CONFIG_\w+\)|hostprogs[\w$()-]*|userprogs[\w$()-]*)[ \t]*[:+]?=/m.test(
    text,
  );

/** Makes Kbuild's names for folders relative to the makefile. The top of the kernel may lie above the root. */
export function withKbuildFolders({ index, folder }: Place, text: string): string {
  return text
    .replace(/(?:\$[({]srctree[)}]\/)?\$[({](?:src|obj)[)}]/g, ".")
    .replace(/\$[({]srctree[)}](?=\/([\w./-]+))/g, (reference, path: string) => {
      let top = "..";
      for (
        let above = index.absolute(folder);
        above !== posix.dirname(above);
        above = posix.dirname(above), top += "/.."
      ) {
        const found = index.resolve(folder, `${top}/${path}`);
        const isTop = index.resolve(folder, top) === "" || !index.isFolder(index.resolve(folder, top));
        if (isTop && (index.isFolder(found) || index.file(found) !== undefined)) return top;
      }
      return reference;
    });
}

export function readKbuild(collector: Collector, { expander, place }: Makefile, origin: string): void {
  const { index, folder } = place;
  const { values } = expander.variables;
  const lists = new Map<string, Word[]>();
  for (const [name, text] of [...values]) {
    const [, owner, suffix] = /^(.+)-([ym]|objs|cxxobjs|.?\W)$/.exec(name.replace(/-always-/, "-")) ?? [];
    const key = owner ?? (/^(?:host|user)progs$/.test(name) ? name : undefined);
    if (key === undefined || /flags$|^dtb$/.test(key)) continue;
    const always = suffix !== "m" && !name.includes(UNKNOWN);
    for (const word of words(expander.expand(text))) {
      for (const option of word.options) {
        addTo(lists, key, { options: [option], sure: always && word.sure && word.options.length === 1 });
      }
    }
  }
  const removes = [...values.keys()].some((name) => /^(?:CFLAGS_REMOVE|ccflags-remove)/.test(name));
  const flagsIn = (names: readonly string[]): ReturnType<typeof argumentsIn>["flags"] =>
    names.flatMap((name) => argumentsIn(expander.expand(values.get(name) ?? "")).flags);
  const flagNames = [...values.keys()].filter((name) => /^(?:(?:subdir-)?ccflags-|EXTRA_CFLAGS$|CFLAGS_)/.test(name));
  const forAll = (name: string): boolean => !removes && /^(?:(?:subdir-)?ccflags-y|EXTRA_CFLAGS)$/.test(name);
  const flags = flagNames.flatMap((name) =>
    flagsIn([name]).map((flag) => (forAll(name) ? flag : { ...flag, sure: false })),
  );
  const settings = flags.length > 0 ? collector.settings(origin, folder, flags) : undefined;

  const sourceOf = (stem: string): string | undefined => {
    const path = index.resolve(folder, stem);
    return index.file(`${path}.c`) ?? index.file(`${path}.S`) ?? index.file(`${path}.cc`) ?? index.file(`${path}.cpp`);
  };
  const fill = (link: LinkDraft, members: readonly Word[]): void => {
    for (const { options, sure } of members) {
      const stem = options[0]!.replace(/\.o$/, "");
      const source =
        sourceOf(stem) ?? index.file(index.resolve(folder, stem.replace(/\.tab$/, ".y").replace(/\.lex$/, ".l")));
      if (source === undefined) link.complete = false;
      else addSource(link, source, sure);
      // As in `head_$(BITS).o`.
      if (!isKnown(stem) && /^\w/.test(nameOf(stem)))
        for (const each of index.candidates(index.resolve(folder, `${stem}.c`))) addSource(link, each, false);
    }
  };

  const placed = new Set<string>();
  for (const { options, sure } of ["obj", "lib"].flatMap((name) => lists.get(name) ?? [])) {
    if (!options[0]!.endsWith(".o")) continue;
    const stem = options[0]!.slice(0, -2);
    const parts = lists.get(stem);
    // A module is linked with the kernel and with other modules, so it is never the whole link.
    const link = { ...newLink(index.resolve(folder, options[0]!), origin, "shared"), complete: false };
    fill(link, parts ?? [{ options, sure: true }]);
    if (parts) collector.link(link, sure);
    for (const [source, always] of link.sources) {
      collector.list(source, origin, always && sure);
      if (settings) collector.compile(source, settings);
    }
    placed.add(stem);
  }
  for (const { options } of ["hostprogs", "userprogs"].flatMap((name) => lists.get(name) ?? [])) {
    const link = newLink(index.resolve(folder, options[0]!), origin, "program");
    fill(link, lists.get(options[0]!) ?? [{ options, sure: true }]);
    // A host program is built only when a rule asks for it.
    collector.link(link, false);
    placed.add(options[0]!);
  }
  for (const [owner, members] of lists) {
    for (const { options } of placed.has(owner) ? [] : members) {
      const source = options[0]!.endsWith(".o") ? sourceOf(options[0]!.slice(0, -2)) : undefined;
      if (source !== undefined) collector.list(source, origin, false);
    }
  }
}
