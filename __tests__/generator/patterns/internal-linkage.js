import { core, homeAndUsers, mains, newHeader } from "../cast.js";
import { declarableShape } from "../shapes.js";
import { exercise, touch, under } from "../snippets.js";

export function usedOnlyAtHome(project) {
  const { home, users } = homeAndUsers(project);
  const shape = declarableShape(project);
  const name = project.names.symbol();
  const header = newHeader(project, [home, ...users]);
  header.lines.push(...shape.needs, `extern ${shape.tentative}`, `int ${name}(void);`);
  home.lines.push(shape.initialized);
  home.epilogue.push(`int ${name}(void) { return 12; }`);
  touch(project, home, shape);
  exercise(home, { reads: [`${name}()`] });
}

export function reachedThroughMacro(project) {
  const { home, users } = homeAndUsers(project);
  const [stem, macro] = [project.names.symbol(), project.names.macro()];
  const body = project.random.pick([`${stem}_##n`, `(${stem}_1 + n)`]);
  newHeader(project, [home, ...users]).lines.push(`extern int ${stem}_1;`, `#define ${macro}(n) ${body}`);
  home.lines.push(`int ${stem}_1 = 21;`);
  for (const user of users) exercise(user, { reads: [`${macro}(1)`] });
}

export function usedInOneConfiguration(project) {
  if (!project.feature) return false;
  const { home, users } = homeAndUsers(project);
  const shape = declarableShape(project);
  newHeader(project, [home, ...users]).lines.push(...shape.needs, `extern ${shape.tentative}`);
  home.lines.push(shape.initialized);
  touch(project, home, shape);
  for (const user of users) touch(project, user, shape, `#ifdef ${project.feature}`);
}

export function overridesWeakFunction(project) {
  const name = project.names.symbol();
  core(project).lines.push(`__attribute__((weak)) int ${name}(void) { return 1; }`);
  mains(project)[0].lines.push(`int ${name}(void) { return 2; }`);
  exercise(core(project), { reads: [`${name}()`] });
}

/** What is defined nowhere can be used only in a configuration that nobody builds. */
export function definedNowhere(project) {
  const { home, users } = homeAndUsers(project);
  const name = project.names.symbol();
  newHeader(project, [home, ...users]).lines.push(`extern int ${name};`);
  home.statements.push(...under(`#ifdef ${project.names.macro()}`, [`${name}++;`]));
}
