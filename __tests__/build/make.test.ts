import { describe, expect, test } from "@jest/globals";
import { empty, factsOf, linksIn, linksOf, settingsOf } from "./facts.js";

const sources = empty("main.c a.c b.c hal/avr/uart.c hal/arm/uart.c ui_gtk.c ui_qt.c");
const link = "\napp: $(OBJS)\n\t$(CC) -o $@ $^\n";
const app = async (text, more = {}) => (await linksOf({ ...sources, Makefile: text, ...more })).app;

describe("a link's sources", () => {
  test.each([
    ["a list", "OBJS = main.o \\\n  a.o # b.o", "a.c main.c"],
    ["a substitution", "SRC = main.c a.c\nOBJS = $(SRC:.c=.o)", "a.c main.c"],
    ["a wildcard", "OBJS = $(patsubst %.c,%.o,$(filter-out ui_%,$(wildcard *.c)))", "a.c b.c main.c"],
    ["a late value", "OBJS = main.o $(MORE)\nMORE = a.o", "a.c main.c"],
    ["an early value", "MORE = a.o\nOBJS := main.o $(MORE)\nMORE = b.o", "a.c main.c"],
    ["a condition", "OBJS = main.o\nifdef A\nOBJS += a.o\nendif", "main.c a.c?"],
    ["both arms", "ifdef A\nOBJS = main.o a.o\nelse\nOBJS = b.o main.o\nendif", "main.c a.c? b.c?"],
    ["an arm that stops make", "ifdef A\nOBJS = main.o a.o\nelse\n$(error no A)\nendif", "a.c main.c"],
    ["a conditional filter", "OBJS := main.o a.o\nifdef X\nOBJS := $(filter-out a.o,$(OBJS))\nendif", "main.c a.c?"],
    ["a computed list", "A = y\nobjs-y = main.o\nobjs-$(A) += a.o\nOBJS = $(objs-y)", "main.c a.c?"],
    ["$(if)", "OBJS = main.o $(if $(A),a.o)", "main.c a.c?"],
    ["$(shell)", "OBJS = main.o $(shell cat more)", "main.c …"],
    ["the environment", "OBJS = main.o $(MORE)", "main.c …"],
    ["a missing include", "OBJS = main.o\n-include local.mk", "main.c …"],
    ["dependency files", "OBJS = main.o\n-include $(OBJS:.o=.d)", "main.c"],
    ["a generated source", "OBJS = main.o v.o\nv.c:\n\t./version > $@", "main.c …"],
    ["a default", "BOARD ?= avr\nOBJS = main.o hal/$(BOARD)/uart.o", "main.c hal/arm/uart.c? hal/avr/uart.c? …"],
    ["a port by any name", "HAL = avr\nOBJS = main.o hal/$(HAL)/uart.o", "main.c hal/arm/uart.c? hal/avr/uart.c? …"],
    ["a variant by any name", "UI = qt\nOBJS = main.o ui_$(UI).o", "main.c ui_gtk.c? ui_qt.c? …"],
    ["a name that picks nothing", "NAME = main\nOBJS = $(NAME).o", "main.c"],
    ["objects of any extension", "OBJS = main.o a.xo\n%.xo: %.c\n\tcc -c $< -o $@", "a.c main.c"],
    ["an input that nothing explains", "OBJS = main.o a.xo app.ld", "main.c …"],
    ["VPATH", "VPATH = hal/avr\nOBJS = main.o uart.o", "hal/avr/uart.c main.c"],
    ["a loop's variable", "o = $(n).o\nn = b\nX := $(o)\nOBJS = $(o) $(foreach n,main a,$(o))", "a.c b.c main.c"],
  ])("through %s", async (_, text, expected) => {
    expect(await app(text + link)).toBe(expected);
  });

  test("come from the recipe, not from the prerequisites", async () => {
    expect(await app("app: main.o a.o\n\tcc -o app main.o b.o\n")).toBe("b.c main.c");
  });

  test("are found where a rule for x.o writes obj/x.o", async () => {
    const text = "app: main.o a.o\n\tcc -o $@ $(addprefix obj/,$^)\n%.o: %.c\n\tcc -c $< -o obj/$@\n";
    expect(await app(text)).toBe("a.c main.c");
  });

  test("follow an object's own rule", async () => {
    const rules = "a.o: b.c\n\tcc -c -o $@ $<\nx.o: main.c a.c\n\tcc -c -o $@ a.c\n";
    expect(await app(`OBJS = a.o${link}${rules}`)).toBe("b.c");
    expect(await app(`OBJS = x.o${link}${rules}`)).toBe("a.c");
  });

  test("include an archive's members as optional", async () => {
    const text = "app: main.o libx.a\n\tcc -o $@ main.o -L. -lx -lm\nlibx.a: a.o b.o\n\tar rcs $@ $^\n";
    expect(await linksOf({ ...sources, Makefile: text })).toEqual({ app: "main.c a.c? b.c?", "libx.a": "a.c b.c" });
  });

  test("are not all known with a library that nothing here makes", async () => {
    expect(await app("app: main.o\n\tcc -o $@ $^ lib/libx.a\n")).toBe("main.c …");
  });

  test("take a grammar for the C that it generates", async () => {
    expect(await app(`OBJS = main.o parse.o${link}`, empty("parse.y"))).toBe("main.c parse.y");
  });

  test("come from each file that an include may mean", async () => {
    const boards = { "one/board.mk": "OBJS += a.o b.o", "two/board.mk": "OBJS += a.o" };
    expect(await app(`OBJS = main.o\ninclude $(BOARD)/board.mk${link}`, boards)).toBe("main.c a.c? b.c? …");
  });

  test("come from rules that $(eval) makes", async () => {
    const text = "define P\n$(1): main.o $(1).o\n\t$$(CC) -o $$@ $$^\nendef\n$(foreach p,a b,$(eval $(call P,$(p))))\n";
    expect(await linksOf({ ...sources, Makefile: text })).toEqual({ a: "a.c main.c", b: "b.c main.c" });
  });
});

test("a flag under a condition is possible, and not certain", async () => {
  const text = `CFLAGS = -std=gnu99 -DA=2 -DS='"x y"' -Ihal/avr\nifdef D\nCFLAGS += -DB -Ihal/arm\nendif\nOBJS = main.o`;
  const facts = await factsOf({ ...sources, Makefile: text + link });
  expect(settingsOf(facts, "main.c")).toMatchObject({
    standard: "gnu99",
    includePaths: ["hal/avr"],
    optionalIncludePaths: ["hal/arm"],
  });
  expect(settingsOf(facts, "main.c").defines).toEqual({ A: "2", S: '"x y"' });
  expect(facts.macros.get("B")).toEqual(["1"]);
});

test("link flags name symbols", async () => {
  const facts = await factsOf({
    ...sources,
    Makefile: "app: main.o\n\tcc -o $@ $^ -Wl,--wrap=malloc,-e,start -u keep\n",
  });
  expect([...facts.linkerNames].sort()).toEqual(["keep", "malloc", "start"]);
});

test("lists that are meant for rules elsewhere still name sources", async () => {
  const facts = await factsOf({
    ...sources,
    Makefile: "SRC = main.c\nifdef A\nSRC += a.c\nendif\nSRC_win32 = b.c\ninclude $(SDK)/x.mk\n",
  });
  expect(facts.links).toEqual([]);
  expect([...facts.listed].map(([path, { when }]) => `${path} ${when}`)).toEqual([
    "main.c always",
    "a.c sometimes",
    "b.c sometimes",
  ]);
});

test("Automake's programs and libraries", async () => {
  const text = `bin_PROGRAMS = my-app b
noinst_LIBRARIES = libui.a
libui_a_SOURCES = ui_qt.c
my_app_SOURCES = main.c main.h
if WITH_A
my_app_SOURCES += a.c
endif
my_app_LDADD = libui.a
my_app_CPPFLAGS = -DAPP -I$(top_srcdir)/hal/avr
`;
  const facts = await factsOf({ ...sources, "configure.ac": "", "Makefile.am": text });
  expect(linksIn(facts)).toEqual({ "my-app": "main.c a.c? ui_qt.c?", b: "b.c", "libui.a": "ui_qt.c" });
  expect(settingsOf(facts, "main.c")).toMatchObject({ defines: { APP: "1" }, includePaths: [".", "hal/avr"] });
});

test("an Automake program whose name configure completes", async () => {
  const text = "bin_PROGRAMS = @PREFIX@app\n@PREFIX@app_SOURCES = main.c a.c\n";
  expect(await linksOf({ ...sources, "Makefile.am": text })).toEqual({ app: "a.c main.c" });
});

test.each([
  ["configure.ac", 'WARNINGS="-Wall -Wredundant-decls"', [true, false]],
  ["meson.build", "add_project_arguments('-Werror=shadow', language: 'c')", [false, true]],
  ["configure.ac", "# No -Wshadow yet.", [false, false]],
])("warnings that %s turns on: %s", async (name, text, expected) => {
  const facts = await factsOf({ ...sources, [name]: text });
  expect([facts.warnsOfRedeclarations, facts.warnsOfShadowing]).toEqual(expected);
});

describe("Kbuild", () => {
  const Kbuild =
    "obj-$(CONFIG_M) += m.o\nm-y := main.o\nm-$(CONFIG_A) += a.o\nobj-y += b.o\nccflags-y += -I$(src)/hal/arm\n";

  test("a module is never the whole link", async () => {
    const facts = await factsOf({ ...sources, Kbuild });
    expect(linksIn(facts)).toEqual({ "m.o": "main.c a.c? …" });
    expect(["main.c", "b.c"].map((path) => facts.listed.get(path)?.when)).toEqual(["sometimes", "always"]);
    expect(settingsOf(facts, "a.c").includePaths).toEqual(["hal/arm"]);
  });

  test("a list with a computed name may replace another", async () => {
    const text = "obj-y := m.o\nm-y := main.o $(x-y) ui_$(UI).o\n";
    const lists = "x-y := a.o\nx-$(CONFIG_B) := b.o\n";
    expect(await linksOf({ ...sources, Kbuild: lists + text })).toEqual({
      "m.o": "main.c a.c? b.c? ui_gtk.c? ui_qt.c? …",
    });
  });

  test("a list's name may come from other lists", async () => {
    const text = "on-$(CONFIG_A) := y\non-$(CONFIG_B) := y\nobj-y := m.o\nm-y := main.o\nm-$(on-y) += a.o\n";
    expect(await linksOf({ ...sources, Kbuild: text })).toEqual({ "m.o": "main.c a.c? …" });
  });

  test("a host program is made of its list, and not by make's own rule", async () => {
    const text = "hostprogs := main\nmain-objs := main.o a.o\nrun: $(obj)/main\n\t$< -o x\n";
    const { links } = await factsOf({ ...sources, Kbuild: text });
    expect(links.map((each) => each.sources)).toEqual([["a.c", "main.c"]]);
  });

  test("a tool beside a module is a link", async () => {
    expect(await app(`${Kbuild}app: ui_qt.c\n\t$(CC) -o $@ $<\n`)).toBe("ui_qt.c");
  });

  test("a whole kernel's other makefiles are skimmed", async () => {
    const drivers = Object.fromEntries(Array.from({ length: 1001 }, (_, at) => [`d${at}/Makefile`, "obj-y += x.o"]));
    const facts = await factsOf({
      ...sources,
      ...drivers,
      Kbuild,
      Makefile: "app: ui_qt.o\n\tcc -std=gnu11 -o $@ $^\n",
    });
    expect(Object.keys(linksIn(facts))).toEqual(["m.o"]);
    expect(facts.listed.get("ui_qt.c")?.when).toBe("sometimes");
    expect(facts.standards).toEqual([{ folder: ".", standard: "gnu11" }]);
  });
});
