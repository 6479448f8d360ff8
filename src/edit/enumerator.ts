import { type Copies, touchesOfCopies } from "../program/copies.js";
import { decline } from "../program/declined.js";
import { textOf } from "../program/file.js";
import { where } from "../program/history.js";
import type { Program } from "../program/program.js";
import { declaratorsBeside } from "../program/symbols.js";
import { resolved, typeOf } from "../program/types.js";
import { valueAt } from "../program/visible.js";
import { spellings } from "../program/words.js";
import { partsOf } from "./declaration.js";
import { type Proposal, replace } from "./edit.js";

/** The types that become `int` in an expression on every target, with the values that they surely hold. */
const promotedRanges: readonly (readonly [RegExp, number, number])[] = [
  [/^(int|short|short int|int16_t)$/, -32767, 32767],
  [/^unsigned char$/, 0, 255],
  [/^signed char$/, -127, 127],
  [/^char$/, 0, 127],
];

/** Makes an enumerator of an integer constant, where that changes the type of no expression. */
export function turnIntoEnumerator(program: Program, copies: Copies): Proposal {
  const touches = [...touchesOfCopies(program, copies).values()].flat();
  const needy = touches.find(({ effect, isAddress }) => effect === "measures" || isAddress);
  if (needy) decline(`${where(needy)} needs its size or its address`, "Keep it, or set scalars to extern.");
  const edits = copies.definitions.map((definition) => {
    const { file, statement, name } = definition;
    const { anatomy, declarator } = partsOf(definition);
    const { type } = resolved(program, typeOf(definition)!);
    const range = type.kind === "named" ? promotedRanges.find(([names]) => names.test(type.name)) : undefined;
    const written = declarator.initializer?.style === "equals" ? declarator.initializer.value : undefined;
    const value = written && valueAt(program, spellings(anatomy.text, written), definition);
    const fits = range && value !== undefined && range[1] <= value && value <= range[2];
    if (!fits) decline("an enumerator would not have its type and value", "Keep it, or set scalars to extern.");
    if (statement.form !== "plain" || declaratorsBeside(definition).length > 1 || anatomy.decorations.length > 0)
      decline("its statement says more than an enumerator can", "Give it a plain statement, then run again.");
    return replace(file, statement, `enum { ${name} = ${textOf(file, written!).trim()} };`);
  });
  const isCpp = copies.holders.some(({ language }) => language === "c++");
  const unsafe = isCpp
    ? { reason: "in C++ an enumerator has its own type, which overloads and templates see" }
    : undefined;
  return { edits, unsafe, removes: [copies.definitions[0].name], copiesRemoved: copies.holders.length - 1 };
}
