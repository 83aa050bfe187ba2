import { readdirSync, readFileSync } from "node:fs";

/** Each lesson's file, by its number. */
export const COURSE = new Map(
  readdirSync("pipelines/lessons").map((name) => [
    Number.parseInt(name, 10),
    JSON.parse(readFileSync(`pipelines/lessons/${name}`, "utf8")),
  ]),
);

/** For the steps that check a result, by "lesson.step": a setting that gives the right one. */
export const SOLUTIONS = { "6.7": ["fit.radiusM", 0.4], "11.5": ["survey.noise", 0.046] };
