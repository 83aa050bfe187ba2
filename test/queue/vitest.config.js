import usual from "../../vitest.config.js";

// Named apart, so that `npm test` needs no Redis.
export default { test: { ...usual.test, projects: undefined, include: ["test/queue/*.redis.ts"] } };
