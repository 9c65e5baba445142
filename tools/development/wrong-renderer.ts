import {
  type Dimension,
  DRAWN_ONLY_IN,
  dimensionOf,
  otherThan,
  wrongDimension,
} from '../../runtime/rules/entity/dimensions.ts';
import type { TypeName } from '../../runtime/rules/entity/rule.ts';
import type { CheckContext, DevelopmentCheck } from './check.ts';
import { builtIn, describeEntity } from './live-subject.ts';
import { exists } from './presence.ts';

/** Warns of 2D-only components in a 3D game, and the reverse. */
export const wrongRenderer: DevelopmentCheck = (context) => {
  if (context.ignores('wrong-renderer')) return;
  for (const dimension of ['2D', '3D'] as const) {
    for (const type of DRAWN_ONLY_IN[otherThan(dimension)]) {
      let isReported = false;
      context.poll(() => (isReported ? undefined : warningFor(context, type, dimension)), {
        interval: 0.03,
        onResult(warning) {
          isReported ||= warning !== undefined;
        },
      });
    }
  }
};

function warningFor(context: CheckContext, type: TypeName, dimension: Dimension): string | undefined {
  const component = builtIn(context, type)!;
  // With physics, a mesh may only give a collider its shape.
  if (!exists(context, component) || (type === 'Mesh3d' && builtIn(context, 'Collider'))) return undefined;
  const systems = context.app.frameSteps().map(({ name }) => name);
  // `drawWith` gives its system this name.
  if (dimensionIn(context, systems) !== dimension || systems.includes(`draw${type}`)) return undefined;
  const [entity] = context.world.query(context.runtime.query().with(component)).entities();
  return `The ${type} of ${describeEntity(context, entity!)} ${wrongDimension(type, dimension)}`;
}

/** Infers the dimension from the renderer's systems or, in a headless game, from the cameras. */
function dimensionIn(context: CheckContext, systems: readonly string[]): Dimension | undefined {
  const [in2d, in3d] = [systems.includes('syncSprites'), systems.includes('syncMeshes')];
  if (in2d || in3d) return in2d === in3d ? undefined : in2d ? '2D' : '3D';
  return dimensionOf((camera) => exists(context, builtIn(context, camera)!));
}
