import {
  anatomyOf,
  change,
  type Declaration,
  declareExternInline,
  decline,
  defineTransform,
  type Edit,
  type InlineFault,
  inlineFaults,
  moveToOwners,
  obstacleToStaticInline,
  ownersFor,
  type Program,
  type Proposal,
  respecify,
} from "onedef";

const isInline = ({ traits }: Declaration): boolean => traits.has("inline");
const hasBody = ({ role }: Declaration): boolean => role === "definition";

/** `static inline` is the one spelling that every C with `inline` reads alike. */
function makeStatic(program: Program, declaration: Declaration): Edit[] {
  const macro = declaration.storageMacro;
  if (!macro) return respecify(program, declaration, { add: "static", drop: ["extern"] });
  const [meaning = "", ...others] = new Set(program.macros(macro).map(({ body }) => body?.join(" ") ?? ""));
  if (others.length > 0 || !/^extern _*inline_*$/.test(meaning))
    decline(`${macro} makes it extern`, `Define ${macro} as static inline.`);
  return respecify(program, declaration, { add: meaning.replace("extern", "static"), drop: [macro] });
}

/** An ordinary function has one definition under any standard. */
function makeOrdinary(program: Program, { definition, beside, elsewhere }: InlineFault, cause: string): Proposal {
  const all = [definition, ...beside, ...elsewhere].filter(isInline);
  if (all.some((one) => one.traits.has("forced-inline") || !anatomyOf(one)?.keywords.has("inline")))
    decline(`${cause}, and a macro or an attribute makes it inline`, "Give it one external definition by hand.");
  const dropInline = (one: Declaration): Edit[] => respecify(program, one, { drop: ["inline"] });
  if (definition.file.role === "source") return { edits: all.flatMap(dropInline) };
  const moved = moveToOwners(program, all.filter(hasBody));
  return { ...moved, edits: [...moved.edits, ...all.filter((one) => !hasBody(one)).flatMap(dropInline)] };
}

function repair(program: Program, fault: InlineFault, pending: ReadonlySet<Declaration>): Proposal {
  const { definition, beside, definers, dialect } = fault;
  const obstacle = obstacleToStaticInline(program, fault);
  if (!obstacle) return { edits: [definition, ...beside].flatMap((one) => makeStatic(program, one)) };
  // Its turn comes once the caller is static.
  if (obstacle.caller && pending.has(obstacle.caller))
    decline(obstacle.reason, `Settle ${obstacle.caller.name} first, then run again.`);

  const bodies = [definition, ...beside].filter(hasBody);
  if (definers.length === 0 && dialect === "c99" && definition.file.role === "header") {
    const owners = ownersFor(program, bodies);
    return { edits: owners.flatMap((owner) => bodies.flatMap((one) => declareExternInline(program, one, owner))) };
  }
  // GNU's `extern inline` says on purpose that some other file or library has the function.
  if (definers.length === 0 && dialect === "gnu89")
    decline(obstacle.reason, "Define it without inline in one source, unless a library does.");
  return makeOrdinary(program, fault, obstacle.reason);
}

export default defineTransform({
  name: "inline-definitions",
  summary: "Give a C inline function exactly one external definition, or make it static.",

  *run({ program }) {
    const faults = [...inlineFaults(program)];
    const pending = new Set(faults.map(({ definition }) => definition));
    for (const fault of faults) {
      const { definition, definers } = fault;
      const reason =
        definers.length > 0
          ? `is inline, and has an external definition in both ${definers.map(({ path }) => path).join(" and ")}`
          : `is inline, and has no external definition${fault.dialect ? "" : " from C99 on"}`;
      yield change(definition, reason, () => ({ ...repair(program, fault, pending), removes: [definition.name] }));
    }
  },
});
