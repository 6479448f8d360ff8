import { T } from "../words.js";
import type { Vendor } from "./vendor.js";

/** Compilers with keywords of their own. */
export const proprietary: readonly Vendor[] = [
  {
    name: "SDCC",
    manual: "SDCC Compiler User Guide: SDCC Language Extensions",
    entries: [
      ["__data __idata __pdata __xdata __code __near __far", "address-space"],
      ["__bit", "type", { traits: T.placed }],
      ["__sfr __sfr16 __sfr32 __sbit", "register"],
      ["__at# at#?", "address"],
      ["__interrupt#", "interrupt"],
      ["__using# __critical __naked __reentrant __banked __nonbanked __wparam __shadowregs", "attribute"],
      ["__sdcccall() __preserves_regs() __smallc __z88dk_fastcall __z88dk_callee", "attribute"],
    ],
  },
  {
    name: "Keil C51",
    manual: "Cx51 User's Guide: Language Extensions",
    entries: [
      ["code? data? idata? bdata? pdata? xdata? far? near? huge?", "address-space"],
      ["bit?", "type", { traits: T.placed }],
      ["sfr? sfr16?", "register"],
      ["sbit?", "type", { traits: T.placed | T["bit-of"] }],
      ["_at_#", "placed", { definitionOnly: true }],
      ["interrupt#?", "interrupt"],
      ["using#? _task_# _priority_# reentrant? small? compact? large? alien?", "attribute"],
    ],
  },
  {
    name: "Keil ARMCC",
    manual: "Arm Compiler armcc User Guide: Compiler-specific Features",
    entries: [
      ["__packed __align() __pure __value_in_regs __softfp __svc() __swi()", "attribute"],
      ["__irq", "interrupt"],
      ["__weak", "weak"],
      ["__global_reg()", "placed", { traits: T["fixed-address"] }],
    ],
  },
  {
    name: "IAR",
    manual: "IAR C/C++ Development Guides for Arm, AVR and 8051: Extended keywords",
    entries: [
      ["__no_init __ramfunc __persistent __ro_placement", "placed"],
      ["__root", "used"],
      [
        "__eeprom __tiny __huge __farflash __hugeflash __tinyflash __generic __io __bdata __data16 __data20",
        "address-space",
      ],
      ["__fiq", "interrupt"],
      ["__monitor __task __noreturn __nested __arm __thumb __interwork __stackless __regvar", "attribute"],
      ["__intrinsic", "forced-inline"],
      ["__big_endian __little_endian __absolute __raw", "attribute"],
    ],
  },
  {
    name: "TI",
    manual: "TMS320C28x Optimizing C/C++ Compiler User's Guide (SPRU514): Keywords, Pragma Directives",
    entries: [
      ["__cregister cregister?", "placed", { traits: T["fixed-address"] }],
      ["ioport?", "address-space"],
    ],
  },
  {
    name: "Microchip XC8, XC16 and XC32",
    manual: "MPLAB XC8, XC16 and XC32 C Compiler User's Guides: Special Type Qualifiers, Interrupts",
    entries: [
      ["__bank() __eds__ __psv__ __prog__ __pmp__ eeprom? rom? ram? bank0? bank1? bank2? bank3?", "address-space"],
      ["persistent? __ramfunc__ __longramfunc__", "placed"],
      ["__ISR() _ISR _ISRFAST", "interrupt"],
      ["high_priority? low_priority?", "attribute"],
      ["__CONFIG() __EEPROM_DATA() __IDLOC() _CONFIG1() _CONFIG2() _FOSC() _FOSCSEL() _FWDT() _FPOR()", "statement"],
    ],
  },
  {
    name: "Cosmic",
    manual: "Cosmic C Cross Compiler User's Guide for STM8: Programming Environments",
    entries: [
      ["@near @far @tiny @eeprom @dir", "address-space"],
      ["@interrupt", "interrupt"],
      ["@inline", "inline"],
      ["@svlreg @nosvf @nostack @packed", "attribute"],
    ],
  },
  {
    name: "TASKING",
    manual: "TASKING 8051 C Cross-Compiler User's Guide: Language Implementation",
    entries: [
      ["_data? _bdat _idat _pdat _xdat _rom?", "address-space"],
      ["_sfrbyte _sfrword _sfrbit _sfr", "register"],
      ["_at()", "address"],
      ["_little?", "attribute"],
    ],
  },
  {
    name: "MSVC",
    manual: "Microsoft C++ Language Reference: Microsoft-Specific Modifiers, __declspec",
    entries: [
      [
        "__cdecl _cdecl __stdcall _stdcall __fastcall __thiscall __vectorcall WINAPI CALLBACK APIENTRY _System",
        "attribute",
      ],
      ["__unaligned __ptr32 __ptr64 __w64", "attribute"],
      ["__forceinline", "forced-inline"],
      ["_inline", "inline"],
    ],
  },
];
