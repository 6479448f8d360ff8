// Whether a header that has no guard relies on having none.
import { lookUp, spell } from "../syntax/names.js";
import { armChain, type CodeFile, contains, holds, isSource } from "./file.js";
import { namesTested } from "./if-tests.js";
import { type Edge, edgesInto, edgesOf, unitsSeeing } from "./includes.js";
import type { Program } from "./program.js";
import { compareMoments, macroEvents, type Moment, momentOf, viewOf } from "./view.js";

export const isGuarded = ({ facts }: CodeFile): boolean => facts.guard !== undefined || facts.pragmaOnce;

/** A header, and the unguarded files that are read again whenever it is. */
function rereadWith(program: Program, header: CodeFile): Set<CodeFile> {
  const files = new Set([header]);
  for (const file of files) {
    for (const { targets } of edgesOf(program, file)) for (const one of targets) if (!isGuarded(one)) files.add(one);
  }
  return files;
}

/** Whether a file acts on the includer's state, or on its own from an earlier reading. */
function hasState(program: Program, file: CodeFile): boolean {
  const macros = program.macrosIn(file);
  const defined = new Set(macros.filter(({ body }) => body).map(({ name }) => name));
  if (macros.some(({ name, arm }) => !arm && !defined.has(name))) return true;
  const count = (pattern: RegExp): number => file.facts.pragmas.filter(({ text }) => pattern.test(text)).length;
  if (count(/\bpush/) !== count(/\bpop/) || count(/^pack\b/) % 2 === 1) return true;
  const isBare = file.declarations.length === 0 && defined.size === 0;
  if (isBare && (macros.length > 0 || file.facts.pragmas.length > 0)) return true;
  // It consumes or flips a macro that it tests.
  return macros.some(({ name, body, start, arm }) => {
    const test = file.facts.arms.find((one) => one.start <= start && namesTested(one).includes(name));
    if (!test) return false;
    const isOwn = armChain(arm).some((one) => one.conditional.arms.length === 1 && namesTested(one).includes(name));
    const isDefinedLater = macros.some((other) => other.name === name && other.body && other.start > start);
    return body ? !isOwn && !macros.some((other) => other.name === name && !other.body) : !isDefinedLater;
  });
}

/** Whether a file calls, outside its functions, a macro that some file undefines to give it another meaning. */
function holdsList(program: Program, { text, declarations }: CodeFile): boolean {
  const isInFunction = (at: number): boolean =>
    declarations.some(
      ({ kind, role, statement }) =>
        kind === "function" &&
        role === "definition" &&
        statement.form === "plain" &&
        statement.start < at &&
        at < statement.end,
    );
  return [...text.matchAll(/^[ \t]*(\w+)[ \t]*\(/gm)].some(
    ({ 1: name, index }) => program.macros(name!).some(({ body }) => !body) && !isInFunction(index),
  );
}

/** Whether an includer sets a macro for the header to act on, as for an X-macro list or a template. */
function takesParameters(program: Program, header: CodeFile): boolean {
  const { mentions, statements } = header.facts;
  const heads = new Set(
    statements
      .filter(({ form }) => form !== "plain")
      .map(({ start }) => /^\w*/.exec(header.text.slice(start, start + 99))![0]),
  );
  return edgesInto(program, header).some(({ from, include }) => {
    const macros = program.macrosIn(from);
    return macros.some(
      ({ name, body, start, parameters }) =>
        body &&
        start < include.start &&
        holds(mentions, lookUp(name) ?? -1) &&
        (heads.has(name) ||
          (parameters !== undefined && header.declarations.length === 0 && statements.length > 0) ||
          macros.some((other) => other.name === name && !other.body && other.start > include.start)),
    );
  });
}

/** For each unit that may read a header more than once, the includes that lead there. */
function repeatedReadings(program: Program, header: CodeFile): [CodeFile, Edge[]][] {
  const chain = new Set([header]);
  const edges: Edge[] = [];
  for (const file of chain) {
    for (const edge of edgesInto(program, file)) {
      edges.push(edge);
      if (!isGuarded(edge.from)) chain.add(edge.from);
    }
  }
  const byUnit = new Map<CodeFile, Edge[]>();
  if (edges.length === new Set(edges.map(({ targets }) => targets[0])).size) return [];
  for (const edge of edges) {
    for (const unit of unitsSeeing(program, edge.from)) byUnit.set(unit, [...(byUnit.get(unit) ?? []), edge]);
  }
  return [...byUnit].filter(([, own]) => new Set(own.map(({ targets }) => targets[0])).size < own.length);
}

/** The macros that some files name, and those that these name in turn. */
function macrosBehind(program: Program, files: Iterable<CodeFile>): Set<string> {
  const names = new Set(
    [...files].flatMap(({ facts }) => [...facts.mentions].filter((id) => program.isMacro(id)).map(spell)),
  );
  for (const name of names) {
    for (const { body } of program.macros(name))
      for (const word of body ?? []) if (program.isMacro(word)) names.add(word);
  }
  return names;
}

/** Whether, in some unit, a macro that a header depends on changes between two of its readings. */
function isReadDifferently(program: Program, header: CodeFile): boolean {
  const readings = repeatedReadings(program, header);
  if (readings.length === 0) return false;
  const files = rereadWith(program, header);
  const inNamespace = ({ from, include }: Edge): boolean =>
    from.facts.blocks.some(({ kind, body }) => kind === "namespace" && contains(body, include.start));
  if ([...files].some((file) => hasState(program, file))) return true;
  const names = macrosBehind(program, files);
  if ([...files].some(({ facts }) => facts.includes.some(({ spelling }) => /^c?assert(\.h)?$/.test(spelling))))
    names.add("NDEBUG");

  return readings.some(([unit, edges]) => {
    const view = viewOf(program, unit);
    if (!view.via.has(header)) return false;
    if (edges.some((edge) => inNamespace(edge) || !edge.include.atFileScope)) return true;
    const moments = edges.map(({ from, include }) => momentOf(view, { file: from, at: include.start }));
    const last: Moment = [...moments.sort(compareMoments).at(-1)!, Infinity];
    const first = momentOf(view, { file: header, at: 0 });
    // What the header itself brings in is there in time for all that follows the include.
    const isInside = (moment: Moment): boolean => first.slice(0, -1).every((at, i) => moment[i] === at);
    return [...names].some((name) =>
      macroEvents(program, view, name, last).some((event) => {
        const moment = momentOf(view, event);
        return compareMoments(moment, first) > 0 && !isInside(moment);
      }),
    );
  });
}

/** Whether a header is a list, a template or a fragment, whose every reading counts. */
export function isMeantToBeReread(program: Program, header: CodeFile): boolean {
  const { statements } = header.facts;
  const isOnlyCalls = statements.length > 0 && statements.every(({ form }) => form === "doubt" || form === "macro");
  return (
    !/\.(h|hh|hpp|hxx|h\+\+|cuh)$/i.test(header.path) ||
    edgesInto(program, header).some(({ include }) => !include.atFileScope) ||
    (isOnlyCalls && program.macrosIn(header).length === 0) ||
    (statements.length === 0 &&
      program.macrosIn(header).length === 0 &&
      [...rereadWith(program, header)].some((one) => isSource(one) || hasState(program, one))) ||
    hasState(program, header) ||
    takesParameters(program, header) ||
    // Its readers may be out of sight, behind an include that the build computes.
    [...rereadWith(program, header)].some((file) => holdsList(program, file)) ||
    isReadDifferently(program, header)
  );
}
