// In Linux itself, calls prove nothing about links: settings drop them, and modules are linked apart. So links come
// from Kbuild's lists and from the tree's layout alone.
import type { BuildFacts, BuildLink } from "../build/facts.js";
import { lasting, lastingByPath } from "./cache.js";
import type { CodeFile } from "./file.js";
import { baseName, folderOf, isWithin } from "./paths.js";
import type { Program } from "./program.js";

const modulesOf = ({ links }: BuildFacts): BuildLink[] =>
  links.filter(({ kind, name }) => kind === "shared" && name.endsWith(".o"));

/** Where the root lies in Linux, if it has the headers of an architecture. A folder of drivers has none. */
const placeOfRoot = lasting(({ workspace: { tree }, build, files }): string | undefined => {
  // Its `tools` pass for it too. They are built from lists of objects as well, so the same care suits them.
  if (modulesOf(build).length > 0 && files.some(({ path }) => path.startsWith("arch/"))) return "";
  const mark = tree.files.find(({ path }) => /^([^/]+\/)?include\/asm\/Kbuild$/.test(path));
  return mark && (mark.path.startsWith("include/") ? `arch/${baseName(tree.root)}/` : "arch/");
});

/** Whether the tree is all of Linux, or its `arch` folder, or one architecture. */
export const isLinux = (program: Program): boolean => placeOfRoot(program) !== undefined;

/** Whether Kbuild builds it, which links modules apart and drops calls that a setting rules out. */
export const isKernel = lasting((program) => isLinux(program) || modulesOf(program.build).length > 0);

/** Programs for the host, and the images that are linked apart from the kernel and have none of its symbols. */
const apart =
  /^(tools|scripts|samples|usr|Documentation)\/|^arch\/.*\/(boot|tools|purgatory|realmode|hyp|os-Linux|\w*vdso\w*|vsyscall)\/|\/(libstub|test|iterators)\/|^arch\/([^/]+\/)?um\/|\/prom_init\.c$/;

export const isInKernelProper = lastingByPath((program, path) => !apart.test(placeOfRoot(program) + path));

const partsOfModules = lasting(
  ({ build }) => new Set(modulesOf(build).flatMap(({ sources, optionalSources }) => [...sources, ...optionalSources])),
);

/** Whether a source gets the kernel's own headers, though they may lie outside the tree. */
export const isBuiltByKbuild = (program: Program, source: CodeFile): boolean =>
  placeOfRoot(program) ? isInKernelProper(program, source) : partsOfModules(program).has(source.path);

/** Empty for shared code. */
const architectureOf = lastingByPath(
  (program, path) => /^arch\/([^/]+)\//.exec(placeOfRoot(program) + path)?.[1] ?? "",
);

/** Whether some configuration may build both, each being in the kernel proper. */
export function mayShareKernel(program: Program, a: CodeFile, b: CodeFile): boolean {
  const ours = architectureOf(program, a);
  const theirs = architectureOf(program, b);
  return !ours || !theirs || ours === theirs;
}

/** Whether a header is there on every architecture that may build a file. */
export const isOnEveryArchitecture = (program: Program, header: CodeFile, file: CodeFile): boolean =>
  ["", architectureOf(program, file)].includes(architectureOf(program, header));

/** Whether a header is public, or else private to the folder of a source. */
export const speaksFor = (header: CodeFile, source: CodeFile): boolean =>
  /(^|\/)include\//.test(header.path) || isWithin(source.path, folderOf(header.path));
