export default {
  roots: ["<rootDir>/__tests__"],
  testMatch: ["**/*.test.ts"],
  testTimeout: 180_000,
  // By default Jest keeps a core for itself, which on two cores runs one file at a time.
  maxWorkers: "100%",
  extensionsToTreatAsEsm: [".ts"],
  transform: { "\\.ts$": ["ts-jest", { useESM: true }] },
  moduleNameMapper: {
    "^onedef$": "<rootDir>/src/index.ts",
    "^onedef/testing$": "<rootDir>/src/testing.ts",
    "^(\\.{1,2}/.*)\\.js$": "$1",
  },
};
