import { anyModules, newHeader, sharedHeader } from "../cast.js";
import { anyShape, tableShape } from "../shapes.js";
import { commented, exercise, functionLines, sometimesCondition, touch, under } from "../snippets.js";

export function oneUser(project) {
  const includers = anyModules(project);
  const shape = anyShape(project);
  const condition = sometimesCondition(project);
  const definition = commented(project, `static ${shape.initialized}`);
  sharedHeader(project, includers).lines.push(...shape.needs, ...under(condition, definition));
  touch(project, includers[0], shape, condition);
}

export function neverWritten(project) {
  const users = anyModules(project);
  const shape = tableShape(project);
  sharedHeader(project, users).lines.push(...shape.needs, `static ${shape.initialized}`);
  for (const user of users) exercise(user, { reads: shape.reads });
}

export function writtenBySeveral(project) {
  const users = anyModules(project);
  const shape = anyShape(project);
  sharedHeader(project, users).lines.push(...shape.needs, `static ${shape.initialized}`);
  for (const user of users) touch(project, user, shape);
}

/** One file writes its copy in a way that is easy to miss, and the others read theirs. */
export function writtenOutOfSight(project) {
  const users = anyModules(project);
  const { names } = project;
  const [name, setter, macro] = [names.symbol(), names.symbol(), names.macro()];
  const ways = [
    [`#define ${macro}() (${name}[0]++)`, `${macro}();`],
    [`#define ${macro}(x) ((x) += 2)`, `${macro}(${name}[0]);`],
    [`static void ${setter}(int *p) { *p += 3; }`, `${setter}(${name});`],
    [`static void ${setter}(void) { ${name}[0] += 4; }`, `${setter}();`],
    [`#define ${macro} ${name}`, `{ int *p = ${macro}; ++*p; }`],
    ["", `*(${name} + 0) ^= 5;`],
    ...(project.isC ? [] : [[`inline void ${setter}(int &r) { r += 6; }`, `${setter}(${name}[0]);`]]),
  ];
  const [support, statement] = project.random.pick(ways);
  sharedHeader(project, users).lines.push(`static int ${name}[1] = { 1 };`, support);
  users[0].statements.push(statement);
  for (const user of users) exercise(user, { reads: [`${name}[0]`] });
}

export function staticFunction(project) {
  const includers = anyModules(project);
  const name = project.names.symbol();
  const body = project.random.pick([["return n / 2 + 1;"], ["static int sum;", "return sum += n;"]]);
  const specifiers = project.standard.inline && project.random.chance(0.3) ? "static inline" : "static";
  sharedHeader(project, includers).lines.push(...functionLines(`${specifiers} int ${name}(int n)`, ...body), "");
  for (const user of project.random.some(includers, 1, 3)) exercise(user, { reads: [`${name}(7)`] });
}

export function functionDiffersByIncluder(project) {
  const users = anyModules(project);
  const [name, macro] = [project.names.symbol(), project.names.macro()];
  newHeader(project, users).lines.push(`static int ${name}(void) { return ${macro}; }`);
  users.forEach((user, index) => {
    user.preamble.push(`#define ${macro} ${index + 1}`);
    exercise(user, { reads: [`${name}()`] });
  });
}
