import { undo } from "../../disk/undo.js";
import { count } from "../../report/wording.js";
import { UserError } from "../../source/user-error.js";
import type { Invocation } from "../arguments.js";
import { targetOf } from "../target.js";
import { say } from "../terminal.js";

export async function run(invocation: Invocation): Promise<void> {
  const { folder, within } = targetOf(invocation);
  if (within) throw new UserError("undo takes back a whole apply. Give it the folder, not files.");
  const { restored, removed, interrupted } = undo(folder);
  const what = interrupted ? "an apply that was cut short" : "the last apply";
  const gone = removed.length > 0 ? ` and removed ${count(removed.length, "new file")}` : "";
  say(`Took back ${what}: restored ${count(restored.length, "file")}${gone}.`);
}
