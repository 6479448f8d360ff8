// What C++ runs before `main`. Only within one translation unit is its order certain.
import { indexFrom } from "../syntax/search.js";
import type { Token } from "../syntax/tokens.js";
import { initializerWords } from "./agreement.js";
import { cached, groupBy, once } from "./cache.js";
import { isExclusive, mayCollide } from "./collisions.js";
import { isConstructed } from "./dynamic-initialization.js";
import { byPlace, type CodeFile, contains, type Declaration, isSource } from "./file.js";
import { mayRead, unitsSeeing } from "./includes.js";
import { mayMeet } from "./links.js";
import type { Program } from "./program.js";
import { isDefinition } from "./symbols.js";
import { namesIn, tokensOf } from "./words.js";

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

const sourcesInCpp = once(({ sources }) => sources.filter(({ language }) => language === "c++"));

const isReadByCpp = cached(
  (program, file: CodeFile): boolean =>
    file.language === "c++" || (!isSource(file) && sourcesInCpp(program).some((unit) => mayRead(program, unit, file))),
);

/** A file's macros, and the indexes of its tokens, by the words in them. */
const wordsIn = cached(
  (program, file: CodeFile) => {
    const tokens = tokensOf(file).filter(({ kind }) => kind !== "comment");
    const uses = program.macrosIn(file).flatMap(({ name, body = [] }) => body.map((word) => ({ word, name })));
    return {
      tokens,
      indexes: groupBy(tokens.keys(), (index) => tokens[index]!.text),
      macros: groupBy(uses, ({ word }) => word),
      statements: file.facts.statements.filter(({ enclosing }) => !enclosing),
    };
  },
  2_000_000,
  ({ tokens }) => tokens.length,
);

/** The variables, and the names of functions, types and macros, whose definitions hold a name. */
const holdersOf = cached((program, name: string): readonly (Declaration | string)[] => {
  const holders = new Set<Declaration | string>();
  const isType = program.named(name).some(({ kind }) => kind === "tag" || kind === "typedef");
  for (const file of program.mentioning(name)) {
    if (!file.syntax || !isReadByCpp(program, file)) continue;
    const { tokens, indexes, macros, statements } = wordsIn(program, file);
    for (const macro of macros.get(name) ?? []) holders.add(macro.name);
    indexes.get(name)?.forEach((index) => {
      if (isType && ["*", "&", "::"].includes(tokens[index + 1]?.text ?? "")) return;
      const { start } = tokens[index]!;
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
