// Reads animation clip metadata from a glTF file's JSON. Keyframes are loaded at run time.

import type { PlainMap } from '../../core/plain.ts';
import type { FormatContext } from '../../prototypes/format.ts';
import type { GltfPart } from './part.ts';

/** Blender's default, for clips without Blenvy metadata. */
const FRAME_RATE = 24;

/** Blenvy's clip metadata, by clip name. Blenvy repeats it on each animated object. */
export class ClipMetadata {
  readonly ranges = new Map<string, { readonly frameStart: number; readonly frameEnd: number }>();
  /** The frames of each marker of each clip. */
  readonly markers = new Map<string, Map<string, Set<number>>>();

  addMarker(clip: string, marker: string, frame: number): void {
    const markers = this.markers.get(clip) ?? new Map<string, Set<number>>();
    this.markers.set(clip, markers.set(marker, (markers.get(marker) ?? new Set<number>()).add(frame)));
  }
}

/** Returns the file's `AnimationClips` value, if it has clips, and the nodes that they animate. */
export function readClips(
  gltf: GltfPart,
  metadata: ClipMetadata,
  context: FormatContext,
): { clips: PlainMap | undefined; animated: Set<GltfPart> } {
  const warn = (message: string): void => context.report({ severity: 'warning', code: 'bad-animation', message });
  const clips = new Map<string, PlainMap>();
  const animated = new Set<GltfPart>();
  for (const animation of gltf.parts('animations')) {
    const written = animation.name ?? `Animation${animation.index}`;
    let name = written;
    for (let nth = 2; clips.has(name); nth++) name = `${written}#${nth}`;
    const span = spanOf(animation, gltf);
    if (!span) {
      warn(`The clip "${name}" is left out: the file does not give the min and max of its times. Export it again.`);
      continue;
    }
    for (const channel of animation.parts('channels')) {
      const node = channel.part('target').pick('node', gltf.parts('nodes'));
      if (node) animated.add(node);
    }
    const markers = [...(metadata.markers.get(written) ?? [])].map(([marker, at]) => [marker, { frames: [...at] }]);
    const { frameStart = 0, frameEnd = 0 } = metadata.ranges.get(written) ?? {};
    const frameRate =
      frameEnd > frameStart && span.end > span.start && (frameEnd - frameStart) / (span.end - span.start);
    clips.set(name, {
      asset: `${context.path}#Animation${animation.index}`,
      duration: span.end,
      frameRate: frameRate ? Math.max(0.001, roundToThousandths(frameRate)) : FRAME_RATE,
      startFrame: frameRate ? roundToThousandths(frameStart - span.start * frameRate) : 0,
      markers: Object.fromEntries(markers),
    });
  }
  for (const name of metadata.markers.keys()) {
    if (!clips.has(name)) warn(`There are markers for "${name}", but no clip of that name was exported.`);
  }
  return { clips: clips.size > 0 ? Object.fromEntries(clips) : undefined, animated };
}

/** Times are 32-bit, which would make 24 frames a second into 23.9999993. */
const roundToThousandths = (value: number): number => Math.round(value * 1000) / 1000 + 0;

/** The times of the first and the last keyframe. */
function spanOf(animation: GltfPart, gltf: GltfPart): { start: number; end: number } | undefined {
  const accessors = gltf.parts('accessors');
  let [start, end] = [Infinity, 0];
  for (const channel of animation.parts('channels')) {
    const sampler = channel.pick('sampler', animation.parts('samplers'));
    if (!sampler) throw channel.fault('sampler', 'is missing');
    if (!sampler.pick('output', accessors)) throw sampler.fault('output', 'is missing');
    const times = sampler.pick('input', accessors);
    if (!times) throw sampler.fault('input', 'is missing');
    const [min, max] = [times.numbers('min', 1), times.numbers('max', 1)];
    if (!min || !max) return undefined;
    [start, end] = [Math.min(start, min[0]!), Math.max(end, max[0]!)];
  }
  return { start, end };
}
