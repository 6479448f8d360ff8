import { core, homeAndUsers, mains, newHeader } from "../cast.js";
import { addModule } from "../project.js";
import { dependentShape, repeatableShape, scalarShape } from "../shapes.js";
import { commented, exercise, show, sometimesCondition, touch, under } from "../snippets.js";

/** Pastes a declaration at file scope, at the top of the step or in a block of it. */
function paste(project, user, declaration, use, condition) {
  const scope = project.random.pick(["file", "file", "function", "block"]);
  if (scope === "file") user.lines.push(...under(condition, commented(project, declaration)));
  if (scope === "function") user.locals.push(...under(condition, [declaration]));
  const block = ["{", ...[declaration, ...use].map((line) => `\t${line}`), "}"];
  user.statements.push(...under(condition, scope === "block" ? block : use));
}

export function variable(project) {
  const { home, users } = homeAndUsers(project);
  const shape = repeatableShape(project);
  const condition = sometimesCondition(project);
  home.lines.push(...under(condition, [shape.initialized]));
  for (const user of users) {
    const use = [shape.write(2), ...shape.reads.map((read) => show(user, read))];
    paste(project, user, `extern ${shape.tentative}`, use, condition);
  }
}

export function prototype(project) {
  const { home, users } = homeAndUsers(project);
  const name = project.names.symbol();
  home.lines.push(`long ${name}(int a, const char *b) { return a + *b; }`);
  const spellings = [`long ${name}(int, const char *);`, `extern long ${name}(int x, const char *y);`];
  if (project.isC) spellings.push(`long ${name}();`);
  for (const user of users) paste(project, user, project.random.pick(spellings), [show(user, `${name}(1, "x")`)]);
}

export function severalDeclarators(project) {
  const { home, users } = homeAndUsers(project);
  const [first, second, stale] = [project.names.symbol(), project.names.symbol(), project.names.symbol()];
  home.lines.push(`int ${first} = 2, ${second}[] = { 3, 5, 7 };`);
  for (const user of users) {
    const declarators = project.random.shuffle([first, `${second}[]`, stale]).join(", ");
    paste(project, user, `extern int ${declarators};`, [show(user, `${first} += ${second}[2]`)]);
  }
}

/** The type or the bound comes from a header that the home's own header does not include. */
export function typeFromElsewhere(project) {
  const { home, users } = homeAndUsers(project);
  const shape = dependentShape(project);
  newHeader(project, [home, ...users]).lines.push(...shape.needs);
  home.lines.push(shape.initialized);
  for (const user of users) {
    user.lines.push(`extern ${shape.tentative}`);
    touch(project, user, shape);
  }
}

export function typeDisagrees(project) {
  const { home, users } = homeAndUsers(project);
  const name = project.names.symbol();
  home.lines.push(`unsigned char ${name} = 200;`);
  for (const user of users) paste(project, user, `extern signed char ${name};`, [show(user, name)]);
}

/** Without the inner declaration the name would mean the local. */
export function reachesPastLocal(project) {
  const { home, users } = homeAndUsers(project);
  const name = project.names.symbol();
  home.lines.push(`int ${name} = 41;`);
  for (const user of users) {
    user.locals.push(`int ${name} = 1;`);
    user.statements.push("{", `\textern int ${name};`, `\t${show(user, `++${name}`)}`, "}", show(user, name));
  }
}

/** The home's header holds a name that the user has for something of its own. */
export function headerClashesWithUser(project) {
  const home = addModule(project, { reserved: true });
  const user = core(project);
  const shape = scalarShape(project);
  const name = project.names.symbol();
  const [theirs, ours] = project.random.pick([
    [`extern int ${name};`, `static int ${name} = 6;`],
    [`#define ${name} 9`, `static int ${name} = 6;`],
    [`typedef int ${name};`, `enum { ${name} = 6 };`],
    [`#define ${name} 9`, `#ifndef ${name}\n#define ${name} 6\n#endif`],
  ]);
  home.header.lines.push(theirs);
  home.lines.push(shape.initialized);
  user.lines.push(`extern ${shape.tentative}`, ours);
  touch(project, user, shape);
  exercise(user, { reads: [name] });
}

/** A declaration in the home's header would meet a private name in a file that includes it. */
export function declarationClashesWithIncluder(project) {
  const home = addModule(project, { reserved: true });
  const shape = scalarShape(project);
  const [includer] = mains(project);
  home.lines.push(shape.initialized);
  core(project).lines.push(`extern ${shape.tentative}`);
  includer.lines.push(`static ${shape.tentative}`);
  for (const module of [core(project), includer]) touch(project, module, shape);
}

export function ownHeaderUnseen(project) {
  const { home, users } = homeAndUsers(project);
  const shape = repeatableShape(project);
  const header = newHeader(project, users);
  header.lines.push(`extern ${shape.tentative}`);
  home.lines.push(shape.initialized);
  for (const user of users) touch(project, user, shape);
  if (project.random.chance(0.6)) return;
  const name = project.names.symbol();
  header.lines.push(`enum { ${name} = 1 };`);
  home.lines.push(`static int ${name} = 8;`);
  exercise(home, { reads: [name] });
}
