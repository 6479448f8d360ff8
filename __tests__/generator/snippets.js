/** A statement that prints an expression, under a label that says where it came from. */
export const show = (module, expression) =>
  `printf("${module.name}: ${expression.replace(/["%\\]/g, "")} = %d\\n", (int)(${expression}));`;

/** Makes a module's step run some statements and print some expressions. */
export function exercise(module, { statements = [], reads }, condition) {
  module.statements.push(...under(condition, [...statements, ...reads.map((read) => show(module, read))]));
}

/** Makes a module change a variable and print it. */
export function touch(project, module, shape, condition) {
  exercise(module, { statements: [shape.write(project.random.integer(1, 9))], reads: shape.reads }, condition);
}

export const under = (condition, lines) => (condition ? [condition, ...lines, "#endif"] : lines);

/** Now and then, an #if line that holds in only one of the configurations. */
export function sometimesCondition({ random, feature }) {
  if (!feature || random.chance(0.55)) return undefined;
  return random.pick([`#ifdef ${feature}`, `#ifndef ${feature}`, `#if defined(${feature})`, `#if ${feature} > 0`]);
}

/** A declaration, now and then with a comment above it or beside it. */
export function commented({ random }, line) {
  return random.pick([
    [line],
    [line],
    ["/* Set once for each cycle. */", line],
    [`${line} /* see the data sheet */`],
    [`/* was: ${line.replace(/\/\*|\*\//g, "")} */`, line],
  ]);
}

/** A function's lines. Tabs stand for one level of indentation. */
export const functionLines = (head, ...body) => [head, "{", ...body.map((line) => `\t${line}`), "}"];

/** A line that no flag makes link as it stands, with the repair by hand that defines what it should do. */
export const broken = (legacy, repaired) => ({ legacy, repaired });
