export type VolumeValue = never;
