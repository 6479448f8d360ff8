import type { Place } from "./functions.js";

// Any variable can be given on make's command line. These are the signs that one is meant to be.

/** Variables through which a user adds flags. They are taken to bring no source of the tree. */
export const isFlagsName = (name: string): boolean =>
  /FLAGS?(?:_|$)|(?:LIBS|LIBES|OPTS|DEFS|DEFINES|INCLUDES)(?:_|$)|^(?:TARGET_ARCH|OPT|FPU|FLOAT-ABI|LIBDIRS?|EXEEXT|EXE|Q)$/i.test(
    name,
  );

/** Names of the settings that people give on make's command line. */
export const isSelectorName = (name: string): boolean =>
  /(?:^|_)(?:BOARD|PLATFORM|ARCH|MCU|PORT|CHIP|DEVICE|OS|VARIANT|CPU|CONFIG|BACKEND|DRIVER|FAMILY|MODEL|SYSTEM)(?:_(?:NAME|TYPE|DIR))?$/i.test(
    name,
  );

export const isSwitchValue = (value: string): boolean => /^(?:[yn01]|yes|no|on|off|true|false)$/i.test(value);

const isFolderName = (name: string): boolean => /DIR|PATH|ROOT|BASE|TOP|SRC|SOURCE|OBJ|BUILD|OUT/i.test(name);

/** Variables that a makefile tests, shows with another value in a comment, or uses to pick among its files. */
export function settingsIn(place: Place, text: string): string[] {
  const shown = text.matchAll(
    /^[ \t]*(?:#+[ \t]*(\w+)[ \t]*[:?]?=|(?:else[ \t]+)?ifn?(?:def[ \t]+(\w+)|eq\b.{0,20}?\$[({](\w+)[)}]))/gm,
  );
  const inPaths = text.matchAll(/\$[({](\w+)[)}]([\w./*-]{0,200})\.(c|cc|cpp|o|mk)\b/g);
  const picking = [...inPaths].filter(({ 1: name, 2: after, 3: extension, index }) => {
    const before = /[\w./-]*$/.exec(text.slice(Math.max(0, index - 200), index))![0];
    return !isFolderName(name!) && hasSeveral(place, before, after!, extension!);
  });
  return [...shown, ...picking].map((match) => (match[1] ?? match[2] ?? match[3])!);
}

/** Whether the tree has files for several values of X in a path such as `hal/$(X)/uart.c` or `ui_$(X).o`. */
function hasSeveral({ index, folder }: Place, before: string, after: string, extension: string): boolean {
  // `$(NAME).c` and `src/$(NAME).c` would match any source.
  if (!/\w$/.test(before) && !/\w/.test(after) && !(/\w/.test(before) && after.includes("/"))) return false;
  const ends = extension === "o" ? ["c", "cc", "cpp"] : [extension];
  const found = ends.flatMap((end) => index.glob(index.resolve(folder, `${before}*${after}.${end}`)));
  const depth = after.split("/").length;
  return new Set(found.map((path) => path.split("/").at(-depth))).size > 1;
}

/** Variables that a recipe gives to another run of make. */
export function overriddenIn(text: string): string[] {
  const runs = text.match(/(?:\$[({]MAKE[)}]|\tmake )(?:[^\\\n]|\\[^]){0,2000}/g) ?? [];
  return runs.flatMap((line) => line.match(/(?<=[\s"'])\w+(?==)/g) ?? []);
}
