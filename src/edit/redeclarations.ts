// Under -Wredundant-decls or -Wshadow, a source must not come to see a second declaration of a name.
import { typesAgree } from "../program/agreement.js";
import { conditionOf } from "../program/conditions.js";
import { decline } from "../program/declined.js";
import { type CodeFile, type Declaration, isSource } from "../program/file.js";
import { where } from "../program/history.js";
import { compatible } from "../program/logic.js";
import type { Program } from "../program/program.js";
import { declaresWhenever } from "../program/sight.js";
import { isExternal, isSymbol } from "../program/symbols.js";
import { shadows } from "../syntax/occurrences.js";
import { removeDeclaration } from "./declaration.js";
import type { Edit, Insertion } from "./edit.js";
import { closureOf, comingTo, readersOf, willSee } from "./pending.js";
import { saysAllOf } from "./share.js";

/** The declarations that an insertion shows to a translation unit for the first time. */
function shownBy(program: Program, { includes, declares }: Insertion, unit: CodeFile, all: readonly Insertion[]) {
  if (!includes) return declares ? [declares] : [];
  return [...closureOf(program, includes, unit)]
    .filter((header) => !willSee(program, unit, header))
    .flatMap((header) => [
      ...header.declarations.filter(({ role, statement }) => role === "declaration" && !statement.enclosing),
      ...comingTo(program, header),
      ...all.flatMap(({ file, declares }) => (file === header && declares) || []),
    ])
    .filter((one) => isSymbol(one) && isExternal(program, one));
}

/** Whether a source's own declaration can give way to one in a header that it is about to include. */
const canGiveWay = (program: Program, own: Declaration, shown: Declaration, insertion: Insertion): boolean =>
  own.file === insertion.file &&
  isSource(own.file) &&
  shown.file.role === "header" &&
  insertion.at <= own.at &&
  insertion.wrappers.length === 0 &&
  saysAllOf(program, shown, own) &&
  declaresWhenever(program, [shown], own.file, conditionOf(program, own));

/** Declines if a source would come to see a variable that one of its locals hides. */
function demandNoShadow(program: Program, insertions: readonly Insertion[]): void {
  for (const insertion of insertions) {
    for (const unit of readersOf(program, insertion.file)) {
      for (const { kind, name, nameId } of shownBy(program, insertion, unit, insertions)) {
        const wasSeen = (one: Declaration): boolean => !one.statement.enclosing && willSee(program, unit, one.file);
        if (kind !== "variable" || !unit.syntax || program.named(nameId).some(wasSeen)) continue;
        if (shadows(unit.syntax, unit.facts, name).length > 0)
          decline(
            `a local of ${unit.path} would hide ${name}, and the build has -Wshadow`,
            "Rename the local, then run again.",
          );
      }
    }
  }
}

/** The removals that keep some edits from repeating a declaration, if the build minds that. Declines if one must stay. */
export function withoutRedeclarations(program: Program, edits: readonly Edit[]): readonly Edit[] {
  const { warnsOfRedeclarations, warnsOfShadowing } = program.build;
  if (!warnsOfRedeclarations && !warnsOfShadowing) return edits;
  const insertions = edits.flatMap((edit) => (edit.kind === "insert" && (edit.includes ?? edit.declares) ? edit : []));
  if (warnsOfShadowing) demandNoShadow(program, insertions);
  if (!warnsOfRedeclarations) return edits;
  const leaving = new Set(edits.flatMap((edit) => (edit.kind === "restate" && !edit.becomes ? edit.declaration : [])));
  const removals: Edit[] = [];
  for (const insertion of insertions) {
    for (const unit of readersOf(program, insertion.file)) {
      for (const shown of shownBy(program, insertion, unit, insertions)) {
        for (const own of program.named(shown.nameId)) {
          if (own.role !== "declaration" || !isSymbol(own) || own.scope !== shown.scope || leaving.has(own)) continue;
          if (!willSee(program, unit, own.file) || !typesAgree(program, own, shown)) continue;
          if (!compatible(conditionOf(program, own), conditionOf(program, shown))) continue;
          if (!canGiveWay(program, own, shown, insertion))
            decline(
              `${unit.path} would see ${own.name} declared twice, and the build has -Wredundant-decls`,
              `Replace the declaration at ${where(own)} with an include, then run again.`,
            );
          leaving.add(own);
          removals.push(...removeDeclaration(program, own));
        }
      }
    }
  }
  return [...edits, ...removals];
}
