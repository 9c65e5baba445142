import type * as Runtime from '../../runtime/index.ts';
import { COMPANION_RULES } from '../../runtime/rules/entity/companions.ts';
import {
  type BuiltInValues,
  describeFault,
  type Fault,
  type Faults,
  type TypeName,
} from '../../runtime/rules/entity/rule.ts';
import { TYPES_WITH_VALUE_RULES, valueFaults } from '../../runtime/rules/entity/values.ts';
import type { CheckContext, DevelopmentCheck } from './check.ts';
import { builtIn, describeEntity, LiveSubject, prototypeAround } from './live-subject.ts';

/** Seconds that the game's systems get to complete a new entity: a few frames, and a fixed step on any screen. */
const GRACE = 0.04;
/** The most components checked in one frame, so that a big level causes no stutter. */
const PER_FRAME = 500;
/** No more components are queued while this many are waiting. */
const MAX_WAITING = 50_000;
/** How many entities of one prototype are named for the same fault. */
const ALIKE = 5;

const TYPES = new Set([...(Object.keys(COMPANION_RULES) as TypeName[]), ...TYPES_WITH_VALUE_RULES]);
// Nearly every entity has a Transform, and built-in systems write the fields that the other three rules check.
for (const type of ['Transform', 'UiText', 'UiBar', 'Visibility'] as const) TYPES.delete(type);

/** Blender's exporter writes these for every level, with a camera or without. `check` can tell who wrote them. */
const EXPORTED_EFFECTS = new Set<TypeName>(['AmbientOcclusion', 'ColorGrading', 'Tonemapping']);

/** The entities that gained a component in one frame. */
interface AddedInFrame {
  readonly type: TypeName;
  readonly entities: Runtime.Entity[];
  readonly due: number;
}

/** Applies the rules of `check` to each component shortly after it is added, once code has had time to add the rest. */
export const unusedComponents: DevelopmentCheck = (context) => {
  const { runtime, world } = context;
  const queries = new Map<TypeName, Runtime.QueryDefinition>();
  const batches: AddedInFrame[] = [];
  let [now, waiting] = [0, 0];

  const reported = new Map<string, Set<string>>();
  const report = (entity: Runtime.Entity, type: TypeName, fault: Fault): void => {
    const kind = [type, fault.code, fault.path, prototypeAround(context, entity)].join();
    const messages = reported.get(kind) ?? new Set();
    if (messages.size === ALIKE || context.ignores(fault.code)) return;
    const message = describeFault(type, describeEntity(context, entity), fault);
    reported.set(kind, messages.add(message));
    context.warn(message);
  };

  context.afterFrame((seconds) => {
    // A game may complete an instance only once it is ready.
    if (world.getResource(runtime.Readiness).isIdle) now += Math.min(seconds, GRACE / 2);
    for (const type of TYPES) {
      const component = queries.has(type) ? undefined : builtIn(context, type);
      if (component) queries.set(type, runtime.query().with(component).added(component));
      if (!queries.has(type) || waiting > MAX_WAITING) continue;
      const entities = world.query(queries.get(type)!).entities();
      if (entities.length > 0) batches.push({ type, entities: entities.toReversed(), due: now + GRACE });
      waiting += entities.length;
    }
    for (let left = PER_FRAME; left > 0 && batches[0] && batches[0].due <= now; left--, waiting--) {
      const { type, entities } = batches[0];
      const entity = entities.pop()!;
      if (entities.length === 0) batches.shift();
      for (const fault of faultsOf(context, entity, type)) if (fault) report(entity, type, fault);
    }
  });
};

function faultsOf(context: CheckContext, entity: Runtime.Entity, type: TypeName): Faults {
  const subject = new LiveSubject(context, entity);
  if (!subject.has(type) || (EXPORTED_EFFECTS.has(type) && prototypeAround(context, entity))) return [];
  const faults = COMPANION_RULES[type]?.(subject) ?? [];
  // The values of an instance come from files, where `check` can tell what was meant.
  if (faults.some(Boolean) || !TYPES_WITH_VALUE_RULES.includes(type) || prototypeAround(context, entity)) return faults;
  return valueFaults(
    type,
    subject.find(type)!,
    builtIn(context, type)!.field.initial as BuiltInValues[TypeName],
    subject,
  );
}
