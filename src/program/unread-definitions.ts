// Text in headers that looks like a definition, but whose declarations are not known.
import type { Statement } from "../syntax/facts.js";
import { mayExpandTo } from "./definers.js";
import type { CodeFile, Place } from "./file.js";
import { edgesOf, unitsSeeing } from "./includes.js";
import { mayMeet } from "./links.js";
import type { Program } from "./program.js";
import { spellings } from "./words.js";

/** Something that a header seems to define in several sources of one link. */
export interface UnreadDefinition extends Place {
  /** A macro that a list is read with, or the name in a statement that was not understood. */
  readonly name: string;
  readonly list: CodeFile | undefined;
  /** The word whose `-D` would probably settle the statement. */
  readonly unknownWord: string | undefined;
}

const harmless = ["extern", "static", "typedef", "inline", "template", "using", "namespace", "constexpr", "weak"];
const mostUnits = 20;

function mayDefine(program: Program, header: CodeFile, words: readonly string[]): boolean {
  const excuses = header.language === "c" ? harmless : [...harmless, "const"];
  return !words.some((word) => excuses.some((excuse) => word === excuse || mayExpandTo(program, word, excuse)));
}

function isReadTwiceInLink(program: Program, header: CodeFile): boolean {
  const units = unitsSeeing(program, header).slice(0, mostUnits);
  return units.some((a) => units.some((b) => a !== b && mayMeet(program, a, b)));
}

/** X-macro lists that a header reads with a macro that makes a variable of each entry. */
function* definingLists(program: Program, header: CodeFile): Iterable<UnreadDefinition> {
  for (const { include, targets } of edgesOf(program, header)) {
    const [list] = targets;
    if (list?.declarations.length !== 0 || list.facts.guard || include.arm || !include.atFileScope) continue;
    const macro = program.macrosIn(header).findLast(({ end }) => end <= include.start);
    if (!macro?.parameters || !program.mentioning(macro.name).includes(list)) continue;
    const { name, body: words = [] } = macro;
    const head = words.includes("=") ? words.slice(0, words.indexOf("=")) : words;
    const isVariable = head.length > 1 && !head.some((word) => /^([({,]|struct|union|enum|class)$/.test(word));
    if (isVariable && !macro.arm && mayDefine(program, header, head))
      yield { file: header, at: include.start, name, list, unknownWord: undefined };
  }
}

function doubtIn(program: Program, header: CodeFile, statement: Statement): UnreadDefinition[] {
  if (statement.form !== "doubt" || statement.arm || statement.block) return [];
  const words = spellings(header.text, statement);
  const end = words.length === 2 && words[1] === ";" ? 1 : words.findIndex((word) => word === "=" || word === "{");
  const head = words.slice(0, Math.max(end, 0));
  const name = head.slice(0, head.includes("[") ? head.indexOf("[") : end).findLast((word) => /^[a-z_]/i.test(word));
  if (!name || words[end] === "{" || words.at(-1) !== ";" || !mayDefine(program, header, head)) return [];
  return [
    {
      file: header,
      at: statement.start,
      name,
      list: undefined,
      unknownWord: statement.unknownWord === name ? undefined : statement.unknownWord,
    },
  ];
}

/** What may break a link although no symbol is known for it. */
export function* unreadDefinitions(program: Program): Iterable<UnreadDefinition> {
  for (const header of program.headers) {
    const found = [
      ...definingLists(program, header),
      ...header.facts.statements.flatMap((statement) => doubtIn(program, header, statement)),
    ];
    if (found.length > 0 && isReadTwiceInLink(program, header)) yield* found;
  }
}
