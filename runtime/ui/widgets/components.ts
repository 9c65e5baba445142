// Widgets as data. Lengths are in points: a 720th of the canvas's shorter side.
import { IMAGE_EXTENSIONS } from '../../assets/extensions.ts';
import { component } from '../../ecs/component.ts';
import { event } from '../../ecs/events/event.ts';
import { t } from '../../reflect/fields/t.ts';
import { builtIn, subject } from '../../reflect/registry/built-in.ts';
import { formatField, pathField } from './bindings.ts';

const points = (value: number, doc: string) => t.number({ default: value, min: 0, doc });
const length = (doc: string) => t.option(t.number({ min: 0 }), { doc });
const alignment = (doc: string) => t.enum(['Center', 'Start', 'End', 'Stretch'], { doc });

/** A box on the screen. Every widget brings one. */
export const UiNode = component(
  builtIn('UiNode'),
  {
    anchor: t.enum(
      ['Auto', 'TopLeft', 'Top', 'TopRight', 'Left', 'Center', 'Right', 'BottomLeft', 'Bottom', 'BottomRight', 'Fill'],
      {
        doc: "Where it sits in its parent, or on the screen. Auto takes its turn in the parent's row or column.",
      },
    ),
    margin: t.vec2({ doc: 'Points of space at its sides, and above and below.' }),
    width: length('In points. Without it, as wide as what it holds.'),
    height: length('In points. Without it, as high as what it holds.'),
    layer: t.int({ doc: 'Higher ones lie over their siblings.' }),
    opacity: t.number({ default: 1, min: 0, max: 1, doc: 'Of it and all in it.' }),
    fadeIn: t.number({ min: 0, doc: 'Seconds that it takes to appear.' }),
    showIf: pathField(
      'A field of a resource, such as Run.bossHealth. It shows only while that is not false, 0 or empty.',
    ),
  },
  { doc: 'A box on the screen, sized in points: 720 to its shorter side. Every widget brings one.' },
);

const requires = [UiNode];

/** A background, and a row or column for the entity's children. */
export const UiPanel = component(
  builtIn('UiPanel'),
  {
    direction: t.enum(['Column', 'Row'], { doc: 'How its children follow each other.' }),
    align: alignment('Where they sit across that direction.'),
    gap: points(8, 'Between them.'),
    padding: t.vec2({ doc: 'Points around them: at the sides, and above and below.' }),
    background: t.color({ default: 'transparent', doc: 'Behind them.' }),
    border: t.color({ default: 'transparent', doc: 'A line around it.' }),
    radius: points(0, 'Of its corners.'),
  },
  { doc: 'A background, and a row or column for the children.', requires },
);

/** Words on the screen. They are shown as they are, never read as markup. */
export const UiText = component(
  builtIn('UiText'),
  {
    text: t.string({ doc: 'What it says.' }),
    format: formatField(
      'Fills text in from resources in each frame: "Score {Run.score}", or "{Run.time:1}" for one decimal.',
    ),
    size: points(22, 'The height of the letters.'),
    color: t.color({ doc: 'Of the letters.' }),
    font: t.string({ default: 'system-ui, sans-serif', doc: 'A CSS font family.' }),
    weight: t.int({ default: 500, min: 100, max: 900, doc: '400 is regular, and 700 bold.' }),
    spacing: t.number({ doc: 'Points added between letters.' }),
    align: t.enum(['Center', 'Left', 'Right'], { doc: 'How several lines line up.' }),
    shadow: t.color({ default: 'rgba(0, 0, 0, 0.55)', doc: 'A soft shadow or glow that sets it off from the scene.' }),
  },
  { doc: 'Words on the screen.', requires },
);

/** A bar that fills from the left. */
export const UiBar = component(
  builtIn('UiBar'),
  {
    value: t.number({ default: 1, min: 0, max: 1, doc: 'How full it is.' }),
    from: pathField('A field of a resource, such as Run.health, which sets value in each frame.'),
    color: t.color({ doc: 'Of the full part.' }),
    background: t.color({ default: 'rgba(0, 0, 0, 0.45)', doc: 'Of the empty part.' }),
    radius: points(6, 'Of its corners.'),
    label: t.string({ doc: 'What a screen reader calls it.' }),
  },
  { doc: 'A bar that fills from the left. It is 200 by 12 points unless its UiNode says otherwise.', requires },
);

/** A picture on the screen. */
export const UiImage = component(
  builtIn('UiImage'),
  {
    image: t.asset({ extensions: IMAGE_EXTENSIONS, doc: 'The file to show.' }),
    label: t.string({ doc: 'What a screen reader calls it.' }),
  },
  { doc: 'A picture on the screen.', requires },
);

/** Makes a widget something to press, with the pointer, the keyboard or a gamepad. */
export const UiButton = component(
  builtIn('UiButton'),
  {
    action: t.string({ doc: 'The action of the InputMap that it sets off.' }),
    focus: t.boolean({
      doc: 'Takes the keyboard and the gamepad when it appears, as the first button of a menu should.',
    }),
    hold: t.boolean({ doc: 'Holds the action for as long as it is pressed, as a touch control should.' }),
    disabled: t.boolean({ doc: 'Dims it, and keeps it from being pressed.' }),
  },
  { doc: 'Makes the widget something to press. UiPanel and UiText give it its look.', requires },
);

/** A `UiButton` was pressed. It is sent, and triggered on the button. */
export const ButtonPressed = event(builtIn('ButtonPressed'), { entity: subject() });
