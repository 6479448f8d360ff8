import type { Finding, Plan, PlannedChange } from "../engine/plan.js";
import { groupBy } from "../program/cache.js";
import { byPlace, type Declaration, type Place } from "../program/file.js";
import { positionOf } from "../program/history.js";
import { unitsSeeing } from "../program/includes.js";
import { linksOf } from "../program/links.js";
import type { Program } from "../program/program.js";
import { isDefinition, isExternal, isSymbol, qualifiedName } from "../program/symbols.js";
import { type Use, usesOf } from "../program/uses.js";
import { displayText } from "../source/encoding.js";
import { lineEnd, lineStart } from "../source/lines.js";
import { didYouMean } from "../source/suggest.js";
import { UserError } from "../source/user-error.js";
import { accessOf } from "./global-state.js";
import { declarationsNamed, ownerOptions } from "./ownership.js";
import { printable } from "./printable.js";
import { columns, count } from "./wording.js";

const mostCharacters = 100;
const mostLosers = 10;

const section = (title: string, lines: readonly string[]): string[][] => (lines.length > 0 ? [[title, ...lines]] : []);

/** Each distinct line among some places, with its text. */
function quoted(places: readonly Place[], prefix: string): string[] {
  const rows = places.toSorted(byPlace).map(({ file, at }): [string, string] => {
    const code = displayText(file.text.slice(lineStart(file.text, at), lineEnd(file.text, at)), file.encoding);
    const text = code.trim().replace(/[ \t]+/g, " ");
    const place = `${prefix}${file.path}:${positionOf({ file, at }).line}`;
    return [place, text.length > mostCharacters ? `${text.slice(0, mostCharacters)}…` : text];
  });
  return columns([...new Map(rows)], "  ");
}

const useTitles = ["Written", "Address taken", "Read", "Called", "Measured", "Perhaps used"] as const;

function titleOf(use: Use): (typeof useTitles)[number] {
  const access = use.spelled?.occurrence.access;
  if (!access || use.spelled?.occurrence.context === "doubt") return "Perhaps used";
  if (access === "call") return "Called";
  if (access === "unevaluated") return "Measured";
  return ({ writes: "Written", "takes its address": "Address taken", reads: "Read" } as const)[accessOf(use)];
}

function programLines(program: Program, definitions: readonly Declaration[], uses: readonly Use[]): string[] {
  const definers = definitions.flatMap(({ file }) => unitsSeeing(program, file));
  const units = [...new Set([...definers, ...uses.map(({ unit }) => unit)])];
  const memberships = units.flatMap((unit) => linksOf(program, unit).map((link) => ({ link, unit })));
  const rows = [...groupBy(memberships, ({ link }) => link)].map(([link, members]): [string, string] => {
    const users = members.filter(({ unit }) => uses.some((use) => use.unit === unit)).length;
    const origin = link.buildFile ? `from ${link.buildFile}` : "inferred";
    return [link.name, `${link.kind}, ${origin}; used by ${count(users, "source")}`];
  });
  return columns(rows, "  ");
}

function ownerLines(program: Program, change: PlannedChange): string[] {
  const { symbol, owners } = change;
  const options = ownerOptions(program, change);
  const rankOf = (owner: string): number => options.findIndex(({ source }) => source === owner);
  const isGiven = (owner: string): boolean => owner === (program.choices.owners.get(symbol) ?? program.choices.into);
  const winners = owners.map((owner): [string, string] => {
    const merit = options[rankOf(owner)]?.merit;
    const fallback = program.file(owner) ? "it is linked wherever the symbol is used" : "no source that exists will do";
    const share = owners.length > 1 ? ", for its own program or port" : "";
    return [owner, `won: ${isGiven(owner) ? "you named it" : merit ? `it ${merit}` : fallback}${share}`];
  });
  const best = Math.min(...owners.map(rankOf).map((rank) => (rank < 0 ? Infinity : rank)));
  const losers = options
    .filter(({ source }) => !owners.includes(source))
    .map(({ source, merit, objection }): [string, string] => {
      const outranked =
        rankOf(source) > best ? `ranks below ${options[best]!.source}` : "the definition does not fit there as well";
      return [
        source,
        `lost: it ${merit}, but ${objection ?? (owners.some(isGiven) ? "you named another" : outranked)}`,
      ];
    });
  const rest = losers.length > mostLosers ? [`  and ${count(losers.length - mostLosers, "weaker candidate")}`] : [];
  return [...columns([...winners, ...losers.slice(0, mostLosers)], "  "), ...rest];
}

function noSuchSymbol(program: Program, symbol: string): UserError {
  const [other] = declarationsNamed(program, symbol);
  if (other) return new UserError(`${symbol} is no variable or function: see the ${other.kind} in ${other.file.path}.`);
  if (program.isMacro(symbol)) return new UserError(`${symbol} is a macro, not a variable or function.`);
  const known = new Set(program.declarations.filter(isSymbol).flatMap((each) => [each.name, qualifiedName(each)]));
  return new UserError(`${symbol}: no such variable or function at file scope.${didYouMean(symbol, known)}`);
}

/** Everything known of one name. `prefix` leads from the current folder to the root. */
export function renderExplanation(program: Program, plan: Plan, symbol: string, prefix: string): string {
  const all = declarationsNamed(program, symbol).filter(isSymbol);
  if (all.length === 0) throw noSuchSymbol(program, symbol);
  // One name can be a global and also a static of several files.
  const entities = groupBy(all, (each) => {
    const linkage = isExternal(program, each) ? "external linkage" : `internal linkage, in ${each.file.path}`;
    return `${qualifiedName(each)}: ${each.kind} with ${linkage}`;
  });
  const facts = [...entities].flatMap(([heading, declarations]) => {
    const definitions = declarations.filter(isDefinition);
    const uses = usesOf(program, declarations);
    const byTitle = groupBy(uses, titleOf);
    return [
      [heading],
      ...section("Defined", definitions.length > 0 ? quoted(definitions, prefix) : ["  nowhere in this tree"]),
      ...section(
        "Declared",
        quoted(
          declarations.filter((each) => !isDefinition(each)),
          prefix,
        ),
      ),
      ...useTitles.flatMap((title) => section(title, quoted(byTitle.get(title) ?? [], prefix))),
      ...section("Linked into", programLines(program, definitions, uses)),
    ];
  });

  const spellings = new Set(all.map(qualifiedName));
  const isAbout = (finding: Finding): boolean => finding.symbol === symbol || spellings.has(finding.symbol);
  const line = ({ file, line, reason, transform }: Finding): string =>
    `  ${prefix}${file}:${line}: ${reason} [${transform}]`;
  const findings = [
    ...plan.changes
      .filter(isAbout)
      .flatMap((change) => [
        ["To change", line(change)],
        ...section("Owner", change.owners.length > 0 ? ownerLines(program, change) : []),
      ]),
    ...section(
      "Left alone",
      plan.skipped.filter(isAbout).flatMap((skip) => [line(skip), `    ${skip.remedy}`]),
    ),
  ];
  return [...facts, ...(findings.length > 0 ? findings : [["There is nothing to change."]])]
    .map((lines) => `${lines.map(printable).join("\n")}\n`)
    .join("\n");
}
