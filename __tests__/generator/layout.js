import { posix } from "node:path";

/** Where a header or a source lives in the tree. */
export function pathOf(project, file) {
  const name = `${file.name}.${file.kind === "header" ? "h" : file.language === "c" ? "c" : "cpp"}`;
  if (file.port) return `${portFolder(file.port)}/${name}`;
  if (file.role === "unbuilt" && project.layout !== "flat") return `attic/${name}`;
  if (project.layout === "include-folder") return `${file.kind === "header" ? "include" : "src"}/${name}`;
  if (project.layout === "folder-each") return `${file.name}/${name}`;
  return name;
}

/** What one file writes between the quotes to include another. */
export function spelling(project, includer, file) {
  const path = pathOf(project, file);
  const isOnPath = file.kind === "header" && (file.port || project.layout === "include-folder");
  return isOnPath ? posix.basename(path) : posix.relative(posix.dirname(pathOf(project, includer)), path);
}

export const portFolder = (port) => `ports/${port}`;

export function includePaths(project, port) {
  const hasPortHeaders = project.headers.some((header) => header.port);
  return [...(project.layout === "include-folder" ? ["include"] : []), ...(hasPortHeaders ? [portFolder(port)] : [])];
}

/** The modules that one program is linked from, with one choice of port. */
export function modulesOf(project, program, port) {
  return project.modules.filter(
    (module) => module.role !== "unbuilt" && module.programs.includes(program) && (module.port ?? port) === port,
  );
}
