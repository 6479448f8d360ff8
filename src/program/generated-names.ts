import { edgesOf } from "./includes.js";
import type { CodeFile, Declaration } from "./file.js";
import { mayMeet } from "./links.js";
import { folderOf } from "./paths.js";
import type { Program } from "./program.js";

/** Whether the C that Bison or flex makes of a grammar defines a variable. From their manuals' interface chapters. */
function generates({ flavour, text }: CodeFile, name: string): boolean {
  const isRenamed = /^%(name-prefix|option.*\bprefix|define\s+api\.prefix)/m.test(text);
  const isPure = /^%(pure.parser|option.*\b(reentrant|c\+\+)|define\s+api\.pure(?!\s+false)|language|skeleton)/m.test(
    text,
  );
  if (isRenamed || isPure) return false;
  if (flavour === "lex") return ["yyin", "yyout", "yytext", "yyleng", "yylineno"].includes(name);
  return ["yylval", "yychar", "yynerrs"].includes(name) || (name === "yylloc" && /^%locations|@[\d$]/m.test(text));
}

/** The grammar whose generated code, linked with a source, defines a name that its text does not. */
function generatorOf(program: Program, name: string, source: CodeFile): CodeFile | undefined {
  if (!name.startsWith("yy")) return undefined;
  return program.sources.find(
    (grammar) =>
      grammar.flavour !== "c" &&
      grammar !== source &&
      generates(grammar, name) &&
      (includesOutputOf(program, source, grammar) ||
        (folderOf(grammar.path) === folderOf(source.path) && mayMeet(program, grammar, source))),
  );
}

/** Whether a source includes the header that Bison writes for a grammar, which declares `yylval` and `yylloc`. */
function includesOutputOf(program: Program, source: CodeFile, grammar: CodeFile): boolean {
  const stem = /([^/]*)\.[^.]*$/.exec(grammar.path)![1]!;
  const names = [`${stem}.tab.h`, `${stem}.h`, `${stem}.hh`, `${stem}.hpp`, "y.tab.h"];
  return (
    grammar.flavour === "yacc" &&
    edgesOf(program, source).some(
      ({ include, targets }) =>
        !include.arm &&
        names.includes(include.spelling.split("/").at(-1)!) &&
        targets.every(({ readOnly }) => readOnly === "generated"),
    )
  );
}

/** The grammar whose generated code defines a source's variable too, and whether a generated header declares it there. */
export function generatedTwinOf(
  program: Program,
  { name, file }: Declaration,
): { grammar: CodeFile; isDeclared: boolean } | undefined {
  const grammar = generatorOf(program, name, file);
  return grammar && { grammar, isDeclared: includesOutputOf(program, file, grammar) && /^yyl(val|loc)$/.test(name) };
}
