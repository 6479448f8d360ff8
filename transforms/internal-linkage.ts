import { change, defineTransform, internalize, privateGlobals } from "onedef";

export default defineTransform({
  name: "internal-linkage",
  summary: "Make static what only its own source uses.",

  *run({ program }) {
    for (const global of privateGlobals(program)) {
      const definition = global.definitions[0]!;
      yield change(definition, "is global, and only its own source uses it", () => internalize(program, global));
    }
  },
});
