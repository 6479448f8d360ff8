import { anyModules, core, homeAndUsers, newHeader, sharedHeader } from "../cast.js";
import { include } from "../project.js";
import { exercise } from "../snippets.js";

/** `write` gives a header's lines and what each includer prints. */
function inHeader(project, write, { hasCopies = true } = {}) {
  if (project.isC) return false;
  const users = anyModules(project);
  const header = sharedHeader(project, users);
  const { names } = project;
  const { lines, reads } = write({ type: names.type(), name: names.symbol(), other: names.symbol(), header, users });
  header.lines.push(...lines, "");
  for (const user of users) exercise(user, { reads });
  project.hasIdenticalCopies ||= hasCopies;
}

export function namespaces(project) {
  return inHeader(project, ({ type, name, other }) => {
    const inner = project.standard.year >= 2011 && project.random.chance(0.4) ? "inline namespace" : "namespace";
    return {
      lines: [
        `namespace ${type} {`,
        `int ${name} = 1;`,
        `${inner} detail {`,
        "typedef short Count;",
        `Count ${other} = 20;`,
        "}",
        "}",
        `int ${name} = 300;`,
      ],
      reads: [`++${type}::${name}`, `++${type}::detail::${other}`, `++${name}`],
    };
  });
}

export function staticMember(project) {
  return inHeader(project, ({ type, name }) => ({
    lines: [
      `struct ${type} {`,
      "\tenum { Size = 3 };",
      `\tstatic int ${name}[Size];`,
      "};",
      `int ${type}::${name}[Size] = { Size };`,
    ],
    reads: [`++${type}::${name}[0]`],
  }));
}

export function membersOutsideClass(project) {
  return inHeader(project, ({ type, name }) => ({
    lines: [
      `class ${type} {`,
      "public:",
      `\texplicit ${type}(int start = 2);`,
      `\t~${type}();`,
      `\tint ${name}() const;`,
      "\tint value;",
      "};",
      "",
      `${type}::${type}(int start) : value(start) {}`,
      `${type}::~${type}() {}`,
      `int ${type}::${name}() const { return value * 2; }`,
      `int operator+(const ${type} &a, int b) { return a.value + b; }`,
    ],
    reads: [`${type}().${name}()`, `${type}(5) + 1`],
  }));
}

export function overloadsAndDefaults(project) {
  return inHeader(project, ({ name }) => ({
    lines: [`int ${name}(int n, int by = 3) { return n * by; }`, `int ${name}(const char *text) { return *text; }`],
    reads: [`${name}(2)`, `${name}("a")`],
  }));
}

export function templates(project) {
  return inHeader(project, ({ type, name }) => ({
    lines: [
      `template <class T> struct ${type} { static int count; };`,
      `template <class T> int ${type}<T>::count = 5;`,
      `template <class T> int ${name}(T) { return ++${type}<T>::count; }`,
      `template <> int ${name}<char>(char) { return -1; }`,
    ],
    reads: [`${name}(1)`, `${name}('x')`],
  }));
}

/** Its constructor only sets a member, so running it once for each copy comes to the same. */
export function directInitialization(project) {
  return inHeader(project, ({ type, name, other }) => ({
    lines: [
      `struct ${type} { ${type}(int n) : value(n) {} int value; };`,
      `${type} ${name}${project.standard.year >= 2011 ? project.random.pick(["(4)", "{4}"]) : "(4)"};`,
      `${type} ${other}(int);`,
    ],
    reads: [`++${name}.value`],
  }));
}

export function deducedType(project) {
  if (project.standard.year < 2011) return false;
  return inHeader(project, ({ name, other }) => ({
    lines: [`auto ${name} = 7;`, `char ${other}[] = R"(a";})";`],
    reads: [`++${name}`, `sizeof ${other}`],
  }));
}

export function anonymousNamespace(project) {
  const write = ({ name, other }) => ({
    lines: ["namespace {", `int ${name};`, `const int ${other}[] = { 4, 5 };`, "}"],
    reads: [`${name} += ${other}[1]`],
  });
  return inHeader(project, write, { hasCopies: false });
}

export function eachCopyRegisters(project) {
  const write = ({ type, name, header }) => {
    include(header, project.printHeader);
    const definition = `static ${project.random.pick(["", "const "])}${type} ${name};`;
    return { lines: [`struct ${type} { ${type}() { printf("${type}\\n"); } };`, definition], reads: [] };
  };
  return inHeader(project, write, { hasCopies: false });
}

/** Each includer's copy is ready before that file's own objects; a shared one might not be. */
export function constantUsedBeforeMain(project) {
  const write = ({ type, name, other, users }) => {
    for (const user of users) user.lines.push(`static int ${other} = ${name}.value + 1;`);
    return {
      lines: [`struct ${type} { ${type}(int n) { value = n; } int value; };`, `const ${type} ${name}(9);`],
      reads: [other],
    };
  };
  return inHeader(project, write, { hasCopies: false });
}

export function constructionOrder(project) {
  if (project.isC) return false;
  const { names } = project;
  const [type, first, second, third] = [names.type(), names.symbol(), names.symbol(), names.symbol()];
  newHeader(project, [core(project)], { includes: [project.printHeader] }).lines.push(
    `struct ${type} { ${type}(int n) { printf("${type} %d\\n", n); } };`,
    `${type} ${first}(1);`,
    `${project.random.pick(["", "static "])}${type} ${second}(2);`,
  );
  core(project).lines.push(`static ${type} ${third}(3);`);
}

export function pastedInNamespace(project) {
  if (project.isC) return false;
  const { home, users } = homeAndUsers(project);
  const [space, name, plain] = [project.names.type(), project.names.symbol(), project.names.symbol()];
  home.lines.push(`namespace ${space} {`, `int ${name} = 3;`, "}", `extern "C" int ${plain}(int n) { return -n; }`);
  for (const user of users) {
    user.lines.push(`namespace ${space} { extern int ${name}; }`, `extern "C" int ${plain}(int);`);
    exercise(user, { reads: [`${plain}(++${space}::${name})`] });
  }
}
