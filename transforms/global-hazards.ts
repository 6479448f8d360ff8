import {
  defineTransform,
  includeCycles,
  initializedAcrossFiles,
  sharedWithInterrupts,
  skip,
  unrelatedNamesakes,
  unusedGlobals,
  where,
} from "onedef";

export default defineTransform({
  name: "global-hazards",
  summary: "Report unused globals, include cycles, and globals that are shared in risky ways.",

  *run({ program }) {
    for (const { variable, handler, other } of sharedWithInterrupts(program))
      yield skip(
        variable,
        `is not volatile, but the interrupt handler ${handler.name} shares it with ${where(other)}`,
        "Declare it volatile, or use it only while that interrupt is off.",
      );

    for (const { object, from } of initializedAcrossFiles(program))
      yield skip(
        object,
        `is initialized from ${from.name} at ${where(from)}, which may not be initialized yet`,
        `Define both in one source, or make ${from.name} a static inside a function that returns it.`,
      );

    for (const [one, other] of unrelatedNamesakes(program))
      yield skip(
        one,
        `looks unrelated to the ${other.name} at ${where(other)}, but -fcommon makes them one variable`,
        "Make each static if they are unrelated. If not, declare it in a header.",
      );

    for (const cycle of includeCycles(program)) {
      const [first] = cycle;
      const path = [...cycle, first!].map(({ file }) => file.path).join(" -> ");
      yield skip(
        { ...first!, name: first!.file.path.split("/").at(-1)! },
        `is on an include cycle: ${path}`,
        "Replace one of these includes with a forward declaration, or move what they share to a new header.",
      );
    }

    for (const global of unusedGlobals(program))
      yield skip(global, "is defined but unused", "Remove it, unless something outside this tree needs it.");
  },
});
