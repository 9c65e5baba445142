/** Splits a reference such as `models/Rock.glb#Texture0` into file and part. Any other `#` is part of the file name. */
export function splitReference(reference: string): { path: string; part: string | undefined } {
  const [, path = reference, part] = /^(.*\.gl(?:b|tf))#(.*)$/is.exec(reference) ?? [];
  return { path, part };
}

/** Splits a path such as `mods://a.png` into its source name, its prefix with `://`, and the path in that source. */
export function splitSource(file: string): { source: string | undefined; prefix: string; path: string } {
  const [prefix = '', source] = /^([a-z][a-z\d-]*):\/\//.exec(file) ?? [];
  return { source, prefix, path: file.slice(prefix.length) };
}

/** The folder of the assets root in which each mod of the settings appears as a folder. */
export const MODS_FOLDER = '@mods/';

/** Returns the start of a path that names its mod, such as `@mods/hard-mode/`, or an empty string. */
export function modPrefixOf(file: string): string {
  return file.startsWith(MODS_FOLDER) ? file.slice(0, file.indexOf('/', MODS_FOLDER.length) + 1) : '';
}

/** Returns the prefix of the named source or the mod that a file belongs to, or an empty string. */
export function homeOf(file: string): string {
  return splitSource(file).prefix || modPrefixOf(file);
}

/** Returns the Unicode forms of a path. macOS often stores é as two code points, where keyboards and git use one. */
export function spellingsOf(path: string): string[] {
  return [path, path.normalize('NFC'), path.normalize('NFD')];
}

/** Returns the path in `files` that equals this one after Unicode normalization. */
export function spellingIn(files: ReadonlySet<string>, path: string): string | undefined {
  if (files.has(path)) return path;
  const composed = path.normalize();
  return [...files].find((file) => file.normalize() === composed);
}

/** Resolves a relative URI in the file at `from` to a path from the assets root. */
export function resolveUri(from: string, uri: string): string {
  if (/^([a-z][a-z\d+.-]*:|[/\\])/i.test(uri)) throw new Error(`It refers to "${uri}", which is not a relative path.`);
  const prefix = homeOf(from);
  const segments = from.slice(prefix.length).split('/').slice(0, -1);
  for (const segment of decoded(uri).split(/[/\\]/)) {
    if (segment !== '..') segments.push(...(segment === '.' || segment === '' ? [] : [segment]));
    else if (segments.pop() === undefined)
      throw new Error(`It refers to "${uri}", which is outside the assets folder.`);
  }
  return prefix + segments.join('/');
}

/** Some exporters do not escape a `%` in a file name. */
function decoded(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}
