// Code that builds only while the compiler can see a value, although the language does not call for a constant.
import { spell } from "../syntax/names.js";
import type { Statement } from "../syntax/facts.js";
import { isLibraryName } from "./c-library.js";
import { cached } from "./cache.js";
import { type CodeFile, textOf } from "./file.js";
import { referencesByStatement } from "./needs.js";
import type { Program } from "./program.js";
import { namesIn } from "./words.js";

/** From the manuals of avr-libc, GCC, XC8, CMSIS, Arm's and Intel's intrinsics, and Linux's build_bug.h. */
const takesImmediate =
  /^(_+delay(_?[mu]s|_cycles)?|wdt_enable|sleep_bod_disable|_SFR_\w+|BUILD_BUG\w*|compiletime_assert\w*|_?[sS]tatic_assert|__builtin_(avr_\w+|ia32_\w+|arm_\w+|choose_expr|prefetch|(frame|return)_address)|_mm\d*_\w+|v\w+_(n|lane)_\w+|__(BKPT|[SU]SAT\d*|SVC)|(__)?asm(__)?)$/;

const immediateOperand = /\basm\b|__asm/;
const immediateConstraint = /"[inI-P]{1,2}"\s*\(/;
const mostNames = 300;

export const needsImmediate = (callee: string): boolean => takesImmediate.test(callee);

/** Whether a macro, or a function that may be inlined, leads to something that needs a constant. */
export const leadsToImmediate = cached((program, callee: string): boolean => {
  const names = new Set([callee]);
  for (const name of names) {
    if (needsImmediate(name) || names.size > mostNames) return true;
    const functions = program
      .named(name)
      .filter((one) => one.kind === "function" && one.role === "definition")
      .filter(({ storage, traits }) => storage === "static" || traits.has("inline"));
    const bodies = [
      ...program.macros(name).map(({ body = [] }) => body.join(" ")),
      ...functions.map(({ file, statement }) => textOf(file, statement)),
    ];
    for (const body of bodies) {
      if (immediateOperand.test(body) && immediateConstraint.test(body)) return true;
      for (const other of namesIn(body, "c"))
        if (new RegExp(`${other.replaceAll("$", "\\$")}\\s*\\(`).test(body)) names.add(other);
    }
  }
  return false;
});

/** A function that a statement calls and that some build may lack, so that the call must be folded away. */
export function doubtfulCallee(program: Program, file: CodeFile, statement: Statement): string | undefined {
  const lacking = referencesByStatement(program, file)
    .get(statement)
    ?.find((name) => {
      const functions = program.named(name).filter(({ kind }) => kind === "function");
      const isThere = functions.some(
        (one) =>
          one.role === "definition" &&
          (!one.statement.arm || one.file === file) &&
          program.build.listed.get(one.file.path)?.when !== "sometimes",
      );
      return functions.length > 0 && !isThere && !isLibraryName(spell(name));
    });
  return lacking === undefined ? undefined : spell(lacking);
}
