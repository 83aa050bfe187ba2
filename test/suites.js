// `npm test` leaves out what is slow and seldom breaks, and `npm run test:slow` runs just that. A runner that is
// called directly takes any file.
const SLOW = [
  "browser/accessibility.spec.ts",
  "browser/anywhere.spec.ts",
  "browser/drafts.spec.ts",
  "browser/files.spec.ts",
  "browser/firefox.spec.ts",
  "browser/gestures.spec.ts",
  "browser/graphics.spec.ts",
  "browser/groups.spec.ts",
  "browser/help.spec.ts",
  "browser/imaging.spec.ts",
  "browser/lessons.spec.ts",
  "browser/modelling.spec.ts",
  "browser/plan.spec.ts",
  "browser/processing.spec.ts",
  "browser/replay.spec.ts",
  "browser/teaching.spec.ts",
  "browser/uxo.spec.ts",
  "browser/velocity.spec.ts",
  "browser/waveFields.spec.ts",
  "browser/waveforms.spec.ts",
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
