import { once } from "./cache.js";
import { conditionOfArm } from "./conditions.js";
import { byPath, type CodeFile, type Place } from "./file.js";
import { type Edge, edgesOf } from "./includes.js";
import { always, and, never } from "./logic.js";
import type { Program } from "./program.js";
import { isVendored } from "./vendored.js";

/** The includes that can mean only one file, and not the one that they are in. */
const certainEdges = (program: Program, file: CodeFile): Edge[] =>
  edgesOf(program, file).filter(
    ({ targets, include, lookup }) =>
      targets.length === 1 && targets[0] !== file && !include.next && !(lookup.angled && lookup.standard),
  );

/** Each header that leads back to itself, with all those that it does so through. Tarjan's algorithm. */
const knots = once((program) => {
  const found = new Map<CodeFile, ReadonlySet<CodeFile>>();
  const low = new Map<CodeFile, number>();
  const stack: CodeFile[] = [];
  function visit(file: CodeFile): number {
    const known = low.get(file);
    if (known !== undefined) return known;
    const index = stack.push(file) - 1;
    low.set(file, index);
    const least = Math.min(index, ...certainEdges(program, file).map(({ targets }) => visit(targets[0]!)));
    low.set(file, least);
    if (least < index) return least;
    const knot = new Set(stack.splice(index));
    for (const member of knot) {
      low.set(member, Infinity);
      if (knot.size > 1) found.set(member, knot);
    }
    return Infinity;
  }
  program.headers.forEach(visit);
  return found;
});

/** The shortest chain of includes from a header back to itself that one configuration can take. */
export function includeCycleThrough(program: Program, header: CodeFile): Place[] | undefined {
  const knot = knots(program).get(header);
  if (!knot) return undefined;
  const paths = new Map([[header, { steps: [] as Place[], when: always }]]);
  for (const [file, before] of paths) {
    for (const { targets, include } of certainEdges(program, file)) {
      const [target] = targets as [CodeFile];
      const when = and(before.when, conditionOfArm(program, file, include.arm));
      if (when === never || !knot.has(target)) continue;
      const steps = [...before.steps, { file, at: include.start }];
      if (target === header) return steps;
      if (!paths.has(target)) paths.set(target, { steps, when });
    }
  }
  return undefined;
}

/** One cycle, the shortest, for each group of headers that include each other, unless they are a vendor's. */
export function* includeCycles(program: Program): Iterable<readonly Place[]> {
  for (const knot of new Set(knots(program).values())) {
    const members = [...knot].filter((file) => !file.readOnly && !isVendored(file)).sort(byPath);
    const cycles = members.map((header) => includeCycleThrough(program, header)).filter((cycle) => cycle !== undefined);
    yield* cycles.sort((a, b) => a.length - b.length).slice(0, 1);
  }
}
