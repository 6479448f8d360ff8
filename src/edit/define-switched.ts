import { isCompiledWhenever } from "../program/agreement.js";
import { asRead, extentOf, initMacroOf, type Reader, readerAt } from "../program/as-read.js";
import { conditionOfArm } from "../program/conditions.js";
import { decline } from "../program/declined.js";
import { armAt, armChain, blockChain, type CodeFile, contains, type Declaration, textOf } from "../program/file.js";
import { where } from "../program/history.js";
import { isPlainExtern, switchArmOf } from "../program/idioms.js";
import { namesTested } from "../program/if-tests.js";
import { compatible, implies } from "../program/logic.js";
import type { Program } from "../program/program.js";
import { baseArmOf } from "../program/providers.js";
import { baseCondition } from "../program/reach.js";
import { armsLeadingTo, type PlacedArm } from "../program/switchers.js";
import { readingOfHeader } from "../program/switches.js";
import { declaredIn } from "../program/symbols.js";
import { compareMoments, momentOf } from "../program/view.js";
import { namesIn } from "../program/words.js";
import { canHold } from "../source/encoding.js";
import { afterIncludes, lineAfter, outsideAll } from "./anchors.js";
import { commentAbove, commentsOf } from "./comments.js";
import { macrosBehind } from "./context.js";
import { enterNamespaces, wholeText, type Wording, wordingOf, wrappersOf } from "./define.js";
import { type Edit, remove } from "./edit.js";
import { armWrapper, regionWrapper } from "./wrappers.js";

/** Whether its statement has the usual parts, which can be edited one name at a time. */
export const isRegular = (program: Program, { storage, storageMacro, statement, file }: Declaration): boolean =>
  storage !== "switched" ||
  (statement.form === "plain" && storageMacro !== undefined && isPlainExtern(program, file, storageMacro));

export function wordingFor(program: Program, variable: Declaration, reader: Reader): Wording {
  if (!isRegular(program, variable) || (variable.statement.form === "split" && variable.storage === "switched"))
    return { text: asRead(program, variable, reader).replace(/^extern\s+/, "") };
  const wording = wordingOf(program, variable, false, reader);
  if (!switchArmOf(program, variable) || variable.storage === "switched") return wording;
  // The header's `extern` may be out of the owner's sight, and without one a constant is internal in C++.
  const isExtern = variable.storage === "extern" && variable.file.language === "c++" && wording.joins;
  const text = wholeText(wording).replace(/^\s*/, isExtern && variable.traits.has("const") ? "extern " : "");
  const { above, after } = commentsOf(variable);
  return isExtern || above || after ? { text: above + text + after } : wording;
}

/** Says which macro behind a definition's text or conditions an owner changes before an offset, if any. */
function changedMacro(
  program: Program,
  variable: Declaration,
  text: string,
  arms: readonly PlacedArm[],
  owner: CodeFile,
  at: number,
): string | undefined {
  const reading = readingOfHeader(program, owner, variable.file, "may");
  const when = reading.reads(variable.file, variable.statement.arm);
  const parts = [
    { names: namesIn(text, variable.file.language), place: { file: variable.file, at: variable.statement.end } },
    ...arms
      .toReversed()
      .map(({ file, arm }) => ({ names: namesTested(arm), place: { file, at: arm.directive.start } })),
  ];
  for (const { names, place } of parts) {
    const from = momentOf(reading.view, place);
    for (const name of macrosBehind(program, names)) {
      const change = reading.history(name, { file: owner, at }).find(
        (event) =>
          compareMoments(momentOf(reading.view, event), from) > 0 &&
          compatible(event.when, when) &&
          // No build reads two headers that define it.
          (event.file === variable.file ||
            !declaredIn(event.file, variable.nameId).some((one) => one.role === "definition")),
      );
      if (change) return `${name} may change at ${where(change)}, before ${owner.path} could define it`;
    }
  }
  return undefined;
}

/** Writes a definition in a source that has so far read it in a header, under the same conditions. */
export function defineInSwitcher(program: Program, variable: Declaration, owner: CodeFile): Edit[] {
  const { file, statement } = variable;
  const wording = wordingFor(program, variable, readerAt(program, owner, variable));
  const text = wholeText(wording);
  if (!canHold(text, owner.encoding))
    decline(`${owner.path} has another encoding than ${file.path}`, "Save both in one encoding, then run again.");
  const own = declaredIn(owner, variable.nameId).filter(
    (other) => other.kind === "variable" && other.role !== "declaration" && other.scope === variable.scope,
  );
  const hasValue = variable.role === "definition" && (!initMacroOf(variable) || text.includes("="));
  if (!hasValue && own.length > 0 && isCompiledWhenever(program, own, [variable])) return [];

  const reading = readingOfHeader(program, owner, file, "may");
  const { view } = reading;
  for (let edge = view.via.get(file); edge; edge = view.via.get(edge.from)) {
    const { from, include } = edge;
    const isInNamespace = from.facts.blocks.some(
      (block) => block.kind === "namespace" && contains(block, include.start),
    );
    if (isInNamespace || regionWrapper(program, from, include.start))
      decline(
        `${where({ file: from, at: include.start })} includes it in a namespace or a section`,
        "Move the definition by hand.",
      );
  }
  const order = momentOf(view, variable);
  const include = owner.facts.includes.find(({ start }) => start === order[0]);
  const base = baseArmOf(program, owner);
  const nearest = outsideAll(program, owner, include && include.end > 0 ? lineAfter(owner, include.end) : 0, base);
  const given = baseCondition(program, owner);
  if (base && (nearest > base.end || !implies(reading.reads(file, statement.arm), given)))
    return placeIn(undefined, outsideAll(program, owner, lineAfter(owner, include?.end ?? 0), undefined));
  return placeIn(base, nearest);

  function placeIn(within: typeof base, first: number): Edit[] {
    const arms = armsLeadingTo(program, variable, owner, armAt(file, extentOf(program, variable).start)).filter(
      ({ file: home, arm }) => !within || !implies(given, conditionOfArm(program, home, arm, arm.conditional.parent)),
    );
    const places = owner.flavour === "c" ? [afterIncludes(program, owner, first, within), first] : [first];
    const below = places.find((at) => !changedMacro(program, variable, text, arms, owner, at));
    if (below === undefined)
      decline(changedMacro(program, variable, text, arms, owner, first)!, "Move the definition by hand.");
    const namespaces = blockChain(statement.block).filter(({ kind }) => kind === "namespace");
    const { at, entered } = enterNamespaces(owner, below, namespaces);
    const inner = arms.flatMap((placed) => (placed.file === file ? placed.arm : []));
    const wrappers = [
      ...arms.flatMap((placed) => (placed.file === file ? [] : armWrapper(placed.file, placed.arm))),
      ...wrappersOf(program, variable, inner, namespaces.slice(entered)),
    ];
    const insertion = { kind: "insert", file: owner, at, wrappers, order, apart: true, owns: true } as const;
    // A comment above an #if goes with the first definition in it.
    const headings = (variable.storage === "switched" ? [] : inner).flatMap((arm, index): Edit[] => {
      const { start } = arm.conditional.arms[0]!.directive;
      const isFirst = file.facts.statements.find((other) => other.start > start) === statement;
      const comment = isFirst && armChain(arm).includes(switchArmOf(program, variable)!) && commentAbove(file, start);
      if (!comment) return [];
      const outer = wrappers.slice(0, arms.length - inner.length + index);
      const moved = { ...insertion, text: textOf(file, comment).trimEnd(), wrappers: outer };
      return [remove(file, comment), { ...moved, order: momentOf(view, { file, at: start }) }];
    });
    return [...headings, { ...insertion, ...wording }];
  }
}
