// In the whole tree of Linux, calls prove nothing about links: settings drop them, and modules are linked apart. So
// links come from Kbuild's lists and from the tree's layout alone.
import { ofFile, once } from "./cache.js";
import type { CodeFile } from "./file.js";
import { folderOf, isWithin } from "./paths.js";
import { isKernel } from "./targets.js";

export const isWholeKernel = once(
  (program) => isKernel(program) && program.files.some(({ path }) => path.startsWith("arch/")),
);

/** Programs for the host, and the images that are linked apart from the kernel and have none of its symbols. */
const apart =
  /^(tools|scripts|samples|usr|Documentation)\/|^arch\/.*\/(boot|tools|purgatory|realmode|hyp|os-Linux|\w*vdso\w*|vsyscall)\/|\/(libstub|test|iterators)\/|^arch\/um\/|^arch\/x86\/um\/|\/prom_init\.c$/;

export const isInKernelProper = ofFile(({ path }) => !apart.test(path));

const architectureOf = ofFile(({ path }): string | undefined => /^arch\/([^/]+)\//.exec(path)?.[1]);

/** Whether some configuration may build both into the kernel or its modules. */
export function mayShareKernel(a: CodeFile, b: CodeFile): boolean {
  const [ours, theirs] = [architectureOf(a), architectureOf(b)];
  return isInKernelProper(a) && isInKernelProper(b) && (!ours || !theirs || ours === theirs);
}

/** Whether a header is there on every architecture that may build a file. */
export const isOnEveryArchitecture = (header: CodeFile, file: CodeFile): boolean =>
  [undefined, architectureOf(file)].includes(architectureOf(header));

/** Whether a header is public, or else private to the folder of a source. */
export const speaksFor = (header: CodeFile, source: CodeFile): boolean =>
  /(^|\/)include\//.test(header.path) || isWithin(source.path, folderOf(header.path));
