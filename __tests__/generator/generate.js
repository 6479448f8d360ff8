import { includePaths, modulesOf, pathOf } from "./layout.js";
import { makefile } from "./makefile.js";
import { patterns } from "./patterns/index.js";
import { createProject } from "./project.js";
import { createRandom } from "./random.js";
import { chooseStyle, render } from "./render.js";
import { guestStandard } from "./standards.js";

/**
 * A small legacy tree, the same for the same seed. `only` keeps to the patterns whose names contain it.
 *
 * - files: the text of each path
 * - reference: the same, but for the few lines that link under no flag and are repaired by hand
 * - links: the sources, in order, and the include paths of each program with each port
 * - configurations: the sets of `-D` that it is built with
 * - standards: the `-std=` of each language, and `standardFlags`, those that onedef is to be told
 * - hasIdenticalCopies: whether it links only with `--allow-multiple-definition`
 * - presets: those that mend its link
 */
export function generate(seed, { only = "" } = {}) {
  const random = createRandom(seed);
  const project = createProject(random);
  const added = addPatterns(project, only);

  const style = chooseStyle(project);
  const links = linksOf(project);
  const standards = { [project.standard.language]: project.standard.name };
  if (project.modules.some((module) => module.language === "c++")) standards["c++"] ??= guestStandard;
  const buildFiles = project.hasMakefile ? { Makefile: makefile(project, links, standards) } : {};
  return {
    files: { ...render(project, style, "legacy"), ...buildFiles },
    reference: { ...render(project, style, "repaired"), ...buildFiles },
    links,
    configurations: project.feature ? [[], [`${project.feature}=1`]] : [[]],
    standards,
    standardFlags: project.statesStandard && !project.hasMakefile ? Object.values(standards) : [],
    hasIdenticalCopies: project.hasIdenticalCopies,
    presets: project.presets,
    patterns: added,
  };
}

function addPatterns(project, only) {
  const { random } = project;
  const wanted = random.integer(2, 4);
  // Most trees get the commonest fault of all, since it is the one that tries the choice of an owner.
  const commonest = random.chance(0.5) ? patterns.filter(({ name }) => name === "header-variables/uninitialized") : [];
  const added = [];
  for (const { name, add } of [...commonest, ...random.shuffle(patterns)]) {
    if (added.length < wanted && name.includes(only) && add(project) !== false) added.push(name);
  }
  return added;
}

function linksOf(project) {
  const order = project.random.shuffle(project.modules);
  // The ports share a place in the order, as they do in a Makefile.
  const rank = (module) => order.findIndex((other) => other === module || (other.port && module.port));
  return project.programs.flatMap((program) =>
    (project.ports.length > 0 ? project.ports : [undefined]).map((port) => ({
      program,
      port,
      includePaths: includePaths(project, port),
      sources: modulesOf(project, program, port)
        .sort((a, b) => rank(a) - rank(b))
        .map((module) => pathOf(project, module)),
    })),
  );
}
