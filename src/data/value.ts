import type { NamedBytes } from "./files.ts";
import type { KnownGround } from "./ground.ts";
import type { GroundModel, WaveField } from "./groundModel.ts";
import type { Medium } from "./medium.ts";
import type { Picks } from "./picks.ts";
import type { ScanPlaneValue } from "./scanPlane.ts";
import type { Section } from "./section.ts";
import type { SoilModelValue } from "./soilModel.ts";
import type { Table } from "./table.ts";
import type { UxoValue } from "./uxo.ts";
import type { VolumeValue } from "./volume.ts";

/** An ordered set of sections, each labelled by its line and channel. */
export interface Survey {
  readonly kind: "survey";
  readonly sections: readonly Section[];
  /** Members that failed and were left out, by their place among all of them. */
  readonly missing?: readonly { readonly index: number; readonly line: string }[];
}

export interface NumberValue {
  readonly kind: "number";
  readonly value: number;
  readonly unit: string;
  /** On a velocity: where it came from, and what else goes with it. */
  readonly ground?: KnownGround;
}

/** What an export node makes. The studio downloads these files and the command line writes them. */
export interface Files {
  readonly kind: "files";
  readonly files: readonly NamedBytes[];
}

/** A plugin in TypeScript adds its values to this interface, each under its kind. */
export interface PluginValues {}

export type PluginKind = keyof PluginValues;

/** Everything that travels on a wire. Values are immutable plain data, so they cross between threads. */
export type Value =
  | Section
  | Survey
  | NumberValue
  | Table
  | Picks
  | Medium
  | GroundModel
  | WaveField
  | VolumeValue
  | UxoValue
  | ScanPlaneValue
  | SoilModelValue
  | Files
  // oxlint-disable-next-line typescript/no-redundant-type-constituents -- empty until a plugin adds to it
  | PluginValues[PluginKind];

export type ValueKind = Value["kind"];

export type ValueOf<Kind extends ValueKind> = Extract<Value, { kind: Kind }>;

export function createSurvey(sections: readonly Section[]): Survey {
  return { kind: "survey", sections };
}
