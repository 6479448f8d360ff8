import { anyModules, core, homeAndUsers, mains, newHeader, ports, sharedHeader } from "../cast.js";
import { addHeader, addModule, include } from "../project.js";
import { anyShape, boundedShape, declarableShape, scalarShape } from "../shapes.js";
import { commented, exercise, sometimesCondition, touch, under } from "../snippets.js";

/** C merges tentative definitions under -fcommon. C++ has none, so there the copies are strong. */
function noteCopies(project, isInitialized = false) {
  project.hasIdenticalCopies ||= isInitialized || !project.isC;
}

export function uninitialized(project) {
  const users = anyModules(project);
  const header = sharedHeader(project, users);
  const condition = sometimesCondition(project);
  const shapes = Array.from({ length: project.random.integer(1, 3) }, () => boundedShape(project));
  const lines = shapes.flatMap((shape) => [...shape.needs, ...commented(project, shape.tentative)]);
  header.lines.push(...under(condition, lines), "");
  for (const user of users) touch(project, user, project.random.pick(shapes), condition);
  noteCopies(project);
}

export function initialized(project) {
  const users = anyModules(project);
  const shape = anyShape(project);
  const condition = sometimesCondition(project);
  sharedHeader(project, users).lines.push(...shape.needs, ...under(condition, commented(project, shape.initialized)));
  for (const user of users) touch(project, user, shape, condition);
  noteCopies(project, true);
}

export function alsoDefinedInSource(project) {
  if (!project.isC) return false;
  const { home, users } = homeAndUsers(project);
  const shape = declarableShape(project);
  newHeader(project, [home, ...users]).lines.push(...shape.needs, shape.tentative);
  home.lines.push(project.random.pick([shape.initialized, shape.initialized, shape.tentative]));
  for (const user of users) touch(project, user, shape);
}

export function differsByCondition(project) {
  if (!project.feature) return false;
  const users = anyModules(project);
  const name = project.names.symbol();
  const arms = [`#ifdef ${project.feature}`, `long ${name}[8];`, "#else", `char ${name}[2];`, "#endif"];
  sharedHeader(project, users).lines.push(...arms);
  for (const user of users) exercise(user, { reads: [`++${name}[1]`, `sizeof ${name}`] });
  noteCopies(project);
}

export function pointsAtNeighbour(project) {
  const users = anyModules(project);
  const [target, pointer] = [project.names.symbol(), project.names.symbol()];
  sharedHeader(project, users).lines.push(`int ${target}[2] = { 3, 4 };`, `int *${pointer} = &${target}[1];`);
  for (const user of users) exercise(user, { reads: [`++*${pointer}`, `${target}[1]`] });
  noteCopies(project, true);
}

/** The header's macros are gone, or mean something else, by the time that its includers' own text begins. */
export function boundUndefinedLater(project) {
  const users = anyModules(project);
  const [bound, name] = [project.names.macro(), project.names.symbol()];
  const later = project.random.pick([[], [`#define ${bound} 2`]]);
  sharedHeader(project, users).lines.push(`#define ${bound} 6`, `int ${name}[${bound}];`, `#undef ${bound}`, ...later);
  for (const user of users) exercise(user, { reads: [`++${name}[5]`, `sizeof ${name}`] });
  noteCopies(project);
}

export function headerForEachPort(project) {
  if (project.ports.length === 0) return false;
  const name = project.names.symbol();
  const users = [core(project), project.random.pick(mains(project))];
  ports(project).forEach((module, index) => {
    const header = addHeader(project, { name: "board", port: module.port, lines: [`int ${name}[${2 + index * 3}];`] });
    include(module, header);
    if (index === 0) for (const user of users) include(user, header);
  });
  for (const user of [...users, ...ports(project)]) exercise(user, { reads: [`++${name}[1]`, `sizeof ${name}`] });
  noteCopies(project);
}

export function nameIsPrivateElsewhere(project) {
  const users = anyModules(project);
  const shape = scalarShape(project);
  newHeader(project, users).lines.push(shape.tentative);
  const stranger = addModule(project, { reserved: true });
  stranger.lines.push(`static ${shape.initialized}`);
  for (const user of [...users, stranger]) touch(project, user, shape);
  noteCopies(project);
}

export function forgottenTypedef(project) {
  const users = anyModules(project);
  const { names } = project;
  const [first, second] = [names.macro(), names.macro()];
  if (!project.isC) return false;
  sharedHeader(project, users).lines.push(`enum { ${first}, ${second} } ${names.symbol()};`);
  for (const user of users) exercise(user, { reads: [second] });
}
