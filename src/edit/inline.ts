import { decline } from "../program/declined.js";
import type { CodeFile, Declaration } from "../program/file.js";
import { obstacleToInline } from "../program/cpp-inline.js";
import type { Program } from "../program/program.js";
import { declarationText, respecify } from "./declaration.js";
import { define } from "./define.js";
import type { Edit } from "./edit.js";

/** Lets every includer keep a C++ definition, as one symbol. Declines if anything could then miss it. */
export function makeInline(program: Program, definition: Declaration): Edit[] {
  const obstacle = obstacleToInline(program, definition);
  if (obstacle) decline(obstacle, "Move it to a source by hand.");
  return respecify(program, definition, { add: "inline", drop: ["extern"] });
}

/** Has a source give a C99 `inline` function its external definition, by declaring it `extern inline`. */
export function declareExternInline(program: Program, definition: Declaration, owner: CodeFile): Edit[] {
  const prototype = declarationText(program, definition, "");
  return define(program, definition, owner).map((edit) =>
    edit.kind === "insert" && edit.owns ? { ...edit, text: `extern inline ${prototype}` } : edit,
  );
}
