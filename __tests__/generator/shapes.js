/**
 * The forms that a variable takes. Each gives the lines it `needs` above it, its `declaration` without a storage
 * class, an `initializer`, a statement that writes it, and expressions that read it.
 */
const numbers = (random, count) => Array.from({ length: count }, () => random.integer(1, 99)).join(", ");
const anyNumbers = (random) => numbers(random, random.integer(2, 5));

const array = (name, declaration, initializer, element = `${name}[1]`) => ({
  declaration,
  initializer,
  write: (n) => `${element} += ${n};`,
  reads: [element, `sizeof ${name}`],
});

/** Those that can be declared again from their text alone. */
const repeatable = [
  scalar,
  scalar,
  ({ random }, name) => array(name, `short ${name}[${random.integer(3, 6)}]`, `{ ${numbers(random, 3)} }`),
  ({ random }, name) => array(name, `int ${name}[2][3]`, `{ { ${numbers(random, 3)} } }`, `${name}[0][2]`),
  (_, name) => ({
    declaration: `const char *${name}`,
    initializer: '"idle; /* not a comment */"',
    write: (n) => `${name} = "${n} busy";`,
    reads: [`${name}[0]`],
  }),
  (_, name) => ({
    declaration: `int (*${name})(const char *, ...)`,
    initializer: "0",
    write: () => `${name} = ${name} ? 0 : printf;`,
    reads: [`${name} != 0`],
  }),
];

/** Those whose bound only the initializer gives. */
const unbounded = [
  ({ random }, name) => array(name, `int ${name}[]`, `{ ${anyNumbers(random)}${random.pick(["", ","])} }`),
  ({ random }, name) => array(name, `char ${name}[]`, random.pick(['"ready"', '"a\\tb" "\\x41,"', '"20 °C"'])),
  ({ random }, name) => array(name, `int ${name}[][2]`, `{ ${numbers(random, 5)} }`, `${name}[1][0]`),
  ({ random, isC, standard }, name) =>
    array(name, `long ${name}[]`, `{ ${isC && standard.year >= 1999 ? "[4] = " : ""}${anyNumbers(random)} }`),
  ({ random, names }, name) => {
    const macro = names.macro();
    return {
      ...array(name, `int ${name}[]`, `{ ${macro}, 7 }`),
      needs: [`#define ${macro} ${anyNumbers(random)}`],
    };
  },
];

/** Those that depend on a macro or a type. */
const dependent = [
  ({ random, names }, name) => {
    const bound = names.macro();
    return {
      ...array(name, `unsigned char ${name}[${bound} + 1]`, `{ ${numbers(random, 2)} }`),
      needs: [`#define ${bound} ${random.integer(2, 8)}`],
    };
  },
  (project, name) => {
    const type = project.names.type();
    return { ...record(project, name, type), needs: [`typedef struct { int low; int high; } ${type};`] };
  },
];

/** Those that define a type or a second variable in the same declaration, or carry an attribute. */
const compound = [
  (project, name) => record(project, name, `struct ${project.names.type()} {\n\tint low;\n\tint high;\n}`),
  (project, name) => record(project, name, `struct ${project.isC ? "" : project.names.type()}{ int low, high; }`),
  ({ names }, name) => {
    const [off, on] = [names.macro(), names.macro()];
    return {
      declaration: `enum ${names.type()} { ${off}, ${on} = 4 } ${name}`,
      initializer: on,
      write: () => `${name} = ${name} == ${on} ? ${off} : ${on};`,
      reads: [name],
    };
  },
  ({ names }, name) => {
    const [pointer, list] = [names.symbol(), names.symbol()];
    return {
      declaration: `int *${pointer}, ${list}[3], ${name}`,
      initializer: "12",
      write: (n) => `${pointer} = &${list}[1]; *${pointer} += ${n}; ${name}++;`,
      reads: [`${name} + ${list}[1]`, `sizeof ${list}`],
    };
  },
  (_, name) => ({
    ...array(name, `char ${name}[3] __attribute__((aligned(64)))`, "{ 1, 2 }"),
    reads: [`${name}[1]`, `(unsigned long)${name} % 64`],
  }),
];

function record({ random }, name, type) {
  return {
    declaration: `${type} ${name}`,
    initializer: `{ ${numbers(random, 2)} }`,
    write: (n) => `${name}.high += ${n};`,
    reads: [`${name}.low + ${name}.high`],
  };
}

function scalar({ random }, name) {
  const type = random.pick(["int", "unsigned char", "long", "volatile int", "unsigned short", "double"]);
  return {
    declaration: `${type} ${name}`,
    initializer: numbers(random, 1),
    write: (n) => `${name} = ${name} + ${n};`,
    reads: [name],
  };
}

function choose(project, shapes) {
  const name = project.names.symbol();
  const shape = { name, needs: [], ...project.random.pick(shapes)(project, name) };
  return { ...shape, tentative: `${shape.declaration};`, initialized: `${shape.declaration} = ${shape.initializer};` };
}

export const scalarShape = (project) => choose(project, [scalar]);
export const repeatableShape = (project) => choose(project, repeatable);
export const dependentShape = (project) => choose(project, dependent);
export const declarableShape = (project) => choose(project, [...repeatable, ...dependent]);
export const boundedShape = (project) => choose(project, [...repeatable, ...dependent, ...compound]);
export const tableShape = (project) => choose(project, [...unbounded, ...dependent]);
export const anyShape = (project) => choose(project, [...repeatable, ...unbounded, ...dependent, ...compound]);
