import { homeAndUsers, newHeader } from "../cast.js";
import { broken, exercise } from "../snippets.js";

/** Only a stated standard says which of its two opposite meanings `inline` has. */
function defineInline(project, write) {
  if (!project.isC || !project.standard.inline || !project.statesStandard) return false;
  const { home, users } = homeAndUsers(project);
  const name = project.names.symbol();
  const isC99 = project.standard.inline === "c99";
  newHeader(project, [home, ...users]).lines.push(
    write({
      home,
      isC99,
      head: `int ${name}(int n)`,
      definition: `int ${name}(int n) { return n * n + 1; }`,
      emitting: isC99 ? "extern inline" : "inline",
      silent: isC99 ? "inline" : "extern inline",
    }),
  );
  for (const user of [home, ...users]) exercise(user, { reads: [`${name}(${project.random.integer(1, 9)})`] });
}

export function definedEverywhere(project) {
  return defineInline(project, ({ emitting, definition }) => {
    project.hasIdenticalCopies = true;
    return `${emitting} ${definition}`;
  });
}

export function definedNowhere(project) {
  return defineInline(project, ({ silent, definition }) =>
    broken(`${silent} ${definition}`, `static inline ${definition}`),
  );
}

export function definedOnce(project) {
  return defineInline(project, ({ home, isC99, silent, head, definition }) => {
    home.lines.push(isC99 ? `extern inline ${head};` : definition);
    return `${silent} ${definition}`;
  });
}
