/** 32-bit FNV-1a over UTF-16 code units, in base 36. Saves store these hashes, so the function must never change. */
export function hashText(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(36);
}
