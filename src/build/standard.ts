export interface Standard {
  readonly language: "c" | "c++";
  readonly year: number;
  readonly gnu: boolean;
}

const years = (spellings: Record<number, string>): ReadonlyMap<string, number> =>
  new Map(Object.entries(spellings).flatMap(([year, names]) => names.split(" ").map((name) => [name, Number(year)])));

const cYears = years({
  1989: "89 90 95 1990 199409",
  1999: "99 9x 1999 199x",
  2011: "11 1x 2011",
  2017: "17 18 2017 2018",
  2023: "23 2x 2y 2024 latest",
});

const cppYears = years({
  1998: "98",
  2003: "03",
  2011: "11 0x",
  2014: "14 1y",
  2017: "17 1z",
  2020: "20 2a",
  2023: "23 2b 23preview latest",
  2026: "26 2c",
});

/** Reads a standard's name, bare or as a flag of GCC, Clang, MSVC, SDCC, ARMCC, IAR or TI. */
export function parseStandard(text: string): Standard | undefined {
  const name = text
    .trim()
    .toLowerCase()
    .replace(/^(?:--?|\/)?(?:std[=:-])?/, "");
  if (name === "ansi") return { language: "c", year: 1989, gnu: false };
  const [, family, plus, version = ""] = /^(c|gnu|sdcc|iso9899:)(\+\+|pp|xx)?(\w+)$/.exec(name) ?? [];
  const year = (plus ? cppYears : cYears).get(version);
  return year === undefined ? undefined : { language: plus ? "c++" : "c", year, gnu: family === "gnu" };
}

/** The name that GCC gives it. */
export function spellStandard({ language, year, gnu }: Standard): string {
  return `${gnu ? "gnu" : "c"}${language === "c++" ? "++" : ""}${String(year).slice(2)}`;
}
