import { homeAndUsers, mains, newHeader } from "../cast.js";
import { declarableShape, scalarShape } from "../shapes.js";
import { exercise, sometimesCondition, touch, under } from "../snippets.js";

/** `write` gives the header's lines for a switch that the definers set, or that all the others do. */
function useIdiom(project, write, { definesByDefault = false, definesTwice = false } = {}) {
  const { random, names } = project;
  const { home, users } = homeAndUsers(project);
  const inEachMain = !definesTwice && random.chance(0.3);
  const definers = inEachMain ? mains(project) : [home, ...(definesTwice ? [users[0]] : [])];
  const includers = [...new Set([home, ...users, ...definers])];
  const header = newHeader(project, includers);
  const word = project.hasExternWord ? `${header.name.toUpperCase()}_EXT` : random.pick(["EXTERN", "GLOBAL", "PUBLIC"]);
  project.hasExternWord = true;
  const flag = `${names.macro()}_C`;
  const shapes = [declarableShape(project), scalarShape(project)];
  header.lines.push(...shapes[0].needs, ...write({ flag, word, shapes, definers }));
  for (const module of includers) {
    if (definers.includes(module) !== definesByDefault) module.preamble.push(`#define ${flag}`);
    touch(project, module, random.pick(shapes));
  }
}

const either = (flag, yes, no) => [`#ifdef ${flag}`, ...yes, "#else", ...no, "#endif", ""];
const onRequest = ({ flag, word }) => either(flag, [`#define ${word}`], [`#define ${word} extern`]);
const declarations = ({ word, shapes }) => shapes.map((shape) => `${word} ${shape.tentative}`);

export function definedOnRequest(project) {
  useIdiom(project, (idiom) => [
    ...onRequest(idiom),
    ...declarations(idiom),
    ...under(sometimesCondition(project), [`${idiom.word} int ${project.names.symbol()};`]),
    ...project.random.pick([[], [`#undef ${idiom.word}`]]),
  ]);
}

export function definedByDefault(project) {
  const write = (idiom) => [
    ...either(idiom.flag, [`#define ${idiom.word} extern`], [`#define ${idiom.word}`]),
    ...declarations(idiom),
  ];
  useIdiom(project, write, { definesByDefault: true });
}

export function switchedOnTwice(project) {
  useIdiom(project, (idiom) => [...onRequest(idiom), ...declarations(idiom)], { definesTwice: true });
  project.hasIdenticalCopies ||= !project.isC;
}

export function withInitializer(project) {
  useIdiom(project, ({ flag, word, shapes: [first, second] }) => [
    ...either(flag, [`#define ${word}`, "#define INIT(x) = x"], [`#define ${word} extern`, "#define INIT(x)"]),
    `${word} ${first.tentative}`,
    `${word} ${second.declaration} INIT(${second.initializer});`,
  ]);
}

export function twinArms(project) {
  useIdiom(project, ({ flag, shapes }) =>
    either(
      flag,
      shapes.map((shape) => shape.initialized),
      shapes.map((shape) => `extern ${shape.tentative}`),
    ),
  );
}

export function onFunctions(project) {
  useIdiom(project, (idiom) => {
    const name = project.names.symbol();
    for (const definer of idiom.definers) {
      definer.epilogue.push(`int ${name}(void) { return 64; }`);
      exercise(definer, { reads: [`${name}()`] });
    }
    return [...onRequest(idiom), ...declarations(idiom), `${idiom.word} int ${name}(void);`];
  });
}
