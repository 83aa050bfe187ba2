/** Keeps text as text between XML tags. */
export function xmlText(text: string): string {
  return text.replace(/[\p{Cc}\ufffe\uffff]/gu, " ").replace(/[<>&]/g, (char) => `&#${char.charCodeAt(0)};`);
}
