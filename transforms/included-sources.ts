import { change, decline, defineTransform, doubleInclusions, includeHeaderInstead, isExternal } from "onedef";

export default defineTransform({
  name: "included-sources",
  summary: "Include a header in place of a source that the build also compiles.",

  *run({ program }) {
    for (const inclusion of doubleInclusions(program)) {
      const { file, include, source, dependent } = inclusion;
      const subject = { file, at: include.start, name: source.path.split("/").at(-1)! };
      yield change(subject, "is both included and compiled", () => {
        if (dependent)
          decline(
            `${dependent.path} is also built without its object`,
            `Add ${source.path} to that build, then run again.`,
          );
        return {
          edits: includeHeaderInstead(program, inclusion),
          removes: source.declarations.filter((one) => !isExternal(program, one)).map(({ name }) => name),
        };
      });
    }
  },
});
