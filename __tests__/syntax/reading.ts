import { createDialect } from "../../src/syntax/dialect.js";
import { MacroTable } from "../../src/syntax/macros.js";
import { outline } from "../../src/syntax/outline.js";
import { readFacts } from "../../src/syntax/read-facts.js";

/** Reads the first of some files, with the macros of them all. A lone text is a header. */
export function read(files, { language = "c", defines = [], words = {} } = {}) {
  const texts = typeof files === "string" ? { "a.h": files } : files;
  const macros = new MacroTable((path, start, end) => texts[path].slice(start, end), defines, []);
  const dialect = createDialect(words);
  const [input] = Object.entries(texts).map(([path, text]) => {
    const own = outline(text, path.endsWith(".y") ? "yacc" : path.endsWith(".l") ? "lex" : "c");
    macros.set(path, own, path.endsWith(".h"));
    return { path, text, outline: own, language, macros, dialect };
  });
  return { input, facts: readFacts(input) };
}

/** Each declaration as `kind name role storage traits`, and each doubt as `doubt word`. */
export function described(files, options = {}) {
  return read(files, options).facts.statements.flatMap(({ form, unknownWord, declarations }) => {
    if (form === "doubt") return [`doubt ${unknownWord}`];
    return declarations.map(({ kind, scope, name, role, storage, traits }) =>
      [kind, scope ? `${scope}::${name}` : name, role, ...(storage === "none" ? [] : [storage]), ...traits].join(" "),
    );
  });
}
