// Moved code must compile in its owner as it did in its header: with the same names in sight, and the same options.
import { decline } from "../program/declined.js";
import { type Definer, definersOf } from "../program/definers.js";
import { namespacesAround } from "../program/enclosure.js";
import { type CodeFile, contains, type Declaration, textOf } from "../program/file.js";
import { where } from "../program/history.js";
import { type Edge, edgesOf } from "../program/includes.js";
import { folderOf } from "../program/paths.js";
import type { Program } from "../program/program.js";
import { signatureOf } from "../program/providers.js";
import { isSymbol } from "../program/symbols.js";
import { type Moment, momentOf, precedes, viewOf } from "../program/view.js";
import { namesIn } from "../program/words.js";

const refuse = (cause: string): never => decline(cause, "Move the definition by hand.");

/** An overload, or a name in a nearer namespace, that is declared only after a definition and would be found later. */
function lateRivalOf(program: Program, definition: Declaration, owner: CodeFile, to: Moment): Declaration | undefined {
  const { file, statement, scope } = definition;
  const view = viewOf(program, owner);
  const isSeen = view.via.has(file);
  const from = momentOf(view, { file, at: statement.end });
  const wasInSight = (one: Declaration): boolean =>
    isSeen ? precedes(view, one, from) : one.file !== file || one.at < statement.end;
  const isInScope = (one: Declaration): boolean =>
    isSymbol(one) && !one.traits.has("qualified") && (!one.scope || `${scope}::`.startsWith(`${one.scope}::`));
  for (const name of namesIn(textOf(file, statement), "c++")) {
    const named = program.named(name).filter((one) => isInScope(one) && (one.file === file || precedes(view, one, to)));
    const [early, late] = [named.filter(wasInSight), named.filter((one) => !wasInSight(one))];
    if (early.every((one) => one === definition && textOf(file, statement).split(name).length <= 2)) continue;
    const rival = late.find((one) => !early.some((other) => signatureOf(other) === signatureOf(one)));
    if (rival) return rival;
  }
  return undefined;
}

/** A pragma that sets how a function is compiled, and is taken back before the header ends. */
function passingPragmaOf({ file, statement }: Declaration): string | undefined {
  const { pragmas } = file.facts;
  const isOption = /^(?:(?:GCC|clang)\s+)?(optimi[sz]e|target|attribute|diagnostic\s+ignored|O\d)\b/;
  const pushed: (string | undefined)[] = [undefined];
  for (const { text } of pragmas.filter(({ start }) => start < statement.start)) {
    if (/\bpush(_options)?\b/.test(text)) pushed.push(undefined);
    if (/\bpop(_options)?\b/.test(text)) pushed.pop();
    else if (isOption.test(text) && pushed.length > 0) pushed[pushed.length - 1] = text;
  }
  const isUndone = pragmas.some(
    ({ start, text }) => start > statement.end && /pop|reset_options|optimi[sz]e/.test(text),
  );
  return isUndone ? pushed.findLast(Boolean) : undefined;
}

/** Declines if a definition, moved to a moment in an owner, could be compiled to anything else there. */
export function demandSameCode(program: Program, definition: Declaration, owner: CodeFile, moment: Moment): void {
  const { file, statement, kind } = definition;
  if (namespacesAround(program, owner, file).length > 0) refuse(`${file.path} is included inside a namespace`);
  const rival = owner.language === "c++" && file.language === "c++" && lateRivalOf(program, definition, owner, moment);
  if (rival) refuse(`in ${owner.path} it would also see the ${rival.name} at ${where(rival)}`);
  const isInside = ({ start }: { start: number }): boolean => contains(statement, start);
  const isLost = ({ include, targets }: Edge): boolean =>
    isInside(include) && include.form !== "angled" && (include.form === "computed" || targets.length === 0);
  if (folderOf(file.path) !== folderOf(owner.path) && edgesOf(program, file).some(isLost))
    refuse(`it includes a file that ${owner.path} may not find`);
  if (kind !== "function") return;

  const isAlike = ({ unit }: Definer): boolean => unit.language === owner.language;
  const definers = definersOf(program, definition);
  if (definers.length > 0 && !definers.some(isAlike)) refuse(`${owner.path} is in another language than its includers`);
  const pragma = passingPragmaOf(definition);
  if (pragma) refuse(`it is compiled under #pragma ${pragma}`);
  const own = program.macrosIn(file).filter(isInside);
  for (const { name } of own) {
    const isTakenBack = own.find((one) => one.name === name)!.body && !own.findLast((one) => one.name === name)!.body;
    const outside = file.text.slice(0, statement.start) + file.text.slice(statement.end);
    const isShared = program.mentioning(name).length > 1 || namesIn(outside, file.language).includes(name);
    if (!isTakenBack && isShared) refuse(`its body sets the macro ${name}, which other code uses`);
  }
}
