// Whether a file's static variable means the same inside the one function that uses it.
import type { Occurrence } from "../syntax/anatomy.js";
import type { Arm, Span, Statement } from "../syntax/facts.js";
import { lookUp } from "../syntax/names.js";
import { shadows } from "../syntax/occurrences.js";
import { isIdentifier } from "./arithmetic.js";
import { cached, remember } from "./cache.js";
import { conditionOf, conditionOfArm } from "./conditions.js";
import { expressionsOf } from "./expressions.js";
import { armAt, armChain, type CodeFile, contains, type Declaration, holds } from "./file.js";
import { namesTested } from "./if-tests.js";
import { unitsSeeing } from "./includes.js";
import { implies } from "./logic.js";
import type { Program } from "./program.js";
import { anatomyOf, declaratorOf, declaredIn, occurrencesIn } from "./symbols.js";
import { classify, typeOf } from "./types.js";
import { pastersOf } from "./uses.js";
import { macroEvents, viewOf } from "./view.js";
import { declarationsAt, macrosAt } from "./visible.js";
import { isKeyword, namesIn, spellings } from "./words.js";

/** For each name, the one statement of a file that refers to it, or nothing if several do. */
const onlyReferrers = cached((_, { facts: { references, statements } }: CodeFile) => {
  const referrers = new Map<number, Statement | undefined>();
  for (let i = 0; i < references.length; i += 3) {
    const statement = statements[references[i + 2]!]!;
    if (remember(referrers, references[i]!, () => statement) !== statement) referrers.set(references[i]!, undefined);
  }
  return referrers;
}, 8);

/** The other files that share a translation unit with a source and hold a name. */
function neighboursNaming(program: Program, source: CodeFile, name: string): CodeFile[] {
  const id = lookUp(name) ?? -1;
  const files = unitsSeeing(program, source).flatMap((unit) => [...viewOf(program, unit).via.keys()]);
  return files.filter((file) => file !== source && holds(file.facts.mentions, id));
}

/** The function that holds every use of a source's static variable, if one does. */
export function soleUserOf(program: Program, variable: Declaration): Declaration | undefined {
  const { file, name, nameId } = variable;
  if (file.flavour !== "c") return undefined;
  const statement = onlyReferrers(program, file).get(nameId);
  const user = (statement?.declarations as readonly Declaration[] | undefined)?.find(
    ({ kind, role }) => kind === "function" && role === "definition",
  );
  if (!user || declaredIn(file, nameId).some((other) => other !== variable && other.kind !== "tag")) return undefined;
  const isInside = (one: Occurrence): boolean => one.statement === statement && one.context !== "doubt";
  if (!occurrencesIn(file, name).every(isInside) || program.isMacro(name)) return undefined;
  if (file.facts.pragmas.some(({ text }) => spellings(text).includes(name))) return undefined;
  const isUser = (other: CodeFile): boolean =>
    !other.syntax || occurrencesIn(other, name).length > 0 || declaredIn(other, nameId).length > 0;
  if (neighboursNaming(program, file, name).some(isUser)) return undefined;
  const isPasted = pastersOf(program, name).some(
    ({ macro, files }) => (files?.has(file) ?? true) && macrosBehind(program, file).has(macro),
  );
  return isPasted ? undefined : user;
}

/** The macros that a file may expand. */
const macrosBehind = cached(
  (program, file: CodeFile) => new Set(expansionOf(program, namesIn(file.text, file.language)).flat()),
  8,
);

/** Some tokens, and the body of every macro that they may lead to. */
function expansionOf(program: Program, tokens: readonly string[], place?: Declaration): (readonly string[])[] {
  const bodies = [tokens];
  const seen = new Set<string>();
  for (const body of bodies) {
    for (const word of body) {
      if (seen.has(word) || !program.isMacro(word)) continue;
      seen.add(word);
      for (const { body: own = [], parameters = [] } of place ? macrosAt(program, word, place) : program.macros(word))
        bodies.push(own.filter((token) => !parameters.includes(token)));
    }
  }
  return bodies;
}

/** Whether a class in sight of a file may have a member of some name, which its methods would mean by it. */
export function mayBeMember(program: Program, file: CodeFile, name: string): boolean {
  const holdsName = (tag: Declaration): boolean => {
    const braces = anatomyOf(tag)?.typeBody?.braces ?? tag.statement;
    const words = spellings(tag.file.text, braces);
    let depth = 0;
    return words.some((word) => (depth += word === "{" ? 1 : word === "}" ? -1 : 0) <= 1 && word === name);
  };
  return [file, ...neighboursNaming(program, file, name)].some(({ declarations }) =>
    declarations.some(
      (one) => (one.kind === "tag" || one.kind === "typedef") && one.role === "definition" && holdsName(one),
    ),
  );
}

/** The opening brace of a function's body, unless initializers or a `try` come before it. */
export function bodyStartOf({ file, statement }: Declaration): Span | undefined {
  const code = expressionsOf(file);
  for (let i = code.indexAt(statement.start); code.tokens[i] && code.tokens[i]!.start < statement.end; i++) {
    if (
      [":", "try", "struct", "enum"].includes(code.text(i)) &&
      (code.text(i).length < 4 || [1, 2].some((n) => code.text(i + n) === "{"))
    )
      return undefined;
    if (code.text(i) === "{") return code.tokens[i];
  }
  return undefined;
}

/** Whether C++ gives a variable its value before the program starts, and has nothing to destroy. */
function isConstantInitialized(program: Program, variable: Declaration): boolean {
  let placed = typeOf(variable);
  while (placed?.type.kind === "array") placed = { ...placed, type: placed.type.of };
  if (!placed || placed.type.kind === "reference" || classify(program, placed) !== "scalar") return false;
  const value = declaratorOf(variable)?.initializer?.value;
  const isConstant = (word: string): boolean => {
    if (!isIdentifier(word) || /^(NULL|u?int\d+_t|size_t)$/.test(word) || macrosAt(program, word, variable).length > 0)
      return true;
    if (isKeyword(word, "c++")) return word !== "new" && word !== "throw";
    const named = declarationsAt(program, word, variable);
    return (
      named.length > 0 &&
      named.every(({ kind, traits }) => kind === "enumerator" || (kind === "variable" && traits.has("constexpr")))
    );
  };
  return !value || expansionOf(program, spellings(variable.file.text, value), variable).flat().every(isConstant);
}

/** Compilers warn of a local that is set and never read, and not of a file's. */
function isAlwaysRead(program: Program, variable: Declaration, user: Declaration): boolean {
  const { file } = variable;
  const code = expressionsOf(file);
  const all = occurrencesIn(file, variable.name);
  const reads = ({ access, start, path, dereferences, operand }: Occurrence): boolean => {
    if (access !== "write" && access !== "update") return true;
    if (
      dereferences > 0 ||
      path.includes("arrow") ||
      (path[0] === "index" && typeOf(variable)?.type.kind === "pointer")
    )
      return true;
    return operand.start === start && path.length === 0 && code.writeAt(code.indexAt(start))?.isDiscarded === false;
  };
  const mayVanish = ({ callee }: Occurrence["calls"][number]): boolean =>
    callee === "assert" ||
    program.macros(callee).some(({ body, parameters }) => body && parameters?.some((one) => !body.includes(one)));
  const isSure = (one: Occurrence): boolean =>
    armAt(file, one.start) === user.statement.arm && !one.calls.some(mayVanish);
  const isWarnedAlready = !variable.traits.has("const") && all.every(reads);
  return isWarnedAlready || all.some((one) => reads(one) && isSure(one));
}

/** What would change if a variable were defined at the top of a function, as a clause. */
export function obstacleToMovingInto(program: Program, variable: Declaration, user: Declaration): string | undefined {
  const { file, statement, name } = variable;
  const { text, facts } = file;
  const brace = bodyStartOf(user);
  const isCpp = file.language === "c++";
  if (
    !brace ||
    user.statement.form === "split" ||
    (isCpp && user.statement.form !== "plain") ||
    armAt(file, brace.start) !== user.statement.arm
  )
    return `the body of ${user.name} has no plain start`;
  const view = viewOf(program, file);
  const isRedefined = (macro: string, from: number): boolean =>
    macroEvents(program, view, macro, [brace.start]).length !== macroEvents(program, view, macro, [from]).length;
  const isImplied = (arm: Arm): boolean =>
    armChain(user.statement.arm).includes(arm) ||
    (implies(conditionOf(program, user), conditionOfArm(program, file, arm)) &&
      !namesTested(arm).some((macro) => isRedefined(macro, arm.directive.start)));
  if (!armChain(statement.arm).every(isImplied)) return "it is defined under another #if";
  if (shadows(file.syntax!, facts, name).some(({ start }) => contains(user.statement, start)))
    return `${user.name} has a local of the same name`;
  if (
    occurrencesIn(file, name).some(
      ({ start, operand }) =>
        start < brace.end || (operand.start < start && text.slice(operand.start, start).includes("::")),
    )
  )
    return `${user.name} names it where a local is out of reach`;
  if (
    isCpp &&
    (variable.scope !== "" || user.scope !== "") &&
    (user.traits.has("qualified")
      ? variable.scope !== "" || mayBeMember(program, file, name)
      : variable.scope !== user.scope)
  )
    return `its name may mean something else in ${user.name}`;
  if (isCpp && !isConstantInitialized(program, variable))
    return "it might then be initialized later, at the first call";

  const between = { start: statement.start, end: brace.start };
  if (
    facts.pragmas.some(
      ({ start, text: own }) => contains(between, start) && !/^(mark|(end)?region|message|vector)\b/.test(own),
    )
  )
    return "a pragma lies between the two";
  const words = spellings(text, statement);
  if (words.some((word) => word.startsWith("#"))) return "its definition holds a directive";
  const bodies = expansionOf(program, words, variable);
  if (bodies.some((body) => body.some((word, i) => word === ")" && body[i + 1] === "{")))
    return "a compound literal in a function is not static";
  const isMember = (body: readonly string[], at: number): boolean =>
    [".", "->"].includes(body[at - 1] ?? "") && !program.isMacro(body[at]!);
  const named = bodies.flatMap((body) =>
    body.filter((word, at) => isIdentifier(word) && word !== name && !isMember(body, at)),
  );
  for (const word of new Set(named)) {
    const isHidden = shadows(file.syntax!, facts, word).some((span) => contains(span, brace.start));
    if (
      isRedefined(word, statement.start) ||
      isHidden ||
      /^__(LINE|COUNTER|func|FUNCTION)__$/.test(word) ||
      (isCpp &&
        user.traits.has("qualified") &&
        declarationsAt(program, word, variable).some(({ kind }) => kind === "enumerator" || kind === "variable") &&
        mayBeMember(program, file, word))
    )
      return `${word} means something else in ${user.name}`;
  }
  const code = expressionsOf(file);
  const isNamedOutside = (other: string): boolean =>
    neighboursNaming(program, file, other).length > 0 ||
    code.tokens.some(
      (token) =>
        !contains(statement, token.start) &&
        !contains({ start: brace.start, end: user.statement.end }, token.start) &&
        (token.text === other || (token.kind === "directive" && token.text.includes(other))),
    );
  const made = statement.declarations.filter((one) => one.kind !== "variable" && one.role !== "declaration");
  if (
    made.some((one) => isNamedOutside(one.name)) ||
    (anatomyOf(variable)?.typeBody && statement.declarations.filter(({ kind }) => kind === "variable").length > 1)
  )
    return "its type is defined with it, and used elsewhere";
  return isAlwaysRead(program, variable, user)
    ? undefined
    : `${user.name} may never read it, which compilers warn of in a local`;
}
