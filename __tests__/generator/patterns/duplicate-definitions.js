import { core, homeAndUsers, mains, newHeader, ports } from "../cast.js";
import { repeatableShape, scalarShape } from "../shapes.js";
import { commented, exercise, sometimesCondition, touch, under } from "../snippets.js";

export function tentative(project) {
  if (!project.isC) return false;
  const { home, users } = homeAndUsers(project);
  const shape = repeatableShape(project);
  if (project.random.chance(0.4)) newHeader(project, [home, users[0]]).lines.push(`extern ${shape.tentative}`);
  home.lines.push(...commented(project, project.random.pick([shape.tentative, shape.initialized])));
  touch(project, home, shape);
  for (const user of users) {
    const condition = sometimesCondition(project);
    user.lines.push(...under(condition, commented(project, shape.tentative)));
    touch(project, user, shape, condition);
  }
}

export function differentSizes(project) {
  if (!project.isC) return false;
  const { home, users } = homeAndUsers(project);
  const name = project.names.symbol();
  home.lines.push(`int ${name}[16];`);
  exercise(home, { reads: [`++${name}[15]`, `${name}[1]`, `sizeof ${name}`] });
  for (const user of users) {
    user.lines.push(`int ${name}[2];`);
    exercise(user, { reads: [`++${name}[1]`] });
  }
}

export function amongDeclarators(project) {
  if (!project.isC) return false;
  const { home, users } = homeAndUsers(project);
  const name = project.names.symbol();
  for (const module of [home, ...users]) {
    const own = project.names.symbol();
    module.lines.push(`int ${project.random.shuffle([name, `${own} = 3`]).join(", ")};`);
    exercise(module, { reads: [`${name} += ${own}++`] });
  }
}

/** Each program, or each port, gives its own value to a variable of the shared code. */
export function initializedByAlternatives(project) {
  const alternatives = project.ports.length > 0 ? ports(project) : mains(project);
  if (alternatives.length < 2) return false;
  const shape = scalarShape(project);
  alternatives.forEach((module, index) => module.lines.push(`${shape.declaration} = ${10 + index};`));
  core(project).lines.push(project.isC && project.random.chance(0.7) ? shape.tentative : `extern ${shape.tentative}`);
  touch(project, core(project), shape);
}

export function unrelatedInEachProgram(project) {
  if (project.programs.length < 2) return false;
  const name = project.names.symbol();
  mains(project).forEach((module, index) => {
    module.lines.push(index === 0 ? `int ${name} = 300;` : `char ${name};`);
    exercise(module, { reads: [`++${name}`, `sizeof ${name}`] });
  });
}

export function weakDefault(project) {
  const name = project.names.symbol();
  const [overriding] = mains(project);
  core(project).lines.push(`int ${name} __attribute__((weak)) = 1;`);
  overriding.lines.push(`int ${name} = 2;`);
  exercise(core(project), { reads: [name] });
}
