import {
  change,
  type CodeFile,
  type Declaration,
  decline,
  defineTransform,
  headersDeclaring,
  include,
  isExternal,
  maySeeHeader,
  type Program,
} from "onedef";

const nameOf = ({ path }: CodeFile): string => path.slice(path.lastIndexOf("/") + 1);
const stemOf = (file: CodeFile): string => nameOf(file).replace(/\.[^.]*$/, "");
const folderOf = (file: CodeFile): string => file.path.slice(0, -nameOf(file).length);
const isBeside = (source: CodeFile, header: CodeFile): boolean =>
  stemOf(header) === stemOf(source) || folderOf(header) === folderOf(source);

/** The headers that declare what a source defines, where it sees none, each with the first such definition. */
function unseenHeaders(
  program: Program,
  source: CodeFile,
): Map<CodeFile, { definition: Declaration; namesake: CodeFile | undefined }> {
  const unseen = new Map<CodeFile, { definition: Declaration; namesake: CodeFile | undefined }>();
  for (const definition of source.declarations) {
    if (definition.role === "declaration" || definition.storage === "static" || definition.name === "main") continue;
    // A macro such as `module_init` makes these in thousands of files.
    if (definition.storage === "switched" && definition.statement.form === "macro") continue;
    const named = program
      .named(definition.nameId)
      .filter(({ file, kind }) => file.role === "header" && kind === definition.kind);
    if (
      named.length === 0 ||
      named.some(({ file }) => maySeeHeader(program, source, file)) ||
      !isExternal(program, definition)
    )
      continue;
    const [header, ...others] = headersDeclaring(program, definition).keys();
    if (!header || [header, ...others].some((one) => unseen.has(one))) continue;
    // Where each port's header declares it, as they do an interrupt handler, shared code can include none of them.
    const rival = isBeside(source, header) ? undefined : named.find(({ file }) => file !== header)?.file;
    unseen.set(header, { definition, namesake: others.find((other) => nameOf(other) === nameOf(header)) ?? rival });
  }
  return unseen;
}

export default defineTransform({
  name: "own-header",
  summary: "Make each source include the header that declares its symbols.",

  *run({ program }) {
    const moduleOf = (file: CodeFile): string => folderOf(file) + stemOf(file);
    let modules: Map<string, CodeFile> | undefined;
    const sourceBeside = (header: CodeFile): CodeFile | undefined =>
      (modules ??= new Map(program.sources.toReversed().map((one) => [moduleOf(one), one]))).get(moduleOf(header));

    for (const source of program.sources) {
      if (source.readOnly) continue;
      for (const [header, { definition, namesake }] of unseenHeaders(program, source)) {
        // Arduino includes this in every sketch.
        if (nameOf(header) === "Arduino.h" && /\.(ino|pde)$/i.test(source.path)) continue;
        yield change(definition, `is declared in ${header.path}, which its source never sees`, () => {
          if (namesake) decline(`${namesake.path} declares it too`, "Include the one that the build uses.");
          const owner = isBeside(source, header) ? undefined : sourceBeside(header);
          if (owner) decline(`that is the header of ${owner.path}`, "Declare it in a header of its own module.");
          return include(program, source, header, {
            before: definition.statement.start,
            arm: definition.statement.arm,
          });
        });
      }
    }
  },
});
