import { execFile } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { afterAll, describe, expect, jest, test } from "@jest/globals";
import { apply, plan } from "onedef";
import { testWith } from "../support/needs.js";

jest.setTimeout(600_000);

const installed = "/usr/share/arduino/hardware/arduino/avr";
const testWithCore = fs.existsSync(installed) || process.env.CI ? testWith("avr-gcc", "avr-size") : test.skip;
const run = promisify(execFile);

const sketch = `#include <Arduino.h>
#include <EEPROM.h>
#include <SPI.h>
#include <SoftwareSerial.h>
#include <Wire.h>

SoftwareSerial second(10, 11);
void pressed() { tone(8, 440, 20); }
void setup() {
  Serial.begin(9600);
  second.begin(9600);
  SPI.begin();
  Wire.begin();
  attachInterrupt(0, pressed, RISING);
}
void loop() {
  Wire.requestFrom(8, 1);
  EEPROM.update(0, SPI.transfer(Wire.read()));
  analogWrite(9, analogRead(A0) / 4);
  Serial.println(String(millis()) + pulseIn(7, HIGH) + second.read());
}
`;

const boards = [
  { name: "Uno", variant: "standard", flags: ["-mmcu=atmega328p", "-DARDUINO_AVR_UNO"] },
  {
    name: "Leonardo",
    variant: "leonardo",
    flags: ["-mmcu=atmega32u4", "-DARDUINO_AVR_LEONARDO", "-DUSB_VID=0x2341", "-DUSB_PID=0x8036"],
  },
];

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "onedef-arduino-"));
afterAll(() => fs.rmSync(scratch, { recursive: true }));

const sourcesIn = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => /\.(c|cpp|S)$/.test(name))
    .sort()
    .map((name) => path.join(folder, name));

/** Builds the sketch as the core's platform.txt does, with the core in an archive, and gives its bytes of memory. */
async function sizeOf(root, { variant, flags }) {
  const cwd = fs.mkdtempSync(path.join(scratch, "build-"));
  fs.writeFileSync(path.join(cwd, "sketch.cpp"), sketch);
  const core = path.join(root, "cores/arduino");
  const libraries = ["EEPROM", "SPI", "SoftwareSerial", "Wire"].map((name) =>
    path.join(root, "libraries", name, "src"),
  );
  const shared = [
    ...[...flags, "-w", "-Os", "-flto", "-ffunction-sections", "-fdata-sections"],
    ...["-DF_CPU=16000000L", "-DARDUINO=10819", "-DARDUINO_ARCH_AVR"],
    // Debian's avr-gcc leaves this out of <float.h> for C++, and WString.cpp needs it.
    "-DDECIMAL_DIG=__DECIMAL_DIG__",
    ...[core, path.join(root, "variants", variant), ...libraries].map((folder) => `-I${folder}`),
  ];
  const cpp = ["-std=gnu++11", "-fpermissive", "-fno-exceptions", "-fno-threadsafe-statics"];
  const compile = async (sources) => {
    const objects = sources.map((source) => `${path.basename(source)}.o`);
    for (const [index, source] of sources.entries()) {
      const language = source.endsWith(".cpp") ? cpp : ["-std=gnu11"];
      await run("avr-gcc", [...shared, ...language, "-c", source, "-o", objects[index]], { cwd });
    }
    return objects;
  };
  await run("avr-gcc-ar", ["rcs", "core.a", ...(await compile(sourcesIn(core)))], { cwd });
  const objects = await compile(["sketch.cpp", ...libraries.flatMap(sourcesIn)]);
  await run("avr-gcc", [...shared, "-Wl,--gc-sections", ...objects, "core.a", "-lm", "-o", "sketch.elf"], { cwd });
  const { stdout } = await run("avr-size", ["sketch.elf"], { cwd });
  const [text, data, bss] = stdout.split("\n")[1].trim().split(/\s+/).map(Number);
  return { flash: text + data, ram: data + bss };
}

async function transformCore() {
  const root = path.join(scratch, "avr");
  fs.cpSync(installed, root, { recursive: true, dereference: true });
  const result = await plan(root);
  apply(result);
  return { root, changed: result.files.map((file) => file.path) };
}

describe("Arduino's AVR core, after the default preset", () => {
  let transformed;
  for (const board of boards) {
    testWithCore(`builds a sketch for the ${board.name} in no more flash or RAM`, async () => {
      const { root, changed } = await (transformed ??= transformCore());
      expect(changed.some((file) => /^(cores|libraries|variants)\//.test(file))).toBe(true);
      const [before, after] = await Promise.all([sizeOf(installed, board), sizeOf(root, board)]);
      expect(after.flash).toBeLessThanOrEqual(before.flash);
      expect(after.ram).toBeLessThanOrEqual(before.ram);
    });
  }
});
