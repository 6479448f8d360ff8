import { groupBy, remember } from "../program/cache.js";
import { type Link, linksOf } from "../program/links.js";
import type { Program } from "../program/program.js";
import { nearest, type Unit } from "./units.js";

/** Units whose objects meet in one run of the linker. */
export interface UnitLink {
  readonly name: string;
  /** A program or shared library, whose size means something. */
  readonly isWhole: boolean;
  /** No library, so code from outside the tree cannot need its symbols. */
  readonly isProgram: boolean;
  readonly sure: readonly Unit[];
  /** Taken only when they define something that is needed, as an archive's members are. */
  readonly optional: readonly Unit[];
  /** Not in it, yet able to supply a definition: a shared library, or the program that takes this archive. */
  readonly partners: readonly Unit[];
  /** Its sources that no known command compiles, such as grammars and assembly. */
  readonly uncompiled: readonly string[];
}

interface SourceLink extends Pick<UnitLink, "name" | "isWhole" | "isProgram"> {
  readonly sure: readonly string[];
  readonly optional: readonly string[];
  readonly partners: readonly string[];
}

/** The links that a build log shows. */
function recorded({ build }: Program): SourceLink[] {
  const links = build.links.filter(({ origin }) => origin === build.log);
  const all = (link: (typeof links)[number]): string[] => [...link.sources, ...link.optionalSources];
  return links.map((link) => {
    const { name, kind, sources, optionalSources, complete } = link;
    const isPartner = (other: typeof link): boolean =>
      kind === "archive"
        ? other.kind !== "archive" && sources.some((source) => all(other).includes(source))
        : !complete && other.kind !== "program";
    const partners = links.filter((other) => other !== link && isPartner(other)).flatMap(all);
    const [isWhole, isProgram] = [kind !== "archive", kind === "program"];
    return { name, isWhole, isProgram, sure: sources, optional: optionalSources, partners };
  });
}

/** The links that build files state or entry points suggest, narrowed to what this build compiles. */
function inferred(program: Program, sources: readonly string[], compiled: ReadonlySet<string>): SourceLink[] {
  const isBuilt = ({ entry }: Link): boolean => !entry || compiled.has(entry.path);
  const linksFor = (source: string): Link[] => {
    const file = program.file(source);
    return file ? linksOf(program, file).filter(isBuilt) : [];
  };
  const members = new Map<Link, string[]>();
  for (const source of compiled) for (const link of linksFor(source)) remember(members, link, () => []).push(source);
  const homeless = [...compiled].filter((source) => linksFor(source).every(({ entry }) => !entry));
  const links = [...new Set(sources.flatMap(linksFor))].map((link): SourceLink => {
    const own = members.get(link)!;
    const listed = new Set([link.entry, ...link.listed].map((file) => file?.path));
    const isSure = (source: string): boolean => listed.has(source) || (!link.allowed && linksFor(source).length === 1);
    return {
      name: link.name,
      isWhole: link.entry !== undefined || link.kind === "shared",
      isProgram: link.entry !== undefined,
      sure: own.filter(isSure),
      optional: [...link.members]
        .map(({ path }) => path)
        .concat(own)
        .filter((source) => !isSure(source) || !compiled.has(source)),
      partners: link.entry ? homeless : [...compiled],
    };
  });
  const held = new Set(links.flatMap(({ sure }) => sure));
  // A source that no link is sure to hold is still checked against whatever could define its names.
  const loose = sources.filter((source) => !held.has(source));
  return [
    ...links,
    ...loose.map((name) => ({
      name,
      isWhole: false,
      isProgram: false,
      sure: [name],
      optional: [],
      partners: [...compiled],
    })),
  ];
}

/** The links of a build log, and inferred ones for the units that those leave out. */
export function unitLinksOf(program: Program, units: readonly Unit[]): UnitLink[] {
  const bySource = groupBy(units, ({ source }) => source);
  const known = recorded(program);
  const covered = new Set(known.flatMap(({ sure, optional }) => [...sure, ...optional]));
  const others = [...bySource.keys()].filter((source) => !covered.has(source));
  return [...known, ...inferred(program, others, new Set(bySource.keys()))].flatMap((link) => {
    // A link names sources, not objects. Its source with the fewest commands tells which flags its objects have.
    const [anchors = []] = link.sure
      .flatMap((source) => (bySource.has(source) ? [bySource.get(source)!] : []))
      .sort((a, b) => a.length - b.length);
    return anchors.map((anchor): UnitLink => {
      const pick = (sources: readonly string[]): Unit[] =>
        [...new Set(sources)].flatMap((source) => (bySource.has(source) ? nearest(bySource.get(source)!, anchor) : []));
      const uncompiled = [...link.sure, ...link.optional].filter((source) => !bySource.has(source));
      return {
        ...link,
        sure: pick(link.sure),
        optional: pick(link.optional),
        partners: pick(link.partners),
        uncompiled,
      };
    });
  });
}
