// The names that a declaration's text relies on, and what it takes each for.
import type { Declaration } from "../program/file.js";
import type { Program } from "../program/program.js";
import { macrosAt } from "../program/visible.js";
import { namesIn, spellings } from "../program/words.js";

/** Tags have names of their own, so `struct page *page` and `stat(struct stat *)` each hold two senses. */
export interface Sense {
  readonly name: string;
  /** `struct`, `union` or `enum`, for a tag. */
  readonly keyword: string | undefined;
  /** A tag that need only be declared. */
  readonly isOnlyPointedTo: boolean;
  /** In a bound or an operand, where it may name a variable or a function. */
  readonly isInExpression: boolean;
  /** A parameter's own name, which a later bound may use. */
  readonly isParameter: boolean;
}

const takesOperand = /^(_*typeof(_unqual)?_*|decltype|sizeof|_*[aA]lign(as|of)_*|noexcept)$/;

function expressionMarks(tokens: readonly string[]): boolean[] {
  const open: boolean[] = [];
  return tokens.map((token, index) => {
    const isInside = open.at(-1) ?? false;
    // Two brackets open an attribute.
    const isBound = token === "[" && tokens[index - 1] !== "[" && tokens[index + 1] !== "[";
    if (token === "[" || token === "(") open.push(isInside || isBound || takesOperand.test(tokens[index - 1] ?? ""));
    else if (token === "]" || token === ")") open.pop();
    return isInside;
  });
}

function sensesIn(text: string, { file }: Declaration, isExpression: boolean): Sense[] {
  const tokens = spellings(text);
  const marks = expressionMarks(tokens);
  const inExpression = (index: number): boolean => isExpression || marks[index]!;
  const keywordAt = (index: number): string | undefined => /^(struct|union|enum)$/.exec(tokens[index - 1] ?? "")?.[0];
  const isDeclarator = (index: number): boolean =>
    !inExpression(index) &&
    /^[,)[]$/.test(tokens[index + 1] ?? "") &&
    !/^([,(]|const|volatile)$/.test(tokens[index - 1] ?? ",");

  return namesIn(text, file.language).flatMap((name) => {
    const places = tokens.flatMap((token, index) => (token === name ? index : []));
    const [tags, others] = [places.filter(keywordAt), places.filter((index) => !keywordAt(index))];
    const isParameter = others.some(isDeclarator) && others.every((at) => isDeclarator(at) || inExpression(at));
    const isInExpression = !isParameter && others.some(inExpression);
    const plain = { name, keyword: undefined, isOnlyPointedTo: false, isInExpression, isParameter };
    if (tags.length === 0) return plain;
    const keyword = keywordAt(tags[0]!);
    const isOnlyPointedTo = keyword !== "enum" && tags.every((at) => tokens[at + 1] === "*" && !inExpression(at));
    const tag = { name, keyword, isOnlyPointedTo, isInExpression: false, isParameter: false };
    return others.length === 0 || isParameter ? tag : [tag, plain];
  });
}

/**
 * The senses in some text that declares `model`, and in the macros of its bounds and its type, whose words are
 * `typeWords`. A header can define such a macro without seeing what it stands for.
 */
export function sensesOf(program: Program, model: Declaration, text: string, typeWords: ReadonlySet<string>): Sense[] {
  const opened = new Set<string>();
  const behind = ({ name, isInExpression }: Sense): Sense[] => {
    if (opened.has(name)) return [];
    opened.add(name);
    return macrosAt(program, name, model).flatMap(({ body, parameters }) => {
      // Halves of a pasted name mean nothing alone.
      const whole = body!.filter((token, at) => ![token, body![at - 1], body![at + 1]].includes("##") && token !== "#");
      const own = whole.filter((token) => !parameters?.includes(token) && token !== "__VA_ARGS__");
      return sensesIn(own.join(" "), model, isInExpression).flatMap((sense) => {
        const deeper = behind(sense);
        return sense.isInExpression || typeWords.has(sense.name) || deeper.length > 0 ? [sense, ...deeper] : [];
      });
    });
  };
  return sensesIn(text, model, false).flatMap((sense) => [sense, ...behind(sense)]);
}
