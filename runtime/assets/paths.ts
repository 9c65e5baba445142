/** The file and the part of it that a reference such as `models/Rock.glb#Texture0` names. Any other `#` belongs to the name. */
export function splitReference(reference: string): { path: string; part: string | undefined } {
  const [, path = reference, part] = /^(.*\.gl(?:b|tf))#(.*)$/is.exec(reference) ?? [];
  return { path, part };
}

/** The named source of a path such as `mods://a.png`, if it has one, with its `://`, and the path within it. */
export function splitSource(file: string): { source: string | undefined; prefix: string; path: string } {
  const [prefix = '', source] = /^([a-z][a-z\d-]*):\/\//.exec(file) ?? [];
  return { source, prefix, path: file.slice(prefix.length) };
}

/** The ways to spell a path. macOS often stores é as two characters, where keyboards and git give one. */
export function spellingsOf(path: string): string[] {
  return [path, path.normalize('NFC'), path.normalize('NFD')];
}

/** A path as `files` spells it, if it is among them. */
export function spellingIn(files: ReadonlySet<string>, path: string): string | undefined {
  if (files.has(path)) return path;
  const composed = path.normalize();
  return [...files].find((file) => file.normalize() === composed);
}

/** The path from the assets root of what a relative URI in the file at `from` points to. */
export function resolveUri(from: string, uri: string): string {
  if (/^([a-z][a-z\d+.-]*:|[/\\])/i.test(uri)) throw new Error(`It refers to "${uri}", which is not a relative path.`);
  const { prefix, path } = splitSource(from);
  const segments = path.split('/').slice(0, -1);
  for (const segment of decoded(uri).split(/[/\\]/)) {
    if (segment !== '..') segments.push(...(segment === '.' || segment === '' ? [] : [segment]));
    else if (segments.pop() === undefined)
      throw new Error(`It refers to "${uri}", which is outside the assets folder.`);
  }
  return prefix + segments.join('/');
}

/** Some exporters leave a `%` in a file's name as it is. */
function decoded(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}
