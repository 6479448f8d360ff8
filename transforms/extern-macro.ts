import {
  attempt,
  change,
  type CodeFile,
  deadIdiomMacros,
  type Declaration,
  Declined,
  defineTransform,
  demandTwinsAgree,
  hiddenFromOwners,
  openArms,
  type Outcome,
  type Program,
  remove,
  restoreExtern,
  showToAll,
  switchedConditionals,
  switchedDeclarations,
  unswitch,
} from "onedef";

function reasonFor({ kind, storage, storageMacro }: Declaration): string {
  if (storage !== "switched" || storageMacro === undefined) return "is defined in a header, behind a switch";
  return kind === "function" ? `is declared with ${storageMacro}` : `is declared or defined as ${storageMacro} decides`;
}

/** What a switch still keeps from the source that has the definitions. */
function* openSwitches(program: Program, header: CodeFile): Iterable<Outcome> {
  for (const conditional of switchedConditionals(program, header)) {
    const { directive, test = "" } = conditional.arms[0]!;
    const name = /\b(?!defined\b)\w+/.exec(test)![0];
    const edits = openArms(program, header, conditional);
    if (edits) yield change({ name, file: header, at: directive.start }, "chooses no definition here", edits);
    else
      for (const declared of hiddenFromOwners(program, header, conditional))
        yield change(declared, `is hidden by ${name} from the source that defines it`, () =>
          showToAll(program, declared),
        );
  }
}

export default defineTransform({
  name: "extern-macro",
  summary: "Replace EXTERN, INIT(…) and #ifdef MAIN_C with plain declarations and definitions.",

  // Each step waits until the one before it has done what it can in a file, so no line is moved twice.
  *run(context) {
    const { program } = context;
    const busy = new Set<CodeFile>();
    for (const declaration of switchedDeclarations(program)) {
      if (declaration.file.readOnly || !context.selected(declaration)) continue;
      const proposal = attempt(() => {
        demandTwinsAgree(program, declaration);
        return unswitch(program, declaration);
      });
      if (!(proposal instanceof Declined) && !proposal.unsafe) busy.add(declaration.file);
      yield change(declaration, reasonFor(declaration), () => {
        if (proposal instanceof Declined) throw proposal;
        return proposal;
      });
    }

    for (const macro of program.macros("extern")) {
      const file = program.file(macro.path);
      if (file?.role === "source" && macro.body?.length === 0)
        yield change({ name: "extern", file, at: macro.start }, "is defined as nothing, to make definitions", () =>
          restoreExtern(program, file, macro),
        );
    }

    for (const dead of deadIdiomMacros(program)) {
      const { directives } = dead;
      if (context.selected(dead)) for (const { file } of directives) busy.add(file);
      yield change(
        dead,
        "is left over from an EXTERN idiom",
        directives.map(({ file, macro }) => remove(file, macro)),
      );
    }

    for (const header of program.headers)
      if (!busy.has(header) && !header.readOnly) yield* openSwitches(program, header);
  },
});
