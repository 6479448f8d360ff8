import { anyModules, homeAndUsers, newHeader } from "../cast.js";
import { addHeader } from "../project.js";
import { repeatableShape } from "../shapes.js";
import { exercise, touch } from "../snippets.js";

export function missingOrMistyped(project) {
  const { home, users } = homeAndUsers(project);
  const shape = repeatableShape(project);
  const header = newHeader(project, [home, ...users], { guard: project.random.pick(["none", "mistyped"]) });
  header.lines.push(`extern ${shape.tentative}`);
  newHeader(project, users, { includes: [header] });
  home.lines.push(shape.initialized);
  for (const user of users) touch(project, user, shape);
}

export function missingAroundDefinition(project) {
  const users = anyModules(project);
  const shape = repeatableShape(project);
  const header = newHeader(project, users, { guard: "none", lines: [shape.tentative] });
  if (project.isC) newHeader(project, [users[0]], { includes: [header] });
  for (const user of users) touch(project, user, shape);
  project.hasIdenticalCopies ||= !project.isC;
}

/** The second header is never read after the first, and reading it may change what the source does. */
export function shared(project) {
  const [both, second] = anyModules(project);
  const { names } = project;
  const [guardName, first, hidden] = [`${names.macro()}_H`, names.macro(), names.macro()];
  newHeader(project, [both], { guard: "ifndef", guardName, lines: [`#define ${first} 1`] });
  newHeader(project, [both, second], { guard: "ifndef", guardName, lines: [`#define ${hidden} 2`] });
  exercise(both, { reads: [first] });
  exercise(second, { reads: [hidden] });
  if (project.random.chance(0.5)) exercise(both, { reads: [hidden] }, `#ifdef ${hidden}`);
}

export function listReadTwice(project) {
  const [user] = anyModules(project);
  const { names } = project;
  const [entry, values, a, b] = [names.macro(), names.symbol(), names.macro(), names.macro()];
  const list = addHeader(project, { guard: "none", lines: [`${entry}(${a}, 30)`, `${entry}(${b}, 40)`] });
  const expand = (body) => [`#define ${entry}(name, value) ${body},`, list, `#undef ${entry}`];
  user.lines.push("enum {", ...expand("name"), `\t${entry}_END`, "};");
  user.lines.push(`static const int ${values}[] = {`, ...expand("value"), "\t0", "};");
  exercise(user, { reads: [`${values}[${b}]`] });
}
