/** Adds `export * from './<file>';` to the end of an index file, unless it is there. All other bytes stay as they are. */
export function withExport(index: Buffer, file: string): Buffer {
  const text = index.toString();
  const exported = Array.from(text.matchAll(/^\s*export \* from ['"](.+?)['"]/gm), (match) => match[1]);
  if (exported.includes(`./${file}`)) return index;
  const lineEnd = /\r?\n/.exec(text)?.[0] ?? '\n';
  const separator = text === '' || text.endsWith('\n') ? '' : lineEnd;
  return Buffer.concat([index, Buffer.from(`${separator}export * from './${file}';${lineEnd}`)]);
}
