// The user's own script, which outlasts a reload and a visit to the tour. It stays in this tab.

const KEY = "copse-draft";

/** Browsers may refuse storage, or a script of this size. It is then only kept in memory. */
let inMemory: string | undefined;

export function keepDraft(script: string): void {
  inMemory = script;
  try {
    sessionStorage.removeItem(KEY);
    sessionStorage.setItem(KEY, script);
  } catch {}
}

export function draft(): string | undefined {
  try {
    return inMemory ?? sessionStorage.getItem(KEY) ?? undefined;
  } catch {
    return undefined;
  }
}
