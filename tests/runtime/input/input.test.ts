import { createApp, Keyboard, Pointer } from 'spawnwright';
import { expect, test } from 'vitest';

function start() {
  const app = createApp();
  const [keyboard, pointer] = [app.world.getResource(Keyboard), app.world.getResource(Pointer)];
  const nextFrame = (code = 'KeyA') => {
    app.update();
    return { down: keyboard.isDown(code), pressed: keyboard.justPressed(code), released: keyboard.justReleased(code) };
  };
  return { keyboard, pointer, nextFrame };
}

test('a key takes effect in the next frame, and is just pressed or released for one', () => {
  const { keyboard, nextFrame } = start();
  keyboard.press('KeyA');
  expect(keyboard.isDown('KeyA')).toBe(false);
  expect(nextFrame()).toEqual({ down: true, pressed: true, released: false });
  keyboard.press('KeyA');
  expect(nextFrame()).toEqual({ down: true, pressed: false, released: false });
  keyboard.release('KeyA');
  expect(nextFrame()).toEqual({ down: false, pressed: false, released: true });
  expect(nextFrame()).toEqual({ down: false, pressed: false, released: false });
});

test('a tap between two frames is not lost', () => {
  const { keyboard, nextFrame } = start();
  keyboard.press('KeyA');
  keyboard.releaseAll();
  expect(nextFrame()).toEqual({ down: false, pressed: true, released: true });
  expect(keyboard.axis('KeyA', 'KeyD')).toBe(-1);
  nextFrame();
  expect(keyboard.axis('KeyA', 'KeyD')).toBe(0);
});

test('keys on one side of an axis do not add up, and opposite ones cancel', () => {
  const { keyboard, nextFrame } = start();
  const axisAfter = (code) => {
    keyboard.press(code);
    nextFrame();
    return keyboard.axis(['KeyA', 'ArrowLeft'], ['KeyD', 'ArrowRight']);
  };
  expect(['KeyD', 'ArrowRight', 'KeyA'].map(axisAfter)).toEqual([1, 1, 0]);
});

test("the pointer's movement and wheel add up over a frame, and its position stays", () => {
  const { pointer, nextFrame } = start();
  const motion = () => [pointer.position, pointer.movement, pointer.wheel].map(({ x, y }) => [x, y].join());
  pointer.placeAt(10, 20);
  pointer.moveBy(1, 2);
  pointer.moveBy(3, 4);
  pointer.scrollBy(0, 100);
  pointer.press('Left');
  expect(motion()).toEqual(['0,0', '0,0', '0,0']);
  nextFrame();
  expect([...motion(), pointer.justPressed('Left')]).toEqual(['14,26', '4,6', '0,100', true]);
  nextFrame();
  expect([...motion(), pointer.isDown('Right', 'Left')]).toEqual(['14,26', '0,0', '0,0', true]);
});
