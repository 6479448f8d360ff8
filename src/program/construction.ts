// What C++ runs before `main`. Only within one translation unit is its order certain.
import type { Type } from "../syntax/anatomy.js";
import type { Statement } from "../syntax/facts.js";
import type { Token } from "../syntax/tokens.js";
import { isIdentifier } from "./arithmetic.js";
import { cached, once } from "./cache.js";
import { isExclusive, mayCollide } from "./collisions.js";
import { byPlace, type CodeFile, contains, type Declaration, isSource } from "./file.js";
import { unitsSeeing } from "./includes.js";
import { mayMeet } from "./links.js";
import type { Program } from "./program.js";
import { anatomyOf, declaratorOf, isDefinition, isSymbol } from "./symbols.js";
import { classify, resolved, typeOf } from "./types.js";
import { indexFrom, isKeyword, namesIn, spellings, tokensOf } from "./words.js";

const mostDepth = 6;

/** Whether a type's definition shows that no code runs to make one. */
function isPlainData(program: Program, name: string, depth = 0): boolean {
  const definitions = program.named(name).filter((one) => !isSymbol(one) && isDefinition(one));
  const isPlain = ({ file, statement }: Declaration): boolean => {
    const words = spellings(file.text, statement);
    const isPlainWord = (word: string, i: number): boolean => {
      if (word === "std" || word === "virtual" || (word === "=" && !words.includes("enum"))) return false;
      if (word === name) return words[i + 1] !== "(";
      const isType = isIdentifier(word) && program.named(word).some(({ kind }) => kind === "tag" || kind === "typedef");
      return !isType || words[i + 1] === "*" || isPlainData(program, word, depth + 1);
    };
    return file.language === "c" || words.every(isPlainWord);
  };
  return depth < mostDepth && definitions.length > 0 && definitions.every(isPlain);
}

function isComputed(program: Program, words: readonly string[], depth = 0): boolean {
  return words.some((word, i) => {
    if (word === "new") return true;
    if (!isIdentifier(word) || isKeyword(word, "c++") || words[i - 1] === ".") return false;
    if (program.isMacro(word))
      return (
        depth < mostDepth &&
        program.macros(word).some(({ body = [], parameters = [] }) =>
          isComputed(
            program,
            body.filter((one) => one !== word && !parameters.includes(one)),
            depth + 1,
          ),
        )
      );
    const named = program.named(word);
    if (words[i + 1] === "(") return named.length === 0 || !named.every(({ traits }) => traits.has("constexpr"));
    if (words[i - 1] === "&" || (words[i - 1] === "(" && words[i - 2] === "sizeof")) return false;
    const isRead = (one: Declaration): boolean =>
      one.kind === "variable" &&
      !one.traits.has("constexpr") &&
      (typeOf(one)?.type.kind === "array"
        ? words[i + 1] === "["
        : !one.traits.has("const") || one.role === "declaration" || typeOf(one)?.type.kind !== "named");
    return named.some(isRead) || (depth < mostDepth && named.some((one) => isComputedConstant(program, one, depth)));
  });
}

const initializerWords = (variable: Declaration): string[] => {
  const value = declaratorOf(variable)?.initializer?.value;
  return value ? spellings(anatomyOf(variable)!.text, value) : [];
};

const isComputedConstant = (program: Program, one: Declaration, depth: number): boolean =>
  one.kind === "variable" &&
  one.traits.has("const") &&
  !one.traits.has("constexpr") &&
  (hasConstructor(program, one) || isComputed(program, initializerWords(one), depth + 2));

function hasConstructor(program: Program, variable: Declaration): boolean {
  let placed = typeOf(variable);
  if (!placed) return true;
  for (let type: Type; (type = (placed = resolved(program, placed)).type).kind === "array";)
    placed = { ...placed, type: type.of };
  const { type } = placed;
  if (type.kind !== "named" || type.name === "auto" || classify(program, placed) === "scalar") return false;
  return type.name.includes("<") || !isPlainData(program, type.name.split(/::| /).at(-1)!);
}

/** Whether code may run before `main` to give a variable its value. */
export const isConstructed = cached((program, variable: Declaration): boolean => {
  const { kind, file, traits } = variable;
  if (kind !== "variable" || file.language === "c" || !isDefinition(variable) || traits.has("constexpr")) return false;
  if (anatomyOf(variable)?.keywords.has("constinit")) return false;
  return hasConstructor(program, variable) || isComputed(program, initializerWords(variable));
});

/** The member function whose code holds a token of a class, or else the class, if making one involves that token. */
function memberAround(tokens: readonly Token[], first: number, index: number): string | undefined {
  const classes: { name: string; depth: number }[] = [];
  let [depth, member, isStatic] = [0, undefined as string | undefined, false];
  let opening: string | undefined;
  for (let i = first; i < index; i++) {
    const { text } = tokens[i]!;
    const isOutermost = depth === (classes.at(-1)?.depth ?? 0);
    if (isOutermost && !member && /^(class|struct|union)$/.test(text)) opening = tokens[i + 1]!.text;
    else if (isOutermost && text === "static") isStatic = true;
    else if (isOutermost && text === "operator") member = classes.at(-1)?.name;
    else if (isOutermost && text === "=") member ??= classes.at(-1)?.name;
    else if (isOutermost && text === "(" && classes.length > 0) member ??= tokens[i - 1]!.text;
    else if (text === "{") {
      depth++;
      if (isOutermost && opening && !member) classes.push({ name: opening, depth });
      opening = undefined;
    } else if (text === "}" && depth-- === classes.at(-1)?.depth) classes.pop();
    const goesOn = text === "}" && [",", "{"].includes(tokens[i + 1]!.text);
    if ((text === ";" || (text === "}" && !goesOn)) && depth === (classes.at(-1)?.depth ?? 0))
      [member, isStatic, opening] = [undefined, false, undefined];
  }
  if (member) return member;
  if (classes.length === 0) return opening;
  return isStatic || tokens[index + 1]?.text === "(" ? undefined : classes.at(-1)!.name;
}

/** The variables, and the names of functions, types and macros, whose definitions hold a name. */
const holdersOf = cached((program, name: string): readonly (Declaration | string)[] => {
  const holders = new Set<Declaration | string>();
  const isType = program.named(name).some(({ kind }) => kind === "tag" || kind === "typedef");
  for (const file of program.mentioning(name)) {
    if (!file.syntax || (isSource(file) && file.language === "c")) continue;
    for (const macro of program.macrosIn(file)) if (macro.body?.includes(name)) holders.add(macro.name);
    const statements: Statement[] = file.facts.statements.filter(({ enclosing }) => !enclosing);
    const tokens = tokensOf(file).filter(({ kind }) => kind !== "comment");
    tokens.forEach(({ text, start }, index) => {
      if (text !== name || (isType && ["*", "&", "::"].includes(tokens[index + 1]?.text ?? ""))) return;
      const statement = statements[indexFrom(statements, start + 1) - 1];
      if (!statement || !contains(statement, start)) return;
      const declarations = statement.declarations as readonly Declaration[];
      if (statement.form !== "macro" && declarations.some(({ at }) => at === start)) return;
      for (const one of declarations.filter(isDefinition)) {
        if (one.kind === "variable" || (one.kind === "function" && one.traits.has("used"))) holders.add(one);
        else if (one.kind === "tag")
          holders.add(memberAround(tokens, indexFrom(tokens, statement.start), index) ?? name);
        else if (one.name.startsWith("operator")) holders.add(one.scope.split("::").at(-1)!);
        else if (one.kind !== "enumerator" && one.name !== "main") holders.add(one.name);
      }
    });
  }
  return [...holders];
});

const runsAtStart = ({ kind, file, statement, at }: Declaration): boolean =>
  kind === "function" && /\b(__)?constructor(__)?\b/.test(file.text.slice(statement.start, at));

/** The objects whose construction may use a variable, also through functions, constructors and macros. */
export function earlyUsersOf(program: Program, variable: Declaration): Declaration[] {
  const [names, users] = [new Set([variable.name]), new Set<Declaration>()];
  for (const name of names) {
    for (const holder of holdersOf(program, name)) {
      if (typeof holder === "string") names.add(holder);
      else if (isConstructed(program, holder) || runsAtStart(holder)) users.add(holder);
      else names.add(holder.name);
    }
  }
  const ours = unitsSeeing(program, variable.file);
  const isLinked = (unit: CodeFile): boolean => ours.includes(unit) || ours.some((one) => mayMeet(program, one, unit));
  // What a header constructs above it never could rely on it.
  const isAbove = ({ file, at }: Declaration): boolean => file === variable.file && at <= variable.at;
  return [...users].filter((user) => !isAbove(user) && unitsSeeing(program, user.file).some(isLinked));
}

/** An object of a source that counts on that source's own definition of another being constructed first. */
export const userBeforeMainOf = (program: Program, variable: Declaration): Declaration | undefined =>
  isConstructed(program, variable)
    ? earlyUsersOf(program, variable).find(({ file }) => file === variable.file)
    : undefined;

/** Objects that headers define too often, and whose order of construction matters. */
export interface Construction {
  /** Those of one header, and those that use each other. They keep their order only in one source. */
  readonly objects: readonly Declaration[];
  /** Objects that stay where they are, and use one of them before `main`. */
  readonly users: readonly Declaration[];
  /** Objects of sources that their initializers name. */
  readonly needs: readonly Declaration[];
}

const constructions = once((program) => {
  const objects = program.headers
    .flatMap(({ language, declarations }) => (language === "c++" ? declarations : []))
    .filter((one) => one.kind === "variable" && isExclusive(program, one))
    .filter((one) => isConstructed(program, one) && mayCollide(program, one, one));
  const groups = new Map(objects.map((one) => [one, [one]]));
  const join = (a: Declaration, b: Declaration): void => {
    const [ours, theirs] = [groups.get(a)!, groups.get(b)!];
    if (ours !== theirs) for (const one of theirs) groups.set(one, (ours.push(one), ours));
  };
  const users = new Map(objects.map((one) => [one, earlyUsersOf(program, one)]));
  objects.forEach((one, index) => {
    if (objects[index - 1]?.file === one.file) join(objects[index - 1]!, one);
    for (const user of users.get(one)!) if (groups.has(user)) join(one, user);
  });

  const needsOf = (one: Declaration): Declaration[] =>
    namesIn(initializerWords(one).join(" "), "c++")
      .flatMap((name) => program.named(name))
      .filter((other) => isSource(other.file) && isExclusive(program, other) && isConstructed(program, other))
      .filter((other) => mayCollide(program, one, other));
  const found = new Map<Declaration, Construction>();
  for (const group of new Set(groups.values())) {
    const construction = {
      objects: group.sort(byPlace),
      users: [...new Set(group.flatMap((one) => users.get(one)!))].filter((user) => !groups.has(user)),
      needs: [...new Set(group.flatMap(needsOf))],
    };
    for (const one of group) found.set(one, construction);
  }
  return found;
});

/** What a header's variable must stay in order with. Nothing if no code runs to initialize it. */
export const constructionOf = (program: Program, variable: Declaration): Construction | undefined =>
  variable.file.language === "c++" ? constructions(program).get(variable) : undefined;
