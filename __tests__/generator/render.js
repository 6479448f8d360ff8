import { modulesOf, pathOf, spelling } from "./layout.js";
import { functionLines, under } from "./snippets.js";

/** The habits of a project's authors. */
export function chooseStyle({ random, standard }) {
  return {
    lineEnd: random.pick(["\n", "\n", "\n", "\r\n"]),
    indent: random.pick(["\t", "  ", "    "]),
    guard: random.pick(["ifndef", "ifndef", "ifndef", "pragma"]),
    guardName: random.pick([(stem) => `${stem}_H`, (stem) => `__${stem}_H__`, (stem) => `${stem}_H_INCLUDED`]),
    banner: random.pick(["", "/* @ */", "/*\n * @\n *\n * Don't edit without testing on the bench.\n */"]),
    lineComments: standard.name !== "c89" && random.chance(0.4),
    endsInNewline: random.chance(0.9),
    marksEncoding: random.chance(0.05),
  };
}

/** The text of every header and source, by path. `version` is "legacy" or "repaired": see `broken`. */
export function render(project, style, version) {
  const text = (file) => {
    const path = pathOf(project, file);
    const lines = file.kind === "header" ? headerLines(file, style) : sourceLines(project, file);
    const spell = (line) => {
      if (typeof line === "string") return line;
      return line.kind ? `#include "${spelling(project, file, line)}"` : line[version];
    };
    return [path, applyStyle([style.banner.replace("@", path), ...lines.map(spell)].join("\n"), style)];
  };
  return Object.fromEntries([...project.headers, ...project.modules].map(text));
}

function applyStyle(draft, style) {
  let text = draft.replace(/\n{3,}/g, "\n\n").trim();
  if (style.lineComments) text = text.replace(/(^|; )\/\* ([^"\n]*) \*\/$/gm, "$1// $2");
  if (style.endsInNewline) text += "\n";
  return (style.marksEncoding ? "\uFEFF" : "") + text.replaceAll("\t", style.indent).replaceAll("\n", style.lineEnd);
}

function headerLines(header, style) {
  const prototype = header.declares ? [`void ${header.declares}(void);`] : [];
  const body = ["", ...header.includes, "", ...header.lines, "", ...prototype, ""];
  const name = header.guardName ?? style.guardName(header.name.toUpperCase());
  const guard = header.guard ?? style.guard;
  if (guard === "none") return body;
  if (guard === "pragma") return ["#pragma once", ...body];
  return [`#ifndef ${name}`, `#define ${name}${guard === "mistyped" ? "_" : ""}`, ...body, `#endif /* ${name} */`];
}

function sourceLines(project, module) {
  const callees = module.role === "main" ? calleesOf(project, module) : [];
  const headers = new Set([...module.includes, ...callees.flatMap((callee) => callee.header ?? [])]);
  const pasted = callees.filter((callee) => !callee.header).map((callee) => `void ${callee.step}(void);`);
  const body = [
    ...[...module.preamble, ...headers, "", ...pasted, ...module.lines, ""],
    ...[...stepLines(module), "", ...module.epilogue, ""],
    ...(module.role === "main" ? mainLines(project, [module, ...callees]) : []),
  ];
  return ["", ...under(conditionOf(project, module), body)];
}

const conditionOf = (project, module) => (module.role === "optional" ? `#ifdef ${project.feature}` : undefined);

function calleesOf(project, main) {
  const modules = modulesOf(project, main.programs[0], project.ports[0]);
  return modules.filter((module) => ["plain", "optional", "port"].includes(module.role));
}

function stepLines(module) {
  if (module.role === "included") return [];
  const heads = {
    main: `static void ${module.step}(void)`,
    // The start-up code calls it after main, as a vector table would: no source names it.
    interrupt: `__attribute__((destructor)) void ${module.name.toUpperCase()}_IRQHandler(void)`,
  };
  const head = heads[module.role] ?? `${module.linkage ?? ""}void ${module.step}(void)`;
  return withDirectivesAtMargin(functionLines(head, ...module.locals, ...module.statements));
}

function mainLines(project, modules) {
  const calls = modules.flatMap((module) => under(conditionOf(project, module), [`\t${module.step}();`]));
  const loop = ["int cycle;", "for (cycle = 0; cycle < 2; cycle++) {", ...calls, "}"];
  return withDirectivesAtMargin(functionLines("int main(void)", ...loop, 'printf("done\\n");', "return 0;"));
}

const withDirectivesAtMargin = (lines) => lines.map((line) => line.replace(/^\t+#/, "#"));
