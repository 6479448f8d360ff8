// What kind of thing a tree builds.
import { once } from "./cache.js";

const deviceHeader = /^(avr\/|Arduino\.h|stm32|msp430|xc\.h|reg5[12]\.h|8051\.h|mcs51\/|core_cm)/i;

/** Whether it is for a small device, where memory may be full and an `int` may have 16 bits. */
export const isFirmware = once(({ files }) =>
  files.some(
    ({ role, path, facts, declarations }) =>
      role === "script" ||
      path.endsWith(".ino") ||
      facts.includes.some(({ spelling }) => deviceHeader.test(spelling)) ||
      declarations.some(({ traits }) => traits.has("interrupt")),
  ),
);
