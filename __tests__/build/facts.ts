import { readBuild } from "../../src/build/read-build.js";
import { memoryTree } from "../../src/source/memory-tree.js";

/** Empty files, from names separated by spaces. */
export const empty = (names) => Object.fromEntries(names.split(" ").map((name) => [name, ""]));

export const factsOf = (files, options?) => readBuild(memoryTree(files, { root: "/project" }), options);

/** Each link by name: its sure sources, its optional ones with `?`, and `…` if it may hold more. */
export function linksIn({ links }) {
  const shown = ({ sources, optionalSources, complete }) =>
    [...sources, ...optionalSources.map((path) => `${path}?`), ...(complete ? [] : ["…"])].join(" ");
  return Object.fromEntries(links.map((link) => [link.name, shown(link)]));
}

export const linksOf = async (files, options?) => linksIn(await factsOf(files, options));

export function settingsOf({ compilations }, source, at = 0) {
  const compilation = compilations.get(source)[at];
  return { ...compilation, defines: Object.fromEntries(compilation.defines) };
}
