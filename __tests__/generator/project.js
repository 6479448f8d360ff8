import { createNames } from "./names.js";
import { standards } from "./standards.js";

/**
 * A project is programs made of modules, which patterns fill with legacy code. A module is one source with a step
 * function that prints; each main calls the steps of its program twice. Its role is one of:
 *
 * - main, plain: always linked into its programs
 * - optional: linked, but all of its text is under an #if
 * - port: a link takes one of them
 * - interrupt: linked, though nothing refers to it
 * - unbuilt: in no link
 * - included: compiled only as a pattern arranges
 */
export function createProject(random) {
  const standard = random.pick(standards);
  const names = createNames(random);
  const hasMakefile = random.chance(0.45);
  const project = {
    random,
    names,
    standard,
    isC: standard.language === "c",
    hasMakefile,
    statesStandard: hasMakefile || random.chance(0.5),
    layout: random.pick(["flat", "flat", "include-folder", "folder-each"]),
    programs: random.chance(0.35) ? ["app", "selftest"] : ["app"],
    ports: random.chance(0.25) ? ["reva", "revb"] : [],
    feature: random.chance(0.45) ? `USE_${names.macro()}` : undefined,
    modules: [],
    headers: [],
    /** Whether it links only if the linker takes the first of several identical definitions. */
    hasIdenticalCopies: false,
    presets: ["link", "split", "strict"],
  };

  project.printHeader = addHeader(project, { name: "console" });
  const printf = "int printf(const char *format, ...);";
  project.printHeader.lines.push(project.isC ? printf : `extern "C" ${printf}`);

  for (const program of project.programs) addModule(project, { role: "main", name: program, programs: [program] });
  addModule(project);
  if (random.chance(0.5)) addModule(project, { programs: [random.pick(project.programs)] });
  if (project.feature && random.chance(0.5)) addModule(project, { role: "optional" });
  if (random.chance(0.2)) addModule(project, { role: "interrupt" });
  if (random.chance(0.25)) addModule(project, { role: "unbuilt" });
  if (project.ports.length > 0) addPorts(project);
  return project;
}

function addPorts(project) {
  const header = addHeader(project, { name: "port", declares: "port_step" });
  for (const port of project.ports) {
    addModule(project, { role: "port", name: `port_${port}`, port, header, step: "port_step" });
  }
}

export function addHeader(project, properties = {}) {
  const name = properties.name ?? project.names.file();
  const header = { kind: "header", name, includes: [], lines: [], ...properties };
  project.headers.push(header);
  return header;
}

/** With `reserved`, it belongs to the pattern that adds it and no other picks it. */
export function addModule(project, properties = {}) {
  const name = properties.name ?? project.names.file();
  const module = {
    kind: "source",
    name,
    role: "plain",
    language: project.standard.language,
    programs: project.programs,
    step: `${name}_step`,
    preamble: [],
    includes: [project.printHeader],
    lines: [],
    locals: [],
    statements: [],
    epilogue: [],
    ...properties,
  };
  const isCalled = module.role === "plain" || module.role === "optional";
  if (!("header" in properties) && isCalled && (module.reserved || project.random.chance(0.8))) {
    module.header = addHeader(project, { name, declares: module.step });
  }
  if (module.header) include(module, module.header);
  project.modules.push(module);
  return module;
}

export function include(file, header) {
  if (!file.includes.includes(header)) file.includes.push(header);
}
