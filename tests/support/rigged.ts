// Builds a small animated .glb. Everything is flat, unlit and faces +Z, so that a pose is easy to find in pixels.
import { type Accessor, Document, type GLTF, type Node, NodeIO } from '@gltf-transform/core';

/** Keyframes for one property of the node with this name. */
export interface ChannelSketch {
  node: string;
  path: 'translation' | 'rotation' | 'scale' | 'weights';
  times: number[];
  values: number[];
  interpolation?: GLTF.AnimationSamplerInterpolation;
}

export interface RiggedSketch {
  /** In place of `CLIPS`. A list, since names may repeat or be empty. */
  clips?: [name: string, channels: ChannelSketch[]][];
  /** Changes the file before it is written. `node` finds one by name. */
  edit?(document: Document, node: (name: string) => Node): void;
}

/** A rotation about Z, as a quaternion. */
export function turn(degrees: number): number[] {
  return [0, 0, Math.sin((degrees * Math.PI) / 360), Math.cos((degrees * Math.PI) / 360)];
}

const elbow = (from: number, to: number): ChannelSketch[] => [
  { node: 'Elbow', path: 'rotation', times: [0, 1], values: [...turn(from), ...turn(to)] },
];

/** Each lasts one second. */
export const CLIPS: [string, ChannelSketch[]][] = [
  // The forearm is held towards -X, is held towards +X, or swings from upright to -X.
  ['Left', elbow(90, 90)],
  ['Right', elbow(-90, -90)],
  ['Bend', elbow(0, 90)],
  // The crate rises from y = 0 to y = 2.
  ['Lift', [{ node: 'Crate', path: 'translation', times: [0, 1], values: [2, 0, 0, 2, 2, 0] }]],
  // The top of the blob rises from y = 0.25 to y = 2.25.
  ['Grow', [{ node: 'Blob', path: 'weights', times: [0, 1], values: [0, 0, 1, 0] }]],
];

/**
 * - `Arm`, red: a skinned bar 0.5 wide, from y = 0 to 2. Its halves follow `Shoulder` and `Shoulder/Elbow`, at y = 0 and 1.
 *   `Shoulder/Elbow/Hand` is an empty at its tip.
 * - `Crate`, green: a square 0.5 wide, centred on (2, 0).
 * - `Blob`, blue: the same on (-2, 0). Its morph targets are `Tall` (top up by 2) and `Wide` (left side out by 1).
 */
export async function riggedGlb({ clips = CLIPS, edit }: RiggedSketch = {}): Promise<Uint8Array> {
  const document = new Document();
  const buffer = document.createBuffer();
  const data = (type: GLTF.AccessorType, array: Float32Array<ArrayBuffer> | Uint16Array<ArrayBuffer>): Accessor =>
    document.createAccessor().setBuffer(buffer).setType(type).setArray(array);
  const floats = (type: GLTF.AccessorType, values: number[]) => data(type, new Float32Array(values));
  const node = (name: string): Node =>
    document
      .getRoot()
      .listNodes()
      .find((each) => each.getName() === name)!;
  const corners = (bottom: number, top: number) => [-0.25, bottom, 0, 0.25, bottom, 0, 0.25, top, 0, -0.25, top, 0];
  const quads = (color: [number, number, number], ...all: number[][]) =>
    document
      .createPrimitive()
      .setAttribute('POSITION', floats('VEC3', all.flat()))
      .setAttribute(
        'NORMAL',
        floats(
          'VEC3',
          all.flat().map((_, i) => (i % 3 === 2 ? 1 : 0)),
        ),
      )
      .setIndices(data('SCALAR', new Uint16Array(all.flatMap((_, i) => [0, 1, 2, 0, 2, 3].map((n) => n + i * 4)))))
      .setMaterial(
        document
          .createMaterial()
          .setBaseColorFactor([...color, 1])
          .setMetallicFactor(0),
      );

  const hand = document.createNode('Hand').setTranslation([0, 1, 0]);
  const forearm = document.createNode('Elbow').setTranslation([0, 1, 0]).addChild(hand);
  const shoulder = document.createNode('Shoulder').addChild(forearm);
  const lowered = (y: number) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, -y, 0, 1];
  const skin = document.createSkin().addJoint(shoulder).addJoint(forearm);
  skin.setInverseBindMatrices(floats('MAT4', [...lowered(0), ...lowered(1)]));
  const bones = [0, 0, 0, 0, 1, 1, 1, 1];
  const bar = quads([1, 0, 0], corners(0, 1), corners(1, 2))
    .setAttribute('JOINTS_0', data('VEC4', new Uint16Array(bones.flatMap((bone) => [bone, 0, 0, 0]))))
    .setAttribute(
      'WEIGHTS_0',
      floats(
        'VEC4',
        bones.flatMap(() => [1, 0, 0, 0]),
      ),
    );
  const target = (name: string, offsets: number[]) =>
    document.createPrimitiveTarget(name).setAttribute('POSITION', floats('VEC3', offsets));
  const crate = quads([0, 1, 0], corners(-0.25, 0.25));
  const blob = quads([0, 0, 1], corners(-0.25, 0.25))
    .addTarget(target('Tall', [0, 0, 0, 0, 0, 0, 0, 2, 0, 0, 2, 0]))
    .addTarget(target('Wide', [-1, 0, 0, 0, 0, 0, 0, 0, 0, -1, 0, 0]));
  const drawn = (name: string, primitive: typeof bar) =>
    document.createNode(name).setMesh(document.createMesh(name).addPrimitive(primitive));
  const scene = document
    .createScene()
    .addChild(shoulder)
    .addChild(drawn('Arm', bar).setSkin(skin))
    .addChild(drawn('Crate', crate).setTranslation([2, 0, 0]))
    .addChild(drawn('Blob', blob).setTranslation([-2, 0, 0]));
  document.getRoot().setDefaultScene(scene);

  for (const [name, channels] of clips) {
    const animation = document.createAnimation(name);
    for (const { node: animated, path, times, values, interpolation = 'LINEAR' } of channels) {
      const sampler = document
        .createAnimationSampler()
        .setInput(floats('SCALAR', times))
        .setOutput(floats(path === 'weights' ? 'SCALAR' : path === 'rotation' ? 'VEC4' : 'VEC3', values))
        .setInterpolation(interpolation);
      const channel = document.createAnimationChannel().setTargetNode(node(animated)).setTargetPath(path);
      animation.addSampler(sampler).addChannel(channel.setSampler(sampler));
    }
  }
  edit?.(document, node);

  // The core package knows no extensions, so the materials are made unlit in the JSON.
  const io = new NodeIO();
  const writeJson = io.writeJSON.bind(io);
  io.writeJSON = async (...args) => {
    const written = await writeJson(...args);
    written.json.extensionsUsed = ['KHR_materials_unlit'];
    for (const material of written.json.materials ?? []) material.extensions = { KHR_materials_unlit: {} };
    return written;
  };
  return io.writeBinary(document);
}
