import { anyModules, sharedHeader } from "../cast.js";
import { exercise, functionLines, sometimesCondition, under } from "../snippets.js";

function defineInHeader(project, write) {
  const users = anyModules(project);
  const name = project.names.symbol();
  const condition = sometimesCondition(project);
  sharedHeader(project, users).lines.push(...under(condition, write(name)), "");
  for (const user of users) exercise(user, { reads: [`${name}(${project.random.integer(1, 9)})`] }, condition);
  project.hasIdenticalCopies = true;
}

export function plain(project) {
  defineInHeader(project, (name) => [
    "/** Converts a raw reading. */",
    ...functionLines(`int ${name}(int raw)`, "/* A } in a comment. */", "return raw * 3 + '}';"),
  ]);
}

/** If a copy were inlined it would keep a sum of its own, and the copies would no longer be alike. */
export function withStaticLocal(project) {
  defineInHeader(project, (name) =>
    functionLines(`__attribute__((noinline)) int ${name}(int n)`, "static int sum;", "return sum += n;"),
  );
}

export function withItsVariable(project) {
  const total = project.names.symbol();
  defineInHeader(project, (name) => [`int ${total};`, `int ${name}(int n) { return ${total} += n; }`]);
}

export function callsPrivateNeighbours(project) {
  const [table, lookup] = [project.names.symbol(), project.names.symbol()];
  defineInHeader(project, (name) => [
    `static const int ${table}[] = { 5, 8, 13 };`,
    `static int ${lookup}(int n) { return ${table}[n % 3]; }`,
    ...functionLines(`int ${name}(int n)`, `return ${lookup}(n) + 1;`),
  ]);
}

export function alreadyDeclared(project) {
  defineInHeader(project, (name) => [`int ${name}(int);`, "", ...functionLines(`int\n${name}(int n)`, "return -n;")]);
}

export function oldStyle(project) {
  if (!project.isC) return false;
  defineInHeader(project, (name) => functionLines(`int ${name}(n)\n\tint n;`, "return n << 2;"));
}
