export type SoilModelValue = never;
