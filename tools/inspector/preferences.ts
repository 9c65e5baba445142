// Inspector settings, kept in this tab's `sessionStorage` across reloads. A sandboxed iframe has none, and keeps
// nothing.
type Key = 'open' | 'width' | 'split';

export function loadPreference(key: Key): string | null {
  try {
    return sessionStorage.getItem(`spawnwright:inspector:${key}`);
  } catch {
    return null;
  }
}

export function savePreference(key: Key, value: boolean | number): void {
  try {
    sessionStorage.setItem(`spawnwright:inspector:${key}`, String(value));
  } catch {}
}
