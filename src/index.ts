// The public API. All of it is a promise to users: see docs/plugins.md.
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

// Running.
export { undo, type Undone } from "./disk/undo.js";
export type { Source } from "./engine/open-session.js";
export type { PlanOptions } from "./engine/options.js";
export type { Plan } from "./engine/plan.js";
export { render, type RenderOptions } from "./report/render.js";
export { UserError } from "./source/user-error.js";

// Writing a transform.
export type { Edit, Proposal } from "./edit/edit.js";
export { change, defineTransform, type Outcome, skip, type Subject, type Transform } from "./engine/transform.js";
export { attempt, decline, Declined } from "./program/declined.js";
export type { CodeFile, Declaration, Place } from "./program/file.js";
export { where } from "./program/history.js";
export type { Program } from "./program/program.js";
export type { Guard, Macro, Span } from "./syntax/facts.js";

// Questions about one symbol.
export { anatomyOf, declarationsOf, declaratorOf, isExternal } from "./program/symbols.js";
export { mutableStaticLocalsOf } from "./program/static-locals.js";
export { type Initialization, initializationOf } from "./program/timing.js";
export { describeType, isCompleteType } from "./program/types.js";
export { userBeforeMainOf } from "./program/construction.js";
export { type Use, usesOfSymbol } from "./program/uses.js";
export type { Anatomy, DeclaratorAnatomy } from "./syntax/anatomy.js";

// Comparing declarations.
export {
  arrayLengthOf,
  haveSameElementType,
  initializerTextOf,
  isCompiledWhenever,
  isSameText,
  mayBeCompiledTogether,
  typesAgree,
} from "./program/agreement.js";

// Includes and guards.
export { includeCycles, includeCycleThrough } from "./program/cycles.js";
export { type GuardFault, guardFaults, isNamedAfterHeader } from "./program/guards.js";
export { effectOfReadingBoth } from "./program/hidden-headers.js";
export { unitsSeeing } from "./program/includes.js";
export { doubleInclusions, type Inclusion } from "./program/inclusions.js";
export { type Feature, mayUseFeature } from "./program/keywords.js";
export { isMeantToBeReread } from "./program/rereading.js";
export { declaredByHeaderFrom, headersOfModule, maySeeHeader } from "./program/sight.js";

// Links, and symbols with too many definitions or none.
export {
  areInAlternativeHeaders,
  type Collision,
  collisionsInHeaders,
  collisionsInSources,
  functionsDefinedTwice,
  mayCollide,
} from "./program/collisions.js";
export { isDispensable } from "./program/demands.js";
export { generatedTwinOf } from "./program/generated-names.js";
export { type InlineFault, inlineFaults } from "./program/c-inline.js";
export { type LinkageFault, linkageFaults } from "./program/linkage.js";
export { areLinked, isLibraryHeader } from "./program/links.js";
export { obstacleToStaticInline } from "./program/static-inline.js";
export { foreignLibraries } from "./program/suppliers.js";
export { type UndefinedSymbol, undefinedSymbols } from "./program/undefined.js";
export { type UnreadDefinition, unreadDefinitions } from "./program/unread-definitions.js";

// A header's statics and constants, and their copies.
export { turnIntoEnumerator } from "./edit/enumerator.js";
export { moveToUser } from "./edit/relocate.js";
export { makeConstexpr, shareByExtern, shareByInline } from "./edit/unify.js";
export {
  type Copies,
  copiesInHeaders,
  holdsScalar,
  isConstant,
  usersOfCopies,
  whyEachCopyCounts,
  writersAndReadersOf,
} from "./program/copies.js";
export { whyCopiesAreBeyondReach } from "./program/hosting.js";

// Hazards.
export { initializedAcrossFiles } from "./program/link-order.js";
export { type SharedVariable, sharedWithInterrupts } from "./program/interrupts.js";
export { unrelatedNamesakes } from "./program/namesakes.js";
export { unusedGlobals } from "./program/unused.js";

// Editing text and declarations.
export { needsArrayBound, removeDeclaration, respecify, turnIntoDeclaration } from "./edit/declaration.js";
export { insertLines, remove, replace } from "./edit/edit.js";
export { declareExternInline, makeInline } from "./edit/inline.js";
export { giveCLinkage } from "./edit/linkage.js";

// Moving definitions to sources.
export { define, type DefineOptions } from "./edit/define.js";
export { moveObjectsToOwners } from "./edit/move-object.js";
export { moveToOwners, type OwnerOptions, ownersFor } from "./edit/move.js";

// Editing includes and guards, and moving declarations to headers.
export { addGuard, renameGuard } from "./edit/guard.js";
export { include, type IncludeOptions } from "./edit/include.js";
export { headersDeclaring, replaceWithHeader } from "./edit/share.js";
export { includeHeaderInstead } from "./edit/uninclude.js";
export { externsInSources, reachesPastLocal, type SourceExterns } from "./program/externs.js";

// The `EXTERN` idiom.
export { openSwitches, type SwitchOpening } from "./edit/open-arms.js";
export { restoreExtern, unswitch } from "./edit/unswitch.js";
export { deadIdiomMacros, type DeadMacro } from "./program/dead-macros.js";
export { switchedDeclarations } from "./program/idioms.js";

// Narrowing a symbol's reach.
export { putBehindAccessors } from "./edit/accessors.js";
export { internalize } from "./edit/internalize.js";
export { moveIntoFunction } from "./edit/localize.js";
export { obstacleToMovingInto, soleUserOf } from "./program/locality.js";
export { type PrivateGlobal, privateGlobals } from "./program/private-globals.js";
