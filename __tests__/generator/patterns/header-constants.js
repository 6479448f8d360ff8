import { anyModules, homeAndUsers, newHeader, sharedHeader } from "../cast.js";
import { addModule } from "../project.js";
import { tableShape } from "../shapes.js";
import { commented, exercise, sometimesCondition, under } from "../snippets.js";

const constant = ({ isC, random }) => (isC || random.chance(0.5) ? "static const" : "const");

export function table(project) {
  const users = anyModules(project);
  const shape = tableShape(project);
  const condition = sometimesCondition(project);
  const definition = commented(project, `${constant(project)} ${shape.initialized}`);
  sharedHeader(project, users).lines.push(...shape.needs, ...under(condition, definition));
  for (const user of users) exercise(user, { reads: shape.reads }, condition);
}

export function assorted(project) {
  const users = anyModules(project);
  const name = project.names.symbol();
  const [definition, read] = project.random.pick([
    [`int ${name} = 3 * 14;`, name],
    [`double ${name} = 2.5;`, `${name} * 4`],
    [`char *const ${name}[] = { "off", "on" };`, `${name}[1][1] + sizeof ${name}`],
    [`int *const ${name} = (int *)0x4000;`, `(unsigned long)${name}`],
    [`volatile int ${name}[2] = { 6, 7 };`, `${name}[1]`],
  ]);
  sharedHeader(project, users).lines.push(`static const ${definition}`);
  for (const user of users) exercise(user, { reads: [read] });
}

export function differsByIncluder(project) {
  const users = anyModules(project);
  const [macro, name] = [project.names.macro(), project.names.symbol()];
  const definition = project.random.pick([`${name}[] = { 1, ${macro} }`, `${name}[2] = { ${macro}, ${macro} * 2 }`]);
  const fallback = under(`#ifndef ${macro}`, [`#define ${macro} 5`]);
  newHeader(project, users).lines.push(...fallback, `${constant(project)} int ${definition};`);
  users[0].preamble.push(`#define ${macro} 11`);
  for (const user of users) exercise(user, { reads: [`${name}[1]`] });
}

export function addressCompared(project) {
  const { home, users } = homeAndUsers(project);
  const [name, getter] = [project.names.symbol(), project.names.symbol()];
  const header = newHeader(project, [home, ...users]);
  header.lines.push(`${constant(project)} int ${name}[] = { 1, 2 };`, `const int *${getter}(void);`);
  home.lines.push(`const int *${getter}(void) { return ${name}; }`);
  for (const user of users) exercise(user, { reads: [`${getter}() == ${name}`] });
}

export function nameIsTaken(project) {
  const users = anyModules(project);
  const name = project.names.symbol();
  newHeader(project, users).lines.push(`static const int ${name}[] = { 1, 2 };`);
  const stranger = addModule(project, { reserved: true });
  stranger.lines.push(`${project.random.pick(["", "static "])}int ${name}[2] = { 8, 9 };`);
  for (const user of [...users, stranger]) exercise(user, { reads: [`${name}[1]`] });
}

export function neededAtCompileTime(project) {
  const users = anyModules(project);
  const name = project.names.symbol();
  const header = sharedHeader(project, users);
  const needs = [
    [`static const int ${name}[] = { 2, 3, 5 };`, `sizeof ${name} / sizeof *${name}`],
    ...(project.isC ? [] : [[`const int ${name} = 3;`, name]]),
    ...(project.isC || project.standard.year < 2011 ? [] : [[`constexpr int ${name}[] = { 2, 3 };`, `${name}[1]`]]),
  ];
  const [definition, value] = project.random.pick(needs);
  header.lines.push(definition);
  for (const user of users) {
    const buffer = project.names.symbol();
    user.lines.push(`static char ${buffer}[${value}];`);
    exercise(user, { reads: [`sizeof ${buffer}`] });
  }
}

/** GCC and Clang both fold a constant scalar in a static initializer, though C does not ask them to. */
export function inStaticInitializer(project) {
  const users = anyModules(project);
  const [scalar, list, copy] = [project.names.symbol(), project.names.symbol(), project.names.symbol()];
  const header = sharedHeader(project, users);
  header.lines.push(`static const int ${scalar} = 17;`, `static const int ${list}[] = { ${scalar}, 4 };`);
  users[0].lines.push(`static const int *${copy} = &${list}[1];`);
  exercise(users[0], { reads: [`*${copy}`] });
  for (const user of users) exercise(user, { reads: [`${list}[0]`] });
}
