import { decline } from "../program/declined.js";
import { definersOf } from "../program/definers.js";
import { armChain, type CodeFile, contains, type Declaration } from "../program/file.js";
import { manglersOf, obstacleToCLinkage } from "../program/linkage.js";
import type { Program } from "../program/program.js";
import { isDefinition, isSymbol } from "../program/symbols.js";
import { spellings, tokensOf } from "../program/words.js";
import { lineStart } from "../source/lines.js";
import type { Arm, Span, Statement } from "../syntax/facts.js";
import { indexFrom } from "../syntax/search.js";
import { lineAbove, lineAfter } from "./anchors.js";
import type { Edit, Insertion, Wrapper } from "./edit.js";
import { isBlankLine } from "./tidy.js";

const opening = '#ifdef __cplusplus\nextern "C" {\n#endif';
const closing = "#ifdef __cplusplus\n}\n#endif";

export const cLinkageWrapper: Wrapper = { openers: [opening], index: 0, closer: closing };

const cppOnly = /^(template|namespace|class|operator|virtual|using|"C"|"C\+\+")$/;

function mustStayOutside(program: Program, file: CodeFile, statement: Statement): boolean {
  const words = spellings(file.text, statement);
  if (words.some((word, i) => cppOnly.test(word) && (file.language === "c++" || words[i - 1] === "extern")))
    return true;
  const isForCpp = armChain(statement.arm).some(({ conditional }) =>
    conditional.arms.some(({ test }) => test?.includes("__cplusplus")),
  );
  return (
    (isForCpp && words.some((word) => word === "(" || cppOnly.test(word))) ||
    (statement.declarations as readonly Declaration[]).some((one) => isSymbol(one) && obstacleToCLinkage(program, one))
  );
}

/** The statement, or the outermost `#if` around it within an arm. */
function itemOf(statement: Statement, within: Arm | undefined): Span {
  const inner = armChain(statement.arm)[armChain(within).length];
  return inner ? { start: inner.conditional.arms[0]!.directive.start, end: inner.conditional.endif.end } : statement;
}

/** The longest run of code around a statement that holds no include, block or C++ of its own. */
function runAround(program: Program, file: CodeFile, statement: Statement): Span {
  const { includes, blocks, statements } = file.facts;
  const own = statements.filter(({ enclosing }) => !enclosing);
  const barriers: Span[] = [
    ...includes.filter(({ atFileScope }) => atFileScope),
    ...blocks.flatMap(({ start, body, end }) => [
      { start, end: body.start },
      { start: body.end, end },
    ]),
    ...own.filter((one) => one !== statement && mustStayOutside(program, file, one)),
  ];
  const isClear = ({ start, end }: Span): boolean => !barriers.some((one) => one.start < end && one.end > start);
  const level = [undefined, ...armChain(statement.arm)].find((arm) => isClear(itemOf(statement, arm)));
  let run = itemOf(statement, level);
  const index = own.indexOf(statement);
  for (const side of [own.slice(0, index).reverse(), own.slice(index + 1)]) {
    for (const next of side) {
      const item = itemOf(next, level);
      const longer = { start: Math.min(run.start, item.start), end: Math.max(run.end, item.end) };
      if ((level && !contains(level, next.start)) || !isClear(longer)) break;
      run = longer;
    }
  }
  return run;
}

/** Puts a guarded `extern "C"` block around a header's function and its neighbours, if any C++ source lacks one. */
export function giveCLinkage(program: Program, declaration: Declaration): Edit[] {
  const isCppAlone =
    isDefinition(declaration) && definersOf(program, declaration).every(({ unit }) => unit.language === "c++");
  if (isCppAlone || manglersOf(program, declaration).length === 0) return [];
  return blockAround(program, declaration);
}

/** The same for a C header that C++ is about to read for the first time. Nothing if it is read so already. */
export function openToCpp(program: Program, declaration: Declaration): Edit[] {
  const { file, statement } = declaration;
  const isPlainC = file.language === "c" && !statement.block && manglersOf(program, declaration).length === 0;
  return isPlainC ? blockAround(program, declaration) : [];
}

function blockAround(program: Program, declaration: Declaration): Edit[] {
  const { file, statement } = declaration;
  const obstacle = obstacleToCLinkage(program, declaration);
  if (obstacle) decline(obstacle, "Declare it in one header that all include, then run again.");

  const run = runAround(program, file, statement);
  const [start, end] = [lineAbove(file, run.start), lineAfter(file, run.end)];
  const tokens = tokensOf(file);
  const hasCode = (from: number, to: number): boolean =>
    tokens.slice(indexFrom(tokens, from), indexFrom(tokens, to)).some(({ kind }) => kind !== "comment");
  if (hasCode(lineStart(file.text, run.start), run.start) || hasCode(run.end, end))
    decline("it shares a line with what must stay outside the block", "Give it a line of its own, then run again.");
  const isAiry = start > 0 && isBlankLine(file.text, start - 1);
  // Whatever else is declared at its edges falls inside.
  const lines = { kind: "insert", file, wrappers: [], apart: isAiry } satisfies Partial<Insertion>;
  return [
    { ...lines, at: start, text: opening, order: [-2] },
    { ...lines, at: end, text: closing, order: [2] },
  ];
}
