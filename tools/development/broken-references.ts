// Checks for references that can be resolved only in the running game.
import type * as Runtime from '../../runtime/index.ts';
import type { CheckContext, DevelopmentCheck } from './check.ts';
import { describeEntity } from './live-subject.ts';

/** Returns the rest of a sentence that starts like `The UiBar of "Health"`, or nothing. */
type ReferenceRule<T extends Runtime.Component> = (
  value: Runtime.Value<T>,
  entity: Runtime.Entity,
) => string | false | undefined;

/** Warns when a component names an action, a resource or a target that is missing. */
export const brokenReferences: DevelopmentCheck = (context) => {
  const { runtime, world, app } = context;
  const { CameraFollow, InputMap, SoundListener, Transform, UiBar, UiButton, UiText } = runtime;

  watch(context, UiButton, 'unknown-action', ({ action }) => {
    const isKnown = action === '' || world.findResource(InputMap)?.value.has(action);
    return !isKnown && `has the action "${action}", which the InputMap lacks, so pressing it would stop the game.`;
  });

  const missingResource = (paths: readonly string[]): string | undefined => {
    const types = paths.map((path) => app.registry.find(path.trim().split('.')[0]!));
    const missing = types.find((type) => type?.role === 'resource' && !world.findResource(type as Runtime.Resource));
    return missing && `shows nothing of ${missing.name}, since the world lacks that resource. Insert it.`;
  };
  watch(context, UiBar, 'missing-companion', ({ from }) => missingResource([from]));
  watch(context, UiText, 'missing-companion', ({ format }) =>
    missingResource([...format.matchAll(/\{\{|\{([^{}:]*)/g)].map(([, path = '']) => path)),
  );

  watch(context, CameraFollow, 'missing-companion', ({ target }, camera) => {
    if (target === null || !world.isAlive(target)) return undefined;
    if (target === camera || world.descendantsOf(camera).includes(target))
      return 'follows an entity that moves along with it. Take the target out from under the camera.';
    return !world.has(target, Transform) && `has no effect, since ${describeEntity(context, target)} has no Transform.`;
  });

  const listeners = runtime.query().with(SoundListener);
  watch(context, SoundListener, 'unused-component', (_, entity) => {
    const first = world.query(listeners).entities()[0]!;
    return entity !== first && `has no effect, since ${describeEntity(context, first)} has one too.`;
  });
};

function watch<T extends Runtime.Component>(
  context: CheckContext,
  type: T,
  code: string,
  rule: ReferenceRule<T>,
): void {
  if (context.ignores(code)) return;
  const { runtime, world } = context;
  // A hidden widget may be waiting for what it names.
  const isWidget = type.requires.includes(runtime.UiNode);
  const subjects = runtime
    .query()
    .with(type)
    .without(...(isWidget ? [runtime.Invisible] : []));
  const reported = new Set<string | undefined>();
  const find = (): string | undefined => {
    for (const entity of world.query(subjects).entities()) {
      const fault = rule(world.read(entity, type), entity);
      const message = fault && `The ${type.name} of ${describeEntity(context, entity)} ${fault}`;
      if (message && !reported.has(message)) return message;
    }
    return undefined;
  };
  context.poll(find, { interval: 0.1, onResult: (fault) => void reported.add(fault) });
}
