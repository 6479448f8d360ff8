import { change, defineTransform, giveCLinkage, linkageFaults, where } from "onedef";

export default defineTransform({
  name: "c-linkage",
  summary: 'Add extern "C" to a header through which C++ and C call each other.',

  *run({ program }) {
    for (const { prototype, definition, user } of linkageFaults(program)) {
      const [ours, theirs] = user.language === "c" ? ["C++", "C"] : ["C", "C++"];
      const reason = `is defined in ${ours} at ${where(definition)} and used from ${theirs} in ${user.path} without extern "C"`;
      yield change(prototype, reason, () => ({ edits: giveCLinkage(program, prototype), removes: [prototype.name] }));
    }
  },
});
