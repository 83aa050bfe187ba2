// `npm test` leaves out what is slow and seldom breaks, and `npm run test:slow` runs just that. A runner that is
// called directly takes any file.
const SLOW = [
  "cli/faults.test.ts",
  "cli/recipes.test.ts",
  "docs/commands.test.ts",
  "nodes/randomParams.test.ts",
  "nodes/soil/files.test.ts",
  "nodes/velocity/recipes.test.ts",
].map((path) => `test/${path}`);

/** Those of some test files that the chosen suite has. */
export function inSuite(files) {
  const suite = process.env.GROUNDWIRE_SUITE;
  return files.filter((file) => !suite || SLOW.includes(file) === (suite === "slow"));
}
