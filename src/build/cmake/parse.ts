export interface Argument {
  /** With its escapes and references still in it. */
  readonly text: string;
  readonly form: "unquoted" | "quoted" | "bracket";
}

export interface Invocation {
  /** In lower case. */
  readonly name: string;
  readonly arguments: readonly Argument[];
  /** For `if`, one for each arm, and an empty one where there is no `else`. For loops and definitions, the body. */
  readonly blocks: Invocation[][];
}

const MAX_NESTING = 200;
const blockNames = new Set(["if", "foreach", "while", "function", "macro", "block"]);

/** Parses the syntax of cmake-language(7). */
export function parseCMake(text: string): Invocation[] {
  const top: Invocation[] = [];
  const open: { invocation: Invocation; hasElse: boolean }[] = [];
  for (const invocation of invocations(text)) {
    const { name } = invocation;
    const inner = open.at(-1);
    if (inner && name === `end${inner.invocation.name}`) {
      if (name === "endif" && !inner.hasElse) inner.invocation.blocks.push([]);
      open.pop();
    } else if (inner?.invocation.name === "if" && (name === "else" || name === "elseif")) {
      inner.invocation.blocks.push([]);
      inner.hasElse = name === "else";
    } else {
      (inner?.invocation.blocks.at(-1) ?? top).push(invocation);
      if (!blockNames.has(name)) continue;
      invocation.blocks.push([]);
      if (open.push({ invocation, hasElse: false }) > MAX_NESTING) throw new Error("its blocks nest too deeply");
    }
  }
  if (open.length > 0) throw new Error(`${open.at(-1)!.invocation.name}() is never ended`);
  return top;
}

function* invocations(text: string): Generator<Invocation> {
  const token = /\s+|(#?)\[(=*)\[|#.*|[()]|"([^"\\]*(?:\\[^]?[^"\\]*)*)"?|(?:[^\s()#"\\]|\\[^]?|(?<=\S)"[^"\n]*")+/y;
  let name = "";
  let list: Argument[] = [];
  let depth = 0;
  for (let match = token.exec(text); match; match = token.exec(text)) {
    const [all, comment, level, quoted] = match;
    if (level !== undefined) {
      const end = text.indexOf(`]${level}]`, token.lastIndex);
      if (end < 0) throw new Error("a bracket is never closed");
      if (!comment) list.push({ text: text.slice(token.lastIndex, end), form: "bracket" });
      token.lastIndex = end + level.length + 2;
    } else if (all === "(") {
      if (depth++ === 0) list = [];
    } else if (all === ")") {
      if (depth > 0 && --depth === 0) yield { name, arguments: list, blocks: [] };
    } else if (/^[\s#]/.test(all)) continue;
    else if (depth === 0) name = all.toLowerCase();
    else list.push({ text: quoted ?? all, form: quoted === undefined ? "unquoted" : "quoted" });
  }
  if (depth > 0) throw new Error(`${name}( is never closed`);
}
