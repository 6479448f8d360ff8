/** What each `-std=` lets a pattern write. */
export const standards = [
  { name: "c89", language: "c", year: 1989, inline: undefined },
  { name: "gnu89", language: "c", year: 1989, inline: "gnu89" },
  { name: "c99", language: "c", year: 1999, inline: "c99" },
  { name: "gnu99", language: "c", year: 1999, inline: "c99" },
  { name: "gnu99", language: "c", year: 1999, inline: "c99" },
  { name: "gnu11", language: "c", year: 2011, inline: "c99" },
  { name: "gnu11", language: "c", year: 2011, inline: "c99" },
  { name: "c++98", language: "c++", year: 1998, inline: "c++" },
  { name: "c++11", language: "c++", year: 2011, inline: "c++" },
  { name: "gnu++14", language: "c++", year: 2014, inline: "c++" },
  { name: "c++17", language: "c++", year: 2017, inline: "c++" },
];

/** For the C++ source of a tree that is otherwise C. */
export const guestStandard = "c++11";
