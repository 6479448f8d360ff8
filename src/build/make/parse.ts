export type Statement =
  | { readonly kind: "assign"; readonly name: string; readonly operator: string; readonly value: string }
  | { readonly kind: "conditional"; readonly test: string; readonly then: Statement[]; readonly otherwise: Statement[] }
  | { readonly kind: "include" | "vpath" | "undefine" | "rule" | "recipe" | "expression"; readonly text: string };

const MAX_NESTING = 200;

/** The first of `characters` outside any `$(…)`, or -1. */
export function findOutside(text: string, characters: string, from = 0): number {
  if (characters.length === 1 && !text.includes("$", from)) return text.indexOf(characters, from);
  for (let at = from; at < text.length; at++) {
    if (text[at] === "$") at = endOfReference(text, at) - 1;
    else if (characters.includes(text[at]!)) return at;
  }
  return -1;
}

/** The position after the reference whose `$` is at `start`. */
export function endOfReference(text: string, start: number): number {
  const open = text[start + 1];
  if (open !== "(" && open !== "{") return start + 2;
  const close = open === "(" ? ")" : "}";
  let depth = 0;
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === open) depth++;
    else if (text[at] === close && --depth === 0) return at + 1;
  }
  return text.length + 1;
}

/** Splits at commas outside brackets, into at most `limit` parts. */
export function splitArguments(text: string, limit = Infinity): string[] {
  const parts: string[] = [];
  let start = 0;
  let depth = 0;
  for (let at = 0; at < text.length && parts.length < limit - 1; at++) {
    if (text[at] === "(" || text[at] === "{") depth++;
    else if (text[at] === ")" || text[at] === "}") depth--;
    else if (text[at] === "," && depth <= 0) {
      parts.push(text.slice(start, at));
      start = at + 1;
    }
  }
  return [...parts, text.slice(start)];
}

export function parseAssignment(line: string): Extract<Statement, { kind: "assign" }> | undefined {
  const text = line.replace(/^\s*(?:(?:export|override|private)\s+(?![:+?!]*=))*/, "");
  const at = findOutside(text, ":=");
  const colons = at < 0 ? undefined : /^:{0,3}=/.exec(text.slice(at, at + 4))?.[0];
  if (colons === undefined) return undefined;
  const start = colons === "=" && "+?!".includes(text[at - 1] ?? " ") ? at - 1 : at;
  const end = at + colons.length;
  return {
    kind: "assign",
    name: text.slice(0, start).trim(),
    operator: text.slice(start, end),
    value: text.slice(end).trimStart(),
  };
}

function withoutComment(line: string): string {
  if (!line.includes("#")) return line;
  let at = findOutside(line, "#");
  while (at > 0 && line[at - 1] === "\\") at = findOutside(line, "#", at + 1);
  return (at < 0 ? line : line.slice(0, at)).replaceAll("\\#", "#");
}

// Automake's `if`, BSD's `.if` and NMAKE's `!IF` are conditionals too.
const opening = /^(?:ifn?(?:eq|def)(?=[\s(])|if\s|[.!]\s*(?:if|IF)|\.\s*for\s)/;
const otherwise = /^(?:else(?![\w-])\s*|[.!]\s*(?:else|ELSE)\s*|\.\s*el(?=if))/;
const closing = /^(?:[.!]\s*)?(?:endif|ENDIF|endfor)(?![\w-])/;

/** Parses a makefile without expanding anything. */
export function parseMakefile(text: string): Statement[] {
  const top: Statement[] = [];
  const open: { parent: Statement[]; otherwise: Statement[]; chained: boolean; inRule: boolean }[] = [];
  const lines = text.replace(/\\\n[ \t]*/g, " ").split("\n");
  let block = top;
  let inRule = false;
  const enter = (test: string, chained: boolean): void => {
    if (open.length > MAX_NESTING) throw new Error("its conditionals nest too deeply");
    const conditional = { kind: "conditional" as const, test, then: [], otherwise: [] };
    block.push(conditional);
    open.push({ parent: block, otherwise: conditional.otherwise, chained, inRule });
    block = conditional.then;
  };
  for (let at = 0; at < lines.length; at++) {
    const raw = lines[at]!;
    if (inRule && raw[0] === "\t") {
      block.push({ kind: "recipe", text: raw.slice(1) });
      continue;
    }
    const whole = withoutComment(raw).trimStart();
    const line = whole.trimEnd();
    if (line === "") continue;
    if (opening.test(line)) enter(line, false);
    else if (otherwise.test(line) && open.length > 0) {
      ({ otherwise: block, inRule } = open.at(-1)!);
      const test = line.replace(otherwise, "");
      if (/^if/i.test(test)) enter(test, true);
    } else if (closing.test(line)) {
      for (let frame = open.pop(); frame; frame = frame.chained ? open.pop() : undefined) {
        block = frame.parent;
        inRule ||= frame.inRule;
      }
    } else if (/^(?:(?:export|override)\s+)*define\s+[^\s:+?=]/.test(line)) {
      const body: string[] = [];
      for (let depth = 1; ++at < lines.length; body.push(lines[at]!)) {
        if (/^ *define\s/.test(lines[at]!)) depth++;
        else if (/^\s*endef\b/.test(lines[at]!) && --depth === 0) break;
      }
      const head = line.replace(/^.*?define\s+/, "");
      block.push({
        ...(parseAssignment(head) ?? { kind: "assign", name: head, operator: "=" }),
        value: body.join("\n"),
      });
      inRule = false;
    } else {
      const statement = parseLine(whole);
      block.push(statement);
      inRule = statement.kind === "rule";
    }
  }
  return top;
}

function parseLine(line: string): Statement {
  const [directive, name] = /^(?:[-s.!]?(include|INCLUDE)|(?:vpath|undefine))\s+(?![\s:+?]*=)/.exec(line) ?? [];
  if (directive) {
    const kind = name ? "include" : directive.startsWith("vpath") ? "vpath" : "undefine";
    return { kind, text: line.slice(directive.length) };
  }
  return parseAssignment(line) ?? { kind: findOutside(line, ":") < 0 ? "expression" : "rule", text: line };
}
