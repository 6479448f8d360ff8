// One declaration in a header, in place of a copy in each source.
import { markingsOf, typesAgree } from "../program/agreement.js";
import { cached, groupBy } from "../program/cache.js";
import { conditionOf } from "../program/conditions.js";
import { attempt, decline, Declined } from "../program/declined.js";
import { firstNeedOf, type SourceExterns } from "../program/externs.js";
import { byPath, type CodeFile, type Declaration } from "../program/file.js";
import { where } from "../program/history.js";
import { unitsSeeing } from "../program/includes.js";
import { isOnEveryArchitecture, isLinux, speaksFor } from "../program/kernel.js";
import { meetsReaderOf } from "../program/links.js";
import { type Condition, implies } from "../program/logic.js";
import { baseName, sharedDepth, stemOf } from "../program/paths.js";
import type { Program } from "../program/program.js";
import { baseArmOf } from "../program/providers.js";
import { declaredByHeaderFrom, declaresWhenever, headerDeclarationsOf, headersOfModule } from "../program/sight.js";
import { anatomyOf, declaratorOf } from "../program/symbols.js";
import { viewOf } from "../program/view.js";
import { clashOfDeclaration } from "./clashes.js";
import { needsArrayBound, removeDeclaration } from "./declaration.js";
import { declare } from "./declare.js";
import type { Edit } from "./edit.js";
import { include } from "./include.js";
import { openToCpp } from "./linkage.js";
import { newHeaderFor, servesBothLanguages } from "./new-files.js";
import { clashOfOutside } from "./requirements.js";

/** The headers that declare a definition for the sources that it is linked with, the most fitting first. */
export function headersDeclaring(program: Program, definition: Declaration): Map<CodeFile, Declaration[]> {
  const { file } = definition;
  const isStem = (header: CodeFile): number => Number(stemOf(header.path) === stemOf(file.path));
  const isSeen = (header: CodeFile): number => Number(viewOf(program, file).via.has(header));
  const isOurs = (header: CodeFile): boolean =>
    isSeen(header) > 0 ||
    meetsReaderOf(program, file, header) ||
    (isStem(header) > 0 &&
      unitsSeeing(program, header).length === 0 &&
      headersOfModule(program, file).includes(header));
  const byHeader = [...groupBy(headerDeclarationsOf(program, definition), (one) => one.file)].filter(([header]) =>
    isOurs(header),
  );
  return new Map(
    byHeader.sort(
      ([a], [b]) =>
        isSeen(b) - isSeen(a) ||
        isStem(b) - isStem(a) ||
        sharedDepth(b.path, file.path) - sharedDepth(a.path, file.path) ||
        byPath(a, b),
    ),
  );
}

/** Declines if a source would lose anything by relying on `shared` in place of its own declaration. */
function demandNoLoss(
  program: Program,
  extern: Declaration,
  shared: readonly Declaration[],
  hasCLinkage: boolean,
): void {
  const refuse = (cause: string): never => decline(cause, "Make the two say the same, then run again.");
  const lost = markingsOf(extern).find((marking) => !shared.some((one) => markingsOf(one).includes(marking)));
  if (lost) refuse(`${where(shared[0]!)} declares it without ${lost}`);
  const isOpen = (one: Declaration): boolean => declaratorOf(one)?.emptyBound !== undefined;
  if (
    declaratorOf(extern)?.type.kind === "array" &&
    !isOpen(extern) &&
    shared.every(isOpen) &&
    needsArrayBound(program, extern, extern.file)
  )
    refuse(`${where(shared[0]!)} declares it without its bound`);
  if (declaratorOf(extern)?.defaultArguments.length && !shared.includes(extern))
    refuse("it has default arguments of its own");
  if (extern.file.language === "c++" && extern.traits.has("c-linkage") !== hasCLinkage)
    refuse(`only one of it and its header has extern "C"`);
}

const isCFromCpp = ({ file, traits }: Declaration): boolean => file.language === "c++" && traits.has("c-linkage");

const hasPrototype = (one: Declaration): boolean => {
  const type = declaratorOf(one)?.type;
  return type?.kind !== "function" || type.parameters !== undefined || one.file.language === "c++";
};

/** Whether a source loses nothing if a header's declaration takes the place of its own. */
export const saysAllOf = (program: Program, shared: Declaration, own: Declaration): boolean =>
  (hasPrototype(shared) || !hasPrototype(own)) &&
  !(attempt(() => demandNoLoss(program, own, [shared], shared.traits.has("c-linkage"))) instanceof Declined);

interface NewDeclaration {
  readonly header: CodeFile;
  readonly model: Declaration;
  readonly edits: readonly Edit[];
  readonly when: Condition;
  readonly hasCLinkage: boolean;
}

function headersFor(program: Program, definitions: readonly Declaration[]): CodeFile[] {
  const owners = [...new Set(definitions.map(({ file }) => file))];
  const [first, ...others] = owners.map((owner) => headersOfModule(program, owner));
  const isAsWide = (header: CodeFile): boolean =>
    !isLinux(program) || isOnEveryArchitecture(program, owners[0]!, header);
  const common = first!.filter((header) => isAsWide(header) && others.every((list) => list.includes(header)));
  if (common.length > 0) return common.slice(0, 2);
  if (owners.length > 1)
    decline(
      `${owners[0]!.path} and ${owners[1]!.path} both define it, and share no header`,
      "Declare it in a header that both include.",
    );
  const fresh = owners[0]!.readOnly || owners[0]!.flavour !== "c" ? undefined : newHeaderFor(program, owners[0]!);
  return fresh
    ? [fresh]
    : decline(`${owners[0]!.path} has no header, and cannot be given one`, "Declare it in a header, then run again.");
}

/** The one new declaration that serves all of a symbol's externs. */
const newDeclarationOf = cached((program, { externs, definitions }: SourceExterns): NewDeclaration | Declined =>
  attempt(() => {
    const [definition] = definitions as [Declaration];
    const sound = externs.filter((extern) => definitions.every((one) => typesAgree(program, extern, one)));
    const richness = (one: Declaration): number =>
      markingsOf(one).length * 2 + Number(declaratorOf(one)?.emptyBound === undefined && hasPrototype(one));
    const best = sound.toSorted((a, b) => richness(b) - richness(a))[0]!;
    const isPlain =
      definition.statement.form === "plain" &&
      anatomyOf(definition)?.decorations.length === 0 &&
      hasPrototype(definition);
    // The definition has the names of the parameters, and the types as the module spells them.
    const models =
      isPlain && richness(definition) >= richness(best) && !best.statement.arm ? [definition, best] : [best];
    const convention = anatomyOf(definition)?.decorations.find(
      (one) =>
        definition.kind === "function" &&
        one.section === undefined &&
        !one.definitionOnly &&
        markingsOf(best).length === 0 &&
        /call|cdecl|reentrant|asmlinkage|regparm|pascal|banked|interrupt|\b_*far\b|API\b/i.test(
          anatomyOf(definition)!.text.slice(one.start, one.end),
        ),
    );
    if (convention)
      decline(`${where(definition)} defines it with ${convention.word}`, "Make the two say the same, then run again.");

    const isForCpp = (header: CodeFile): boolean =>
      [definition, ...sound].some(isCFromCpp) || (header.created && servesBothLanguages(program, definition.file));
    let refusal: Declined | undefined;
    for (const header of headersFor(program, definitions)) {
      for (const model of models) {
        const result = attempt(() => {
          const declared = declare(program, header, model, definition.file, "", isForCpp(header));
          const own = program.file(header.path)
            ? []
            : includeDeclaring(program, definition, header, model, declared.edits, definition.statement.start);
          return { ...declared, header, model, edits: [...declared.edits, ...own] };
        });
        if (!(result instanceof Declined)) return result;
        refusal ??= result;
      }
    }
    throw refusal;
  }),
);

/** Declines an include that reaches into one board's folder, where each board has a header of that name. */
function demandNoOneBoard(program: Program, edits: readonly Edit[]): void {
  for (const edit of edits) {
    if (edit.kind !== "insert" || !edit.includes || !edit.text.includes('"../')) continue;
    const { path } = edit.includes;
    const depth = sharedDepth(edit.file.path, path);
    const isAlternative = (other: CodeFile): boolean =>
      other.path !== path && baseName(other.path) === baseName(path) && sharedDepth(other.path, path) > depth;
    const other = program.headers.find(isAlternative);
    if (other)
      decline(
        `${edit.file.path} would have to choose ${path} over ${other.path}`,
        "Declare it in a header that they share, then run again.",
      );
  }
}

const isDeclaring = (edit: Edit): boolean => edit.kind === "insert" && edit.declares !== undefined;

/** Includes a header that the same change is adding to. */
function includeDeclaring(
  program: Program,
  user: Declaration,
  header: CodeFile,
  model: Declaration,
  additions: readonly Edit[],
  before: number,
): Edit[] {
  const { file, statement } = user;
  const clash = clashOfDeclaration(program, file, model, [user]);
  if (clash) decline(`${file.path} cannot include ${header.path}: ${clash}`, "Settle that, then run again.");
  for (const edit of additions) {
    const outside = edit.kind === "insert" && !edit.includes && /^#\s*include\s*["<](.+)[">]$/.exec(edit.text)?.[1];
    const lack = outside && clashOfOutside(program, file, outside);
    if (lack) decline(`${header.path} would need ${outside}, and ${lack}`, "Settle that, then run again.");
  }
  const added = additions.flatMap((edit) => (edit.kind === "insert" && edit.includes ? edit.includes : []));
  // A new header that includes nothing suits every configuration.
  const isPlain = header.created && header.facts.includes.length === 0 && additions.every(isDeclaring);
  const arm = isPlain && !baseArmOf(program, file) ? undefined : statement.arm;
  return include(program, file, header, { before, arm, leaving: [user], beside: added });
}

function throughExisting(
  program: Program,
  extern: Declaration,
  { definitions }: SourceExterns,
  headers: Map<CodeFile, Declaration[]>,
  before: number,
): Edit[] {
  const given = conditionOf(program, extern);
  const { via } = viewOf(program, extern.file);
  const names = [...headers.keys()].map(({ path }) => baseName(path));
  let refusal: Declined | undefined;
  for (const [header, own] of [...headers].sort(([a], [b]) => Number(via.has(b)) - Number(via.has(a))).slice(0, 3)) {
    const result = attempt(() => {
      const refuse = (cause: string): never => decline(cause, "Settle that, then run again.");
      if (names.indexOf(baseName(header.path)) !== names.lastIndexOf(baseName(header.path)))
        refuse(`several headers named ${baseName(header.path)} declare it`);
      if (isLinux(program) && !via.has(header) && !definitions.some(({ file }) => speaksFor(header, file)))
        refuse(`${header.path} declares it for another part of the kernel`);
      if (!declaresWhenever(program, own, extern.file, given))
        refuse(`${header.path} declares it only in some configurations`);
      const other = own.find((one) => !typesAgree(program, extern, one));
      if (other) refuse(`${where(other)} declares it with another type`);
      if (own.some(({ traits }) => traits.has("weak") || traits.has("renamed")))
        refuse(`${header.path} declares it weak, or under another name`);
      const lacksC = isCFromCpp(extern) && !own[0]!.traits.has("c-linkage");
      const block = lacksC ? openToCpp(program, own[0]!) : [];
      demandNoLoss(program, extern, own, own[0]!.traits.has("c-linkage") || block.length > 0);
      if (hasPrototype(extern) && !own.some(hasPrototype)) refuse(`${header.path} declares it without its parameters`);
      const options = { before, arm: extern.statement.arm, leaving: [extern] };
      return [...block, ...include(program, extern.file, header, options)];
    });
    if (!(result instanceof Declined)) return result;
    refusal ??= result;
  }
  throw refusal;
}

function replacementOf(program: Program, extern: Declaration, symbol: SourceExterns): Edit[] {
  const removal = removeDeclaration(program, extern);
  const need = firstNeedOf(program, extern);
  if (need === undefined) return removal;

  const seen = headerDeclarationsOf(program, extern).filter(({ file }) => viewOf(program, extern.file).via.has(file));
  const from = declaredByHeaderFrom(program, extern, seen);
  if (from !== undefined && from <= need) {
    // A redeclaration takes its linkage from the first one.
    demandNoLoss(
      program,
      extern,
      seen,
      from <= extern.at ? extern.traits.has("c-linkage") : seen[0]!.traits.has("c-linkage"),
    );
    if (hasPrototype(extern) && !seen.some(hasPrototype))
      decline(`${where(seen[0]!)} declares it without its parameters`, "Add them there, then run again.");
    return removal;
  }
  const headers = new Map(symbol.definitions.flatMap((definition) => [...headersDeclaring(program, definition)]));
  if (headers.size > 0) return [...removal, ...throughExisting(program, extern, symbol, headers, need)];

  const made = newDeclarationOf(program, symbol);
  if (made instanceof Declined) throw made;
  if (!implies(conditionOf(program, extern), made.when))
    decline(
      `${made.header.path} could declare it only in some configurations`,
      "Declare it there, under the right #if.",
    );
  demandNoLoss(program, extern, [made.model], made.hasCLinkage);
  return [...removal, ...made.edits, ...includeDeclaring(program, extern, made.header, made.model, made.edits, need)];
}

/** Removes one of a symbol's externs, and has its source get the declaration from a header, a new one if need be. */
export function replaceWithHeader(program: Program, extern: Declaration, symbol: SourceExterns): Edit[] {
  const edits = replacementOf(program, extern, symbol);
  demandNoOneBoard(program, edits);
  return edits;
}
