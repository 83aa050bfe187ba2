export type UxoValue = never;
