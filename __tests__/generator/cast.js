import { addHeader, include } from "./project.js";

const available = (project) => project.modules.filter((module) => !module.reserved);
const isSteady = (module) => module.role === "plain" || module.role === "main";

export const mains = (project) => project.modules.filter((module) => module.role === "main");
export const ports = (project) => project.modules.filter((module) => module.role === "port");

/** The module that is in every link and has no main. */
export const core = (project) => project.modules.find((module) => module.role === "plain");

/** Two or three modules, whatever links they are in. */
export const anyModules = (project) => project.random.some(available(project), 2, 3);

/** A module that can define things, and others that are never linked without it. */
export function homeAndUsers(project) {
  const { random } = project;
  const dependents = (home) =>
    available(project).filter((user) => user !== home && user.programs.every((name) => home.programs.includes(name)));
  const home = random.pick(available(project).filter((module) => isSteady(module) && dependents(module).length > 0));
  return { home, users: random.some(dependents(home), 1, 2) };
}

/** The header of any module, even one that the users are linked without, or a new one that no source is named after. */
export function sharedHeader(project, users) {
  const existing = available(project).flatMap((module) => module.header ?? []);
  if (existing.length === 0 || project.random.chance(0.4)) return newHeader(project, users);
  const header = project.random.pick(existing);
  for (const user of users) include(user, header);
  return header;
}

/** A header that only these files include, some of them perhaps through another. */
export function newHeader(project, users, properties) {
  const header = addHeader(project, properties);
  const isIndirect = !properties && project.random.chance(0.15);
  const entry = isIndirect ? addHeader(project, { name: `${header.name}_all`, includes: [header] }) : header;
  for (const user of users) include(user, entry);
  return header;
}
