import {
  attempt,
  change,
  type CodeFile,
  deadIdiomMacros,
  type Declaration,
  Declined,
  defineTransform,
  remove,
  restoreExtern,
  switchedDeclarations,
  unswitch,
  openSwitches,
} from "onedef";

function reasonFor({ kind, storage, storageMacro }: Declaration): string {
  if (kind === "tag") return "is a type, and needs no storage class";
  if (storage !== "switched" || storageMacro === undefined) return "is defined in a header, behind a switch";
  return kind === "function" ? `is declared with ${storageMacro}` : `is declared or defined as ${storageMacro} decides`;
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
      const proposal = attempt(() => unswitch(program, declaration));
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

    for (const header of program.headers) {
      if (busy.has(header) || header.readOnly) continue;
      for (const { name, at, hidden, edits } of openSwitches(program, header))
        yield hidden
          ? change(hidden, `is hidden by ${name} from the source that defines it`, edits)
          : change({ name, file: header, at }, "chooses no definition here", edits);
    }
  },
});
