// The public API. All of it is a promise to users: see docs/api.md.
import { applyFiles } from "./disk/apply.js";
import { openSession, type Source } from "./engine/open-session.js";
import type { PlanOptions } from "./engine/options.js";
import type { Plan } from "./engine/plan.js";

/** Works out what a run would do to a folder, or to files in memory. It writes nothing. */
export async function plan(source: Source, options: PlanOptions = {}): Promise<Plan> {
  return (await openSession(source, options)).plan();
}

/** Writes all of a plan's files or none, as one step for `undo`. It refuses if a file changed after it was read. */
export function apply({ root, files }: Plan): void {
  applyFiles(root, files);
}

export { undo } from "./disk/undo.js";
export type { PlanOptions } from "./engine/options.js";
export type { ByteEdit, Finding, Plan, PlannedChange, Preset, Safety, Skipped, Summary } from "./engine/plan.js";
export { render, type RenderOptions } from "./report/render.js";
export { UserError } from "./source/user-error.js";

// Writing a transform.
export { change, defineTransform, skip } from "./engine/transform.js";
export type { Outcome, Subject, Transform, TransformContext } from "./engine/transform.js";
export { attempt, decline, Declined } from "./program/declined.js";

// Questions about the program.
export { type Access, accessesTo } from "./program/accesses.js";
export {
  agree,
  covers,
  haveSameElements,
  initializerOf,
  isSameText,
  lengthOf,
  mayCoincide,
} from "./program/agreement.js";
export {
  areAlternatives,
  type Collision,
  collisionsInHeaders,
  collisionsInSources,
  functionsDefinedTwice,
  mayCollide,
} from "./program/collisions.js";
export { earlyUserOf } from "./program/construction.js";
export { cycleThrough, includeCycles } from "./program/cycles.js";
export {
  type Copies,
  copiesInHeaders,
  holdsScalar,
  isConstant,
  rolesOf,
  usersOf,
  whyEachCopyCounts,
} from "./program/copies.js";
export { isDispensable } from "./program/demands.js";
export { type Externs, externsInSources, unhides } from "./program/externs.js";
export type { CodeFile, Declaration, Place } from "./program/file.js";
export { generatorOf, includesOutputOf } from "./program/generated-names.js";
export { type GuardFault, guardFaults, isNamedAfter } from "./program/guards.js";
export { effectOfReadingBoth } from "./program/hidden-headers.js";
export { where } from "./program/history.js";
export { unitsSeeing } from "./program/includes.js";
export { doubleInclusions, type Inclusion } from "./program/inclusions.js";
export { initializedAcrossFiles } from "./program/initialization.js";
export { sharedWithInterrupts } from "./program/interrupts.js";
export { type InlineFault, inlineFaults } from "./program/inline.js";
export { type LinkageFault, linkageFaults } from "./program/linkage.js";
export { type Initialization, initializationOf } from "./program/timing.js";
export { canWrite } from "./program/keywords.js";
export { areLinked, isLibraryHeader } from "./program/links.js";
export { obstacleToMoving, soleUserOf } from "./program/locality.js";
export { unrelatedNamesakes } from "./program/namesakes.js";
export type { Program } from "./program/program.js";
export { isMeantToBeReread } from "./program/rereading.js";
export { declaredFrom, headersOfModule, sees } from "./program/sight.js";
export { obstacleToStatic } from "./program/static-inline.js";
export { anatomyOf, declarationsOf, declaratorOf, isExternal } from "./program/symbols.js";
export { stateOf } from "./program/static-locals.js";
export { describeType } from "./program/types.js";
export { unusedGlobals } from "./program/unused.js";
export { type Use, usesOfSymbol } from "./program/uses.js";

// The verbs of a change.
export { callAccessors, declareAccessors, defineAccessors } from "./edit/accessors.js";
export { needsBound, removeDeclaration, respecify, turnIntoDeclaration } from "./edit/declaration.js";
export { define } from "./edit/define.js";
export { type Edit, insertLines, type Proposal, remove, replace } from "./edit/edit.js";
export { addGuard, renameGuard } from "./edit/guard.js";
export { turnIntoEnumerator } from "./edit/enumerator.js";
export { include } from "./edit/include.js";
export { moveIntoFunction } from "./edit/localize.js";
export { defineExternally, makeInline } from "./edit/inline.js";
export { giveCLinkage } from "./edit/linkage.js";
export { defineOnce } from "./edit/move-object.js";
export { moveToOwners, ownersFor } from "./edit/move.js";
export { moveToUser } from "./edit/relocate.js";
export { headersDeclaring, replaceWithHeader } from "./edit/share.js";
export { makeConstexpr, shareByExtern, shareByInline } from "./edit/unify.js";
export { includeHeaderInstead } from "./edit/uninclude.js";

// The `EXTERN` idiom.
export { demandTwinsAgree, hiddenFromOwners, openArms, showToAll } from "./edit/open-arms.js";
export { restoreExtern, unswitch } from "./edit/unswitch.js";
export { deadIdiomMacros } from "./program/dead-macros.js";
export { switchedConditionals, switchedDeclarations } from "./program/idioms.js";

// Linkage.
export { internalize } from "./edit/internalize.js";
export {
  isAlwaysUsed,
  type PrivateGlobal,
  privateGlobals,
  unseenHeaderOf,
  unseenUsersOf,
} from "./program/private-globals.js";
export { foreignLibraries } from "./program/suppliers.js";
export { isCompleteType } from "./program/types.js";
export { type Undefined, undefinedSymbols } from "./program/undefined.js";
