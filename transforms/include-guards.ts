import {
  addGuard,
  change,
  type CodeFile,
  decline,
  defineTransform,
  effectOfReadingBoth,
  type GuardFault,
  guardFaults,
  includeCycleThrough,
  isMeantToBeReread,
  isNamedAfterHeader,
  type Outcome,
  type Program,
  renameGuard,
  type Subject,
} from "onedef";

type Fault<Kind> = GuardFault & { kind: Kind };

const subjectOf = (file: CodeFile, at: number): Subject => ({ file, at, name: file.path.split("/").at(-1)! });

/** On a cycle, the second reading of a header is what gives the others its declarations. */
function demandNoCycle(program: Program, header: CodeFile): void {
  const cycle = includeCycleThrough(program, header);
  if (cycle)
    decline(
      `${cycle.at(-1)!.file.path} includes it back, and may rely on reading it again`,
      "Break the cycle, then run again.",
    );
}

const othersNaming = (program: Program, header: CodeFile, macro: string): CodeFile[] =>
  program.mentioning(macro).filter((file) => file !== header);

function mendTypo(program: Program, { header, guard, defined }: Fault<"mistyped">): Outcome {
  return change(subjectOf(header, guard.define.start), `tests ${guard.name} but defines ${defined}`, () => {
    demandNoCycle(program, header);
    if (isMeantToBeReread(program, header))
      decline("it means something else when it is read again", "Remove the guard, or read the header once.");
    const names = [guard.name, defined];
    const [testing, defining] = names.map((name) => othersNaming(program, header, name)) as [CodeFile[], CodeFile[]];
    const owner = [...testing, ...defining].find(({ facts }) => names.includes(facts.guard?.name ?? ""));
    if (!owner && program.macros(defined).length > 1)
      decline(`${defined} is also set elsewhere`, "Give the guard a name of its own.");
    // Whoever tests the macro that it defines today must go on finding it.
    const keepsDefined =
      owner?.facts.guard!.name !== defined &&
      (testing.length + defining.length > 0 ||
        (isNamedAfterHeader(defined, header) && !isNamedAfterHeader(guard.name, header)));
    const edits = renameGuard(program, header, guard, keepsDefined ? defined : guard.name);
    const effect = owner && effectOfReadingBoth(program, header, owner);
    return { edits, unsafe: effect ? { reason: effect, when: "If both headers are meant to be read" } : undefined };
  });
}

function separate(program: Program, { header, guard, other }: Fault<"shared">): Outcome {
  return change(subjectOf(header, guard.ifndef.start), `has the same guard as ${other.path}`, () => {
    const tester = othersNaming(program, header, guard.name).find(({ facts }) => facts.guard?.name !== guard.name);
    if (tester)
      decline(`${tester.path} uses ${guard.name} too`, "Decide which header it means, and rename the other's guard.");
    const effect = effectOfReadingBoth(program, header, other);
    const unsafe = effect ? { reason: effect, when: "If both headers are meant to be read" } : undefined;
    return { edits: renameGuard(program, header, guard), unsafe };
  });
}

export default defineTransform({
  name: "include-guards",
  summary: "Add missing include guards, and mend those that are mistyped or shared.",

  *run({ program }) {
    for (const fault of guardFaults(program)) {
      if (fault.kind === "mistyped") yield mendTypo(program, fault);
      else if (fault.kind === "shared") yield separate(program, fault);
      else
        yield change(subjectOf(fault.header, 0), "has no include guard", () => {
          demandNoCycle(program, fault.header);
          return addGuard(program, fault.header);
        });
    }
  },
});
