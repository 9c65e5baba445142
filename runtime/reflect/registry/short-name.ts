/** `Config<Heal>` for `a::Config<b::Heal>`. */
export function shortName(path: string): string {
  return path.replace(/[\p{L}\p{N}_]+::/gu, '');
}
