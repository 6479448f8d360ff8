import {
  areInAlternativeHeaders,
  attempt,
  change,
  type CodeFile,
  type Collision,
  collisionsInHeaders,
  type Declaration,
  decline,
  Declined,
  defineTransform,
  giveCLinkage,
  isCompiledWhenever,
  isSameText,
  makeInline,
  mayBeCompiledTogether,
  moveToOwners,
  type Program,
  type Proposal,
  turnIntoDeclaration,
  unitsSeeing,
  usesOfSymbol,
  where,
} from "onedef";

const isState = ({ kind, storage, traits, statement }: Declaration): boolean =>
  kind === "variable" &&
  !traits.has("const") &&
  (storage === "static" || (statement.block?.kind === "namespace" && !statement.block.name));

/** The header's statics that a function uses. Each includer has a copy of its own, and the function keeps one. */
function stateOf(program: Program, definition: Declaration): Declaration[] {
  const { file, statement } = definition;
  return file.declarations.filter(
    (one) =>
      isState(one) &&
      usesOfSymbol(program, one).some(
        (use) => use.file === file && statement.start <= use.at && use.at < statement.end,
      ),
  );
}

/** Why one copy of a function could part it from the state that it shares with its callers. */
function splitOf(program: Program, definition: Declaration, owners: readonly CodeFile[]): Proposal["unsafe"] {
  for (const variable of stateOf(program, definition)) {
    const use = usesOfSymbol(program, variable).find(({ file }) => file !== definition.file && !owners.includes(file));
    if (use)
      return {
        reason: `it would no longer share the static ${variable.name} with ${use.unit.path}`,
        when: "If it need not",
      };
  }
  return undefined;
}

/** The definitions to move are one header's. Copies in other headers become prototypes, and a source's copy stays. */
function moveAll(program: Program, collision: Collision, options: Parameters<typeof moveToOwners>[2]): Proposal {
  const { inHeaders, inSources } = collision;
  const [first] = inHeaders as [Declaration];
  const moving = inHeaders.filter(({ file }) => file === first.file);
  const copies = inHeaders.filter((one) => !moving.includes(one));
  if (!isCompiledWhenever(program, moving, copies))
    decline("several headers define it, under different conditions", "Define it in one of them, then run again.");
  const alternatives = copies.filter((one) => areInAlternativeHeaders(first, one)).map(({ file }) => file);
  const moved = moveToOwners(program, moving, { ...options, staying: inSources, alternatives });
  const isMixed = new Set(unitsSeeing(program, first.file).map(({ language }) => language)).size > 1;
  const edits = [
    ...moved.edits,
    ...copies.flatMap((one) => turnIntoDeclaration(program, one)),
    // C++ had a copy of its own, under a name of its own.
    ...(isMixed && !first.traits.has("interrupt") ? giveCLinkage(program, first) : []),
  ];
  const owners = edits.filter(({ owns }) => owns).map(({ file }) => file);
  return { ...moved, edits, unsafe: moved.unsafe ?? splitOf(program, first, owners) };
}

function repair(program: Program, collision: Collision, along: readonly Declaration[]): Proposal {
  const { inHeaders, inSources } = collision;
  const [first] = inHeaders as [Declaration];
  const rival = [...inHeaders, ...inSources].find(
    (other) =>
      other.file !== first.file &&
      mayBeCompiledTogether(program, first, other) &&
      !inHeaders.some((one) => one.file === first.file && isSameText([one], [other])),
  );
  if (rival) decline(`${where(rival)} defines it differently`, "Keep the one that was meant, or rename one.");
  if (first.traits.has("device"))
    decline("a device function in another source needs relocatable device code", "Make it inline or static.");

  // An inline function that uses a static would be a different function in each file.
  const isInlinable = first.file.language === "c++" && inSources.length === 0 && stateOf(program, first).length === 0;
  const inlined = isInlinable ? attempt(() => inHeaders.flatMap((one) => makeInline(program, one))) : undefined;
  if (!inlined || inlined instanceof Declined) return moveAll(program, collision, { along });
  const moved = first.traits.has("specialization")
    ? undefined
    : attempt(() => moveAll(program, collision, { along, onlyRelated: true }));
  return moved && !(moved instanceof Declined) ? moved : { edits: inlined, removes: [first.name] };
}

export default defineTransform({
  name: "header-functions",
  summary: "Move a header's functions to a source, and leave their prototypes.",

  *run({ program }) {
    const collisions = [...collisionsInHeaders(program, "function")];
    // Where a header has statics, its functions must all go to one source, to go on sharing them.
    const together = new Map<CodeFile, Declaration[]>();
    for (const one of collisions.flatMap(({ inHeaders }) => inHeaders)) {
      if (!together.has(one.file) && one.file.declarations.some(isState)) together.set(one.file, []);
      together.get(one.file)?.push(one);
    }
    for (const collision of collisions) {
      const [definition] = collision.inHeaders as [Declaration];
      yield change(definition, "is defined in a header", () =>
        repair(program, collision, together.get(definition.file) ?? []),
      );
    }
  },
});
