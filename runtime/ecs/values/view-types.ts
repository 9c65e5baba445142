// The types of views: a field reads as its value, and can be assigned any notation that spawning takes.
import type { HasParts, InputOf, ValueOf } from '../../reflect/fields/field.ts';

/**
 * For each name of a field, a property that reads as `V` and can also be assigned an `I`. TypeScript cannot give a
 * mapped property a wider setter, so the names are listed: the built-in ones here, and the game's by `spawnwright schema`.
 */
export interface FieldAccessors<V, I> {
  value: { get value(): V; set value(input: V | I) };
  ambientColor: { get ambientColor(): V; set ambientColor(input: V | I) };
  anchor: { get anchor(): V; set anchor(input: V | I) };
  angular: { get angular(): V; set angular(input: V | I) };
  attenuationColor: { get attenuationColor(): V; set attenuationColor(input: V | I) };
  background: { get background(): V; set background(input: V | I) };
  baseColor: { get baseColor(): V; set baseColor(input: V | I) };
  border: { get border(): V; set border(input: V | I) };
  color: { get color(): V; set color(input: V | I) };
  densityTextureOffset: { get densityTextureOffset(): V; set densityTextureOffset(input: V | I) };
  densityTextureScroll: { get densityTextureScroll(): V; set densityTextureScroll(input: V | I) };
  emissive: { get emissive(): V; set emissive(input: V | I) };
  fill: { get fill(): V; set fill(input: V | I) };
  fit: { get fit(): V; set fit(input: V | I) };
  fogColor: { get fogColor(): V; set fogColor(input: V | I) };
  lightTint: { get lightTint(): V; set lightTint(input: V | I) };
  linear: { get linear(): V; set linear(input: V | I) };
  margin: { get margin(): V; set margin(input: V | I) };
  max: { get max(): V; set max(input: V | I) };
  min: { get min(): V; set min(input: V | I) };
  offset: { get offset(): V; set offset(input: V | I) };
  padding: { get padding(): V; set padding(input: V | I) };
  rotation: { get rotation(): V; set rotation(input: V | I) };
  scale: { get scale(): V; set scale(input: V | I) };
  scroll: { get scroll(): V; set scroll(input: V | I) };
  shadow: { get shadow(): V; set shadow(input: V | I) };
  size: { get size(): V; set size(input: V | I) };
  stroke: { get stroke(): V; set stroke(input: V | I) };
  tileSize: { get tileSize(): V; set tileSize(input: V | I) };
  translation: { get translation(): V; set translation(input: V | I) };
  velocity: { get velocity(): V; set velocity(input: V | I) };
}

type Listed = keyof FieldAccessors<never, never>;

/** One accessor for each of the names `K`, as an intersection. Only names decide, so a generic field stays usable. */
type Accessors<V, I, K> = (
  K extends Listed
    ? (accessor: FieldAccessors<V[K & keyof V], Exclude<I[K & keyof I], undefined>>[K]) => void
    : never
) extends (all: infer Intersection) => void
  ? Intersection
  : never;

type WithAccessors<V, I> = [keyof V & Listed] extends [never]
  ? V
  : { [K in keyof V as Exclude<K, Listed>]: V[K] } & Accessors<V, I, keyof V & Listed>;

/** The view of a shape: structs, vectors, colours and timers as themselves, anything else as `{ value }`. */
export type ViewOfShape<S> =
  HasParts<S> extends true ? WithAccessors<ValueOf<S>, InputOf<S>> : FieldAccessors<ValueOf<S>, InputOf<S>>['value'];
