// The variables that interrupt handlers share with other code.
import type { Occurrence } from "../syntax/anatomy.js";
import type { Statement } from "../syntax/facts.js";

import { conditionAt } from "./conditions.js";
import { type CodeFile, type Declaration, isSource, type Place } from "./file.js";
import { mayMeet } from "./links.js";
import { compatible } from "./logic.js";
import { referencesByStatement } from "./needs.js";
import type { Program } from "./program.js";
import { declaredIn, isDefinition, isExternal, occurrencesIn } from "./symbols.js";
import { classify, resolved, typeOf } from "./types.js";
import { isVendored } from "./vendored.js";
import { declarationsAt } from "./visible.js";
import { spellings } from "./words.js";

/** A variable that an interrupt handler shares with other code. */
export interface SharedVariable {
  readonly variable: Declaration;
  readonly handler: Declaration;
  /** A use outside any handler. */
  readonly other: Place;
}

/** By an attribute, or by the names that CMSIS gives to vectors. Faults do not return, so they are left out. */
const isHandler = ({ kind, role, traits, name }: Declaration): boolean =>
  kind === "function" &&
  role === "definition" &&
  (traits.has("interrupt") || /^(?!HAL_)[A-Z][A-Za-z\d_]*_IRQHandler$|^SysTick_Handler$/.test(name));

/** Such a function runs before the interrupt is turned on. */
const isSetUp = (statement: Statement): boolean =>
  statement.declarations.some(({ name }) => /init|set_?up|config|begin/i.test(name));

function definitionsFrom(program: Program, file: CodeFile, nameId: number): Declaration[] {
  const own = declaredIn(file, nameId).filter(isDefinition);
  if (own.length > 0) return own;
  return program
    .named(nameId)
    .filter(
      (one) =>
        isDefinition(one) &&
        isExternal(program, one) &&
        (!isSource(one.file) || !isSource(file) || mayMeet(program, file, one.file)),
    );
}

const namedBy = (program: Program, { file, statement }: Declaration): Declaration[] =>
  [...new Set(referencesByStatement(program, file).get(statement))].flatMap((id) => definitionsFrom(program, file, id));

/** Whether the compiler may keep the variable in a register. */
function mayBeCached(program: Program, variable: Declaration): boolean {
  const isFixed = ({ traits }: Declaration): boolean =>
    ["volatile", "const", "fixed-address", "bit-of", "unknown-word"].some((one) => traits.has(one as "const"));
  let placed = typeOf(variable);
  if (!placed || isFixed(variable)) return false;
  placed = resolved(program, placed);
  const { type } = placed;
  // A buffer or a record is usually guarded by a flag or an index, and that is what must be volatile.
  if (classify(program, placed) !== "scalar" || !("qualifiers" in type)) return false;
  const isMacroType = type.kind === "named" && declarationsAt(program, type.name, variable).length > 1;
  return !isMacroType && !type.qualifiers.some((word) => word === "volatile" || word === "_Atomic");
}

const changes = ({ access, path, dereferences }: Occurrence): boolean =>
  (access === "write" || access === "update") && path.length === 0 && dereferences === 0;

const masks =
  /\b(cli|noInterrupts|__critical|ATOMIC_(BLOCK|START))\b|disable_?(irq|interrupt)|(irq|interrupts?)_?(disable|save)|enter_?critical/i;

const isMasked = (file: CodeFile, statement: Statement): boolean =>
  spellings(file.text, statement).some((word) => masks.test(word));

/** Interrupts that a host simulates are plain calls. */
const isOurs = (file: CodeFile): boolean => !isVendored(file) && !/(^|\/)(sim|simulat\w+|sitl)\//i.test(file.path);

/** Each variable that is not volatile, that a handler and other code both use, and that one of them changes. */
export function* sharedWithInterrupts(program: Program): Iterable<SharedVariable> {
  const handlers = program.declarations.filter((one) => isHandler(one) && isOurs(one.file));
  const reached = new Map(handlers.map((handler) => [handler, handler]));
  for (const [callee, handler] of reached) {
    for (const next of namedBy(program, callee))
      if (next.kind === "function" && !reached.has(next) && next.name !== "main") reached.set(next, handler);
  }
  const inHandlers = new Set([...reached.keys()].map(({ statement }) => statement));
  const done = new Set<Declaration>();
  for (const [callee, handler] of reached) {
    // Further down, a call is too often one that the handler never makes.
    if (callee !== handler && !namedBy(program, handler).includes(callee)) continue;
    for (const variable of namedBy(program, callee)) {
      if (
        variable.kind !== "variable" ||
        done.has(variable) ||
        !isOurs(variable.file) ||
        !mayBeCached(program, variable)
      )
        continue;
      const { name, nameId } = variable;
      const inside = occurrencesIn(callee.file, name).filter(({ statement }) => statement === callee.statement);
      if (inside.length === 0) continue;
      const when = conditionAt(program, { file: callee.file, at: inside[0]!.start });
      const conflicts = (file: CodeFile, one: Occurrence): boolean =>
        one.context === "code" &&
        one.statement !== undefined &&
        !inHandlers.has(one.statement) &&
        !isSetUp(one.statement) &&
        one.access !== "address" &&
        one.access !== "unevaluated" &&
        (changes(one) || inside.some(changes)) &&
        !isMasked(file, one.statement) &&
        compatible(when, conditionAt(program, { file, at: one.start }));
      const files = isExternal(program, variable)
        ? program
            .mentioning(nameId)
            .filter((file) => isOurs(file) && definitionsFrom(program, file, nameId).includes(variable))
        : [variable.file];
      const [other] = files.flatMap((file) =>
        occurrencesIn(file, name)
          .filter((one) => conflicts(file, one))
          .map(({ start }) => ({ file, at: start })),
      );
      if (!other) continue;
      done.add(variable);
      yield { variable, handler, other };
    }
  }
}
