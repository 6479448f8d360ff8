// Compiles plugin.ts in a folder where only onedef's types are installed, and prints what the compiler saw.
import path from "node:path";
import ts from "typescript";

const root = process.argv[2];
const options = {
  strict: true,
  module: ts.ModuleKind.NodeNext,
  lib: ["lib.es2023.d.ts"],
  types: [],
  skipDefaultLibCheck: true,
};
const plugin = path.join(root, "plugin.ts");
const entries = ["onedef", "onedef/testing"];
const files = entries.map(
  (name) => ts.resolveModuleName(name, plugin, options, ts.sys).resolvedModule.resolvedFileName,
);
const program = ts.createProgram([plugin, ...files], options);
const checker = program.getTypeChecker();

const exported = entries.flatMap((entry, index) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(files[index]))).map((alias) => {
    const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
    const isType = !(symbol.flags & ts.SymbolFlags.Value) || alias.declarations.some(ts.isTypeOnlyExportDeclaration);
    return {
      name: `${entry} ${isType ? "type" : "value"} ${alias.name}`,
      isDocumented: symbol.getDocumentationComment(checker).length > 0,
    };
  }),
);

console.log(
  JSON.stringify({
    errors: ts
      .getPreEmitDiagnostics(program)
      .map(({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`),
    undocumented: exported.filter(({ isDocumented }) => !isDocumented).map(({ name }) => name),
    names: exported.map(({ name }) => name).sort(),
  }),
);
