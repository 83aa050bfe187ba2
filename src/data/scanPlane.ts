export type ScanPlaneValue = never;
