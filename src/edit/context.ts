// Moved text must mean in its owner what it meant to each of its users.
import { lengthIn } from "../program/agreement.js";
import { cached } from "../program/cache.js";
import { conditionOf, conditionOfArm } from "../program/conditions.js";
import { decline } from "../program/declined.js";
import { armChain, type CodeFile, type Declaration, textOf } from "../program/file.js";
import { namesTested } from "../program/if-tests.js";
import { whyLayoutDiffers } from "../program/layouts.js";
import { mayMeet } from "../program/links.js";
import { always, compatible, never } from "../program/logic.js";
import type { Program } from "../program/program.js";
import { isSwitch, readingOf } from "../program/switches.js";
import { anatomyOf, isExternal } from "../program/symbols.js";
import { typeOf } from "../program/types.js";
import { usesOfSymbol } from "../program/uses.js";
import { namesakesOf } from "../program/variants.js";
import { macroEvents, meaningOf, type Moment, momentOf, viewOf } from "../program/view.js";
import { macrosAt } from "../program/visible.js";
import { namesIn } from "../program/words.js";
import { type Arm, type Macro } from "../syntax/facts.js";
import { tokenize } from "../syntax/tokens.js";
import { spliced } from "./edit.js";

const mostMacros = 200;
const mostUsers = 40;

/** The macros that some names are, or lead to. */
export function macrosBehind(program: Program, names: readonly string[]): string[] {
  const found = new Set(names.filter((name) => program.isMacro(name)));
  for (const name of found) {
    for (const { body = [], parameters = [] } of program.macros(name)) {
      for (const token of body)
        if (found.size < mostMacros && !parameters.includes(token) && program.isMacro(token)) found.add(token);
    }
  }
  return [...found];
}

/** The arms around a definition that its copy in an owner needs. One that the owner's own switch turns on is left out. */
export function armsFor(program: Program, definition: Declaration, owner: CodeFile, without?: Arm): Arm[] {
  const { file, statement } = definition;
  const isSeen = viewOf(program, owner).via.has(file);
  return armChain(statement.arm).filter((arm) => {
    const names = namesTested(arm);
    const isSelfSet =
      arm.test?.startsWith("!") &&
      program.macrosIn(file).some((macro) => macro.arm === arm && names.includes(macro.name));
    if (arm === without || isSelfSet || names.some((name) => /^__ASSEMBL(Y|ER)__$/.test(name))) return false;
    if (!names.some((name) => name === "__cplusplus" || isSwitch(program, name))) return true;
    const taken = isSeen ? readingOf(program, owner, "off").chooses(file, arm) : never;
    if (taken === never) decline(`${owner.path} does not turn on ${names.join(" or ")}`, "Choose an owner that does.");
    return taken !== always;
  });
}

/** The users that see a definition, those with most macros of their own first. */
const usersByMacros = cached(
  (program, definition: Declaration): readonly CodeFile[] =>
    [...new Set(usesOfSymbol(program, definition).map(({ unit }) => unit))]
      .filter((unit) => unit.syntax && viewOf(program, unit).via.has(definition.file))
      .sort((a, b) => program.macrosIn(b).length - program.macrosIn(a).length),
  200,
);

/** A linker gave a common symbol the largest of its sizes, which one owner may not. */
function demandSameLayout(program: Program, definition: Declaration, owner: CodeFile): void {
  if (definition.role !== "tentative") return;
  const sees = viewOf(program, owner).via.has(definition.file);
  const units = [...(sees ? [owner] : []), ...usersByMacros(program, definition)];
  const why = whyLayoutDiffers(program, definition, units, (unit) => owner.created || mayMeet(program, unit, owner));
  if (why) decline(why, "Make every source agree on the type, then run again.");
}

/** Declines if a macro in some text, moved from a header to a moment in an owner, could mean anything else there. */
export function demandSameMeaning(
  program: Program,
  definition: Declaration,
  text: string,
  arms: readonly Arm[],
  owner: CodeFile,
  moment: Moment,
): void {
  const { file, statement } = definition;
  demandSameLayout(program, definition, owner);
  const macros = macrosBehind(program, [...namesIn(text, file.language), ...arms.flatMap(namesTested)]);
  if (macros.length === 0) return;
  const when = conditionOf(program, definition);
  const stateIn = (unit: CodeFile, name: string, at: Moment): string => {
    const meanings = macroEvents(program, viewOf(program, unit), name, at)
      .filter((event) => compatible(when, conditionOfArm(program, event.file, event.macro.arm)))
      .map(({ macro }) => meaningOf(macro));
    return [...new Set(meanings)].sort().join("\n");
  };
  const stateAtDefinition = (unit: CodeFile, name: string): string =>
    stateIn(unit, name, momentOf(viewOf(program, unit), { file, at: statement.end }));
  const refuse = (cause: string): never => decline(cause, "Move the definition by hand.");

  const sees = (unit: CodeFile): boolean => viewOf(program, unit).via.has(file);
  const users: CodeFile[] = [];
  for (const unit of usersByMacros(program, definition)) {
    if (users.length === mostUsers) break;
    if (unit !== owner && (owner.created || mayMeet(program, unit, owner))) users.push(unit);
  }
  for (const name of macros) {
    if (!sees(owner)) {
      const later = changesLater(program, definition, name);
      if (later) refuse(`${name} changes later in ${file.path}`);
      if (users.some((unit) => program.macrosIn(unit).some((macro) => macro.name === name)))
        refuse(`its users set ${name} themselves`);
      continue;
    }
    const ours = stateAtDefinition(owner, name);
    if (ours !== stateIn(owner, name, moment)) refuse(`${name} changes between ${file.path} and ${owner.path}`);
    // A source whose include may mean several headers has, as far as we know, the macros of them all.
    const mayMatch = (unit: CodeFile): boolean =>
      ours !== "" &&
      isSeenAmbiguously(program, unit, file) &&
      ours.split("\n").every((meaning) => stateIn(unit, name, [Infinity]).split("\n").includes(meaning));
    const other = users.find(
      (unit) =>
        stateAtDefinition(unit, name) !== ours &&
        !mayMatch(unit) &&
        !isNoLongerIn(program, definition, name, unit, owner),
    );
    if (other) refuse(`${name} differs between ${other.path} and ${owner.path}`);
  }
}

/** Whether a macro sets only the length of a tentative array, of which a linker took the longest, the owner's. */
function isNoLongerIn(program: Program, array: Declaration, name: string, unit: CodeFile, owner: CodeFile): boolean {
  const type = typeOf(array)?.type;
  if (type?.kind !== "array" || array.role !== "tentative" || !isExternal(program, array)) return false;
  const { file, statement } = array;
  const others = [
    ...(JSON.stringify(type.of).match(/\w+/g) ?? []),
    ...armChain(statement.arm).flatMap(namesTested),
    ...(anatomyOf(array)?.decorations ?? []).flatMap((span) => namesIn(textOf(file, span), file.language)),
  ];
  if (file.language !== "c" || macrosBehind(program, others).includes(name)) return false;
  return (lengthIn(program, unit, array) ?? Infinity) <= (lengthIn(program, owner, array) ?? 0);
}

function changesLater(program: Program, definition: Declaration, name: string): boolean {
  const { file, statement } = definition;
  const applies = ({ arm }: Macro): boolean =>
    compatible(conditionOf(program, definition), conditionOfArm(program, file, arm));
  return program
    .macros(name)
    .some((macro) => macro.path === file.path && macro.start > statement.start && applies(macro));
}

/** Spells out the plain macros in some text that the header takes back after the definition. */
export function withoutPassingMacros(program: Program, definition: Declaration, text: string): string {
  const splices = tokenize(text).flatMap((token) => {
    if (token.kind !== "identifier" || !program.isMacro(token.text) || !changesLater(program, definition, token.text))
      return [];
    const [macro, ...others] = macrosAt(program, token.text, definition);
    const isPlain = macro?.path === definition.file.path && others.length === 0 && !macro.parameters && !macro.arm;
    return isPlain
      ? {
          ...token,
          text: macro
            .body!.join(" ")
            .replace(/(?<=\() | (?=\))/g, (space) => (/["']/.test(macro.body!.join()) ? space : "")),
        }
      : [];
  });
  return spliced(text, { start: 0, end: text.length }, splices);
}

function isSeenAmbiguously(program: Program, unit: CodeFile, file: CodeFile): boolean {
  const { via } = viewOf(program, unit);
  return namesakesOf(program, file).some((other) => via.has(other));
}
