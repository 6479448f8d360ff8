import { includePaths } from "./layout.js";

/** A Makefile for the links, which takes the port and the feature from its command line. */
export function makefile(project, links, standards) {
  const [port] = project.ports;
  const anyPort = (text) => (port ? text.replaceAll(port, "$(PORT)") : text);
  const lines = port ? [`# One of: ${project.ports.join(" ")}`, `PORT ?= ${port}`, ""] : [];
  const includeFlags = includePaths(project, port).map((path) => ` -I${anyPort(path)}`);
  lines.push(`CPPFLAGS =${includeFlags.join("")}`);
  if (standards.c) lines.push(`CFLAGS = -std=${standards.c}`);
  if (standards["c++"]) lines.push(`CXXFLAGS = -std=${standards["c++"]}`);
  if (project.feature) lines.push("ifdef FEATURE", `CPPFLAGS += -D${project.feature}=1`, "endif");
  lines.push("", `all: ${project.programs.map((program) => `${program}.elf`).join(" ")}`);

  for (const link of links.filter((candidate) => candidate.port === port)) {
    const variable = `${link.program.toUpperCase()}_OBJS`;
    const objects = link.sources.map((source) => anyPort(source.replace(/\.\w+$/, ".o")));
    lines.push("", `${variable} = ${objects.join(" \\\n\t")}`, "", `${link.program}.elf: $(${variable})`);
    lines.push(`\t$(${standards["c++"] ? "CXX" : "CC"}) $(LDFLAGS) -o $@ $^`);
  }
  return `${lines.join("\n")}\n`;
}
