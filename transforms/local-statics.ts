import {
  attempt,
  change,
  type Declaration,
  decline,
  Declined,
  defineTransform,
  moveIntoFunction,
  obstacleToMovingInto,
  type Program,
  skip,
  soleUserOf,
} from "onedef";

const isFileStatic = ({ kind, storage, statement, traits }: Declaration): boolean =>
  kind === "variable" &&
  storage === "static" &&
  statement.form === "plain" &&
  !traits.has("template") &&
  // These are there for the linker, a debugger or the hardware.
  !traits.has("used") &&
  !traits.has("renamed") &&
  !traits.has("fixed-address");

function demandMovable(program: Program, variable: Declaration, user: Declaration): void {
  const refuse = (cause: string): never => decline(cause, "Leave it, or move it by hand.");
  if (variable.traits.has("placed") || variable.traits.has("device")) refuse("it has a place of its own in memory");
  if (variable.traits.has("inline") || variable.storageMacro) refuse("its storage class may not suit a local");
  if (user.traits.has("template")) refuse("each instance of that template would get a copy");
  if (user.traits.has("constexpr") || (user.traits.has("inline") && user.storage !== "static"))
    refuse("that function is inline");
  const obstacle = obstacleToMovingInto(program, variable, user);
  if (obstacle) refuse(obstacle);
}

export default defineTransform({
  name: "local-statics",
  summary: "Move a file's static variable into the one function that uses it.",

  *run({ program, selected }) {
    for (const source of program.sources) {
      if (source.readOnly) continue;
      const users = new Map<Declaration, Declaration>();
      for (const variable of source.declarations.filter((one) => isFileStatic(one) && selected(one))) {
        const user = soleUserOf(program, variable);
        const refusal = user && attempt(() => demandMovable(program, variable, user));
        if (refusal instanceof Declined)
          yield skip(variable, `is used only by ${user!.name}, but ${refusal.reason}`, refusal.remedy);
        else if (user) users.set(variable, user);
      }
      const moving = [...users.keys()];
      for (const [variable, user] of users)
        yield change(variable, `is used only by ${user.name}`, () => ({
          edits: moveIntoFunction(variable, user, moving),
          removes: [variable.name],
        }));
    }
  },
});
