import {
  change,
  defineTransform,
  foreignLibraries,
  internalize,
  isAlwaysUsed,
  type PrivateGlobal,
  privateGlobals,
  type Program,
  type Proposal,
  unseenHeaderOf,
  unseenUsersOf,
} from "onedef";

function riskOf(program: Program, global: PrivateGlobal): Proposal["unsafe"] {
  const { file } = global.definitions[0]!;
  const users = unseenUsersOf(program, file);
  if (users) return { reason: users, when: "If nothing else links to it" };
  const [library] = foreignLibraries(program);
  if (library) return { reason: `the build links the library ${library}, which may use it`, when: "If it does not" };
  // A `static` after an outside header's declaration does not compile.
  const header = global.declarations.some((one) => one.file !== file) ? undefined : unseenHeaderOf(program, file);
  if (header) return { reason: `${header} is not in the tree, and may declare it`, when: "If it does not" };
  if (!isAlwaysUsed(program, global))
    return { reason: "some configurations would warn that it is unused", when: "If that is no error there" };
  return undefined;
}

export default defineTransform({
  name: "internal-linkage",
  summary: "Make static what only its own source uses.",

  *run({ program }) {
    for (const global of privateGlobals(program)) {
      const definition = global.definitions[0]!;
      yield change(definition, "is global, and only its own source uses it", () => ({
        edits: internalize(program, global),
        unsafe: riskOf(program, global),
        removes: [definition.name],
      }));
    }
  },
});
