// A source that is made for a header's definitions starts as the header's includers do.
import { attempt, Declined } from "../program/declined.js";
import { type CodeFile, isSource } from "../program/file.js";
import { type Edge, edgesInto, edgesOf } from "../program/includes.js";
import type { Program } from "../program/program.js";
import type { Edit } from "./edit.js";
import { include, isChosen } from "./include.js";

const mostModels = 4;

/** The includes that a source has ahead of one, if nothing else comes first. */
function preludeOf(program: Program, { from, include: last }: Edge): Edge[] | undefined {
  const earlier = edgesOf(program, from).filter(({ include }) => include.start < last.start);
  const isPlain = ({ include, targets }: Edge): boolean =>
    !include.arm && include.form !== "computed" && include.start < include.end && targets.length < 2;
  return isSource(from) && !last.arm && earlier.every(isPlain) ? earlier : undefined;
}

/** Makes an owner include a header. One that is new or the user's choice also gets the includes that must come first. */
export function includeInOwner(program: Program, owner: CodeFile, header: CodeFile): Edit[] {
  const after = (prelude: readonly Edge[]): Edit[] | Declined =>
    attempt(() => include(program, owner, header, { leaving: header.declarations, prelude }));
  const alone = after([]);
  if (!(alone instanceof Declined)) return alone;

  if (!isChosen(program, owner)) throw alone;
  const preludes = edgesInto(program, header).map((edge) => preludeOf(program, edge) ?? []);
  const works = (prelude: readonly Edge[]): boolean => !(after(prelude) instanceof Declined);
  const whole = preludes
    .filter(({ length }) => length > 0)
    .slice(0, mostModels)
    .find(works);
  if (!whole) throw alone;
  const least = whole.reduce((kept, edge) => {
    const fewer = kept.filter((other) => other !== edge);
    return works(fewer) ? fewer : kept;
  }, whole);
  return after(least) as Edit[];
}
