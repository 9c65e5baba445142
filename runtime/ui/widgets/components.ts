// The UI components. Lengths are in points: a point is 1/720 of the canvas's shorter side.
import { IMAGE_EXTENSIONS } from '../../assets/extensions.ts';
import { component } from '../../ecs/component.ts';
import { event } from '../../ecs/events/event.ts';
import { t } from '../../reflect/fields/t.ts';
import { builtIn, subject } from '../../reflect/registry/built-in.ts';
import { formatField, pathField } from './bindings.ts';

const points = (value: number, doc: string) => t.number({ default: value, min: 0, doc });
const length = (doc: string) => t.option(t.number({ min: 0 }), { doc });
const alignment = (doc: string) => t.enum(['Center', 'Start', 'End', 'Stretch'], { doc });

/** A rectangle on the screen, sized in points: 720 to the canvas's shorter side. Every other UI component adds one. */
export const UiNode = component(
  builtIn('UiNode'),
  {
    anchor: t.enum(
      ['Auto', 'TopLeft', 'Top', 'TopRight', 'Left', 'Center', 'Right', 'BottomLeft', 'Bottom', 'BottomRight', 'Fill'],
      {
        doc: "Its position in its parent, or on the screen. Auto lays it out in the parent's row or column.",
      },
    ),
    margin: t.vec2({ doc: 'The horizontal and vertical space around it, in points.' }),
    width: length('The width in points. By default it fits the content.'),
    height: length('The height in points. By default it fits the content.'),
    layer: t.int({ doc: 'The z-index: a higher layer is drawn over its siblings.' }),
    opacity: t.number({ default: 1, min: 0, max: 1, doc: 'The opacity of the node and its children.' }),
    fadeIn: t.number({ min: 0, doc: 'The duration of its fade-in, in seconds.' }),
    showIf: pathField(
      'A field of a resource, such as Run.bossHealth. The node is hidden while that field is false, 0 or empty.',
    ),
  },
  { doc: 'A rectangle on the screen, sized in points: 720 to its shorter side. Every other UI component adds one.' },
);

const requires = [UiNode];

/** A background, and a row or column layout for the entity's children. */
export const UiPanel = component(
  builtIn('UiPanel'),
  {
    direction: t.enum(['Column', 'Row'], { doc: 'The direction in which its children are laid out.' }),
    align: alignment('The alignment of its children across that direction.'),
    gap: points(8, 'The space between its children, in points.'),
    padding: t.vec2({ doc: 'The horizontal and vertical space around its children, in points.' }),
    background: t.color({ default: 'transparent', doc: 'The background colour.' }),
    border: t.color({ default: 'transparent', doc: 'The colour of its border.' }),
    radius: points(0, 'The corner radius, in points.'),
  },
  { doc: 'A background, and a row or column layout for the children.', requires },
);

/**
 * A text label on the screen. The text is never parsed as HTML. `format` binds it to fields of resources.
 *
 * @example
 * ```yaml
 * UiNode: { anchor: TopLeft, margin: [24, 20] }
 * UiText: { format: "Score {Score.points}", size: 28, color: gold }
 * ```
 */
export const UiText = component(
  builtIn('UiText'),
  {
    text: t.string({ doc: 'The text to show.' }),
    format: formatField(
      'Sets text from resources every frame: "Score {Run.score}", or "{Run.time:1}" for one decimal.',
    ),
    size: points(22, 'The font size, in points.'),
    color: t.color({ doc: 'The text colour.' }),
    font: t.string({ default: 'system-ui, sans-serif', doc: 'A CSS font family.' }),
    weight: t.int({ default: 500, min: 100, max: 900, doc: '400 is regular, and 700 bold.' }),
    spacing: t.number({ doc: 'Extra letter spacing, in points.' }),
    align: t.enum(['Center', 'Left', 'Right'], { doc: 'The alignment of multiple lines.' }),
    shadow: t.color({ default: 'rgba(0, 0, 0, 0.55)', doc: 'The colour of a soft shadow or glow behind the text.' }),
  },
  { doc: 'A text label on the screen.', requires },
);

/** A progress bar that fills from the left. It is 200 by 12 points unless its `UiNode` sets a size. */
export const UiBar = component(
  builtIn('UiBar'),
  {
    value: t.number({ default: 1, min: 0, max: 1, doc: 'How full it is.' }),
    from: pathField('A field of a resource, such as Run.health, which sets value every frame.'),
    color: t.color({ doc: 'The colour of the filled part.' }),
    background: t.color({ default: 'rgba(0, 0, 0, 0.45)', doc: 'The colour of the empty part.' }),
    radius: points(6, 'The corner radius, in points.'),
    label: t.string({ doc: 'The label for screen readers.' }),
  },
  {
    doc: 'A progress bar that fills from the left. It is 200 by 12 points unless its UiNode says otherwise.',
    requires,
  },
);

/** An image on the screen. */
export const UiImage = component(
  builtIn('UiImage'),
  {
    image: t.asset({ extensions: IMAGE_EXTENSIONS, doc: 'The file to show.' }),
    label: t.string({ doc: 'The label for screen readers.' }),
  },
  { doc: 'An image on the screen.', requires },
);

/** Makes a widget a button for the pointer, the keyboard and gamepads. `UiPanel` and `UiText` give it its look. */
export const UiButton = component(
  builtIn('UiButton'),
  {
    action: t.string({ doc: 'The action of the InputMap that it triggers.' }),
    focus: t.boolean({
      doc: 'Takes the keyboard and gamepad focus when it appears, as the first button of a menu should.',
    }),
    hold: t.boolean({ doc: 'Holds the action for as long as it is pressed, as a touch control should.' }),
    disabled: t.boolean({ doc: 'Dims it, and keeps it from being pressed.' }),
  },
  { doc: 'Makes the widget a button. UiPanel and UiText give it its look.', requires },
);

/** A `UiButton` was pressed. It is sent, and triggered on the button. */
export const ButtonPressed = event(builtIn('ButtonPressed'), { entity: subject() });
