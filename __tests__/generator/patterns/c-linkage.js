import { core } from "../cast.js";
import { addHeader, addModule, include } from "../project.js";
import { broken, exercise } from "../snippets.js";

const opening = ["#ifdef __cplusplus", 'extern "C" {', "#endif"];
const closing = ["#ifdef __cplusplus", "}", "#endif"];

/** Adds a C++ source to a C tree, which calls a C function through a header. */
function callFromCpp(project, write) {
  if (!project.isC || project.modules.some((module) => module.language === "c++")) return false;
  const [name, variable] = [project.names.symbol(), project.names.symbol()];
  const header = addHeader(project);
  const guest = addModule(project, { reserved: true, language: "c++", header: undefined, includes: [header] });
  guest.lines.push('extern "C" int printf(const char *format, ...);');
  guest.linkage = 'extern "C" ';
  include(core(project), header);
  core(project).lines.push(`int ${name}(int n) { return n + ${variable}; }`);
  header.lines.push(...write({ prototype: `int ${name}(int n);`, variable, guest }));
  exercise(guest, { reads: [`++${variable}`, `${name}(2)`] });
}

export function missingBlock(project) {
  return callFromCpp(project, ({ prototype, variable }) => {
    core(project).lines.push(`int ${variable} = 4;`);
    return [`extern int ${variable};`, broken(prototype, [...opening, prototype, ...closing].join("\n"))];
  });
}

export function variableOutsideBlock(project) {
  return callFromCpp(project, ({ prototype, variable }) => [`int ${variable};`, ...opening, prototype, ...closing]);
}

export function variableInsideBlock(project) {
  return callFromCpp(project, ({ prototype, variable }) => [...opening, `int ${variable};`, prototype, ...closing]);
}
