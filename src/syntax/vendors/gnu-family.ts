import { STATIC_STORAGE, T } from "../words.js";
import type { Vendor } from "./vendor.js";

/** Compilers that read GNU C, and the libraries whose headers usually lie outside a tree. */
export const gnuFamily: readonly Vendor[] = [
  {
    name: "GCC and Clang",
    manual: "Using the GNU Compiler Collection: Named Address Spaces; Clang: Attribute Reference, Nullability",
    entries: [
      ["__seg_fs __seg_gs", "address-space"],
      ["_Nullable _Nonnull _Null_unspecified restrict?", "attribute"],
      ["noreturn?", "attribute"],
      ["thread_local", "thread-local"],
    ],
  },
  {
    name: "C libraries",
    manual: "<sys/cdefs.h> of glibc and newlib",
    entries: [
      ["__BEGIN_DECLS _BEGIN_STD_C", "extern-c-begin"],
      ["__END_DECLS _END_STD_C", "extern-c-end"],
      ["__THROW __THROWNL __wur __dead2 __pure2 __unused __aligned() __nonnull() __printflike()", "attribute"],
      ["__always_inline", "forced-inline"],
      ["__used", "used"],
      ["__section()", "section"],
    ],
  },
  {
    name: "avr-gcc and Arduino",
    manual:
      "avr-libc: <avr/pgmspace.h>, <avr/eeprom.h>, <avr/interrupt.h>, <avr/fuse.h>; GCC: AVR Named Address Spaces",
    entries: [
      ["PROGMEM __ATTR_PROGMEM__", "section", { section: ".progmem.data" }],
      ["EEMEM", "section", { section: ".eeprom" }],
      ["FUSEMEM", "section", { section: ".fuse" }],
      ["LOCKMEM", "section", { section: ".lock" }],
      ["BOOTLOADER_SECTION", "section", { section: ".bootloader" }],
      ["__flash __flash1 __flash2 __flash3 __flash4 __flash5 __memx", "address-space"],
      ["ISR() SIGNAL() EMPTY_INTERRUPT() ISR_ALIAS()", "handler"],
    ],
  },
  {
    name: "CMSIS",
    manual: "CMSIS-Core (Cortex-M): Compiler Control, Peripheral Access",
    entries: [
      ["__IO __O __IOM __OM", "volatile"],
      ["__I __IM", "volatile", { traits: T.const | T.volatile, qualifiers: ["const", "volatile"] }],
      ["__INLINE", "inline"],
      ["__STATIC_INLINE", "inline", { storage: STATIC_STORAGE }],
      ["__STATIC_FORCEINLINE", "forced-inline", { storage: STATIC_STORAGE }],
      ["__WEAK", "weak"],
      ["__USED", "used"],
      ["__NO_INIT", "section"],
      ["__NO_RETURN __PACKED __RESTRICT __ALIGNED()", "attribute"],
    ],
  },
  {
    name: "ESP",
    manual: "ESP-IDF Programming Guide: Memory Types; esp_attr.h; the ESP8266 SDK's c_types.h",
    entries: [
      ["IRAM_ATTR DRAM_ATTR DMA_ATTR __NOINIT_ATTR EXT_RAM_ATTR EXT_RAM_BSS_ATTR EXT_RAM_NOINIT_ATTR", "section"],
      ["RTC_DATA_ATTR RTC_RODATA_ATTR RTC_IRAM_ATTR RTC_NOINIT_ATTR RTC_FAST_ATTR RTC_SLOW_ATTR", "section"],
      ["ICACHE_FLASH_ATTR ICACHE_RAM_ATTR ICACHE_RODATA_ATTR", "section"],
      ["WORD_ALIGNED_ATTR", "attribute"],
    ],
  },
  {
    name: "CUDA",
    manual: "CUDA C++ Programming Guide: Function Execution Space Specifiers, Variable Memory Space Specifiers",
    entries: [
      ["__device__ __constant__ __managed__ __shared__ __global__", "device"],
      ["__host__ __noinline__ __launch_bounds__() __align__()", "attribute"],
      ["__forceinline__", "forced-inline"],
    ],
  },
];
