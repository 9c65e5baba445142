// The file extensions that browsers can decode.
export const IMAGE_EXTENSIONS: readonly string[] = ['png', 'jpg', 'jpeg', 'webp', 'avif', 'gif', 'svg'];
export const SOUND_EXTENSIONS: readonly string[] = ['wav', 'mp3', 'ogg', 'opus', 'm4a', 'aac', 'flac', 'webm'];

/** Whether a path has the extension of an image or a sound, or one of `others`. */
export function isImageOrSound(path: string, others: readonly string[]): boolean {
  const extension = /\.(\w+)$/.exec(path)?.[1]?.toLowerCase() ?? '';
  return [IMAGE_EXTENSIONS, SOUND_EXTENSIONS, others].some((list) => list.includes(extension));
}
