import { expect, test } from 'vitest';
import { formatsOf } from '../../../runtime/built-in-formats.ts';
import { Library } from '../../../runtime/prototypes/library/library.ts';
import { dice } from '../../support/dice.ts';
import { game } from './fixtures.ts';

// The dev server is the only way in from outside, and is far too slow for thousands of edits.
test('after any edits, additions, renames and deletions, an updated library says what a fresh one does', () => {
  const { app } = game();
  const names = ['Ant', 'Ants', 'Bee', 'Cat', 'Dog'];
  const paths = ['Ant.yaml', 'b.yaml', 'c/Cat.yaml', 'd.yaml', 'e.yaml', 'art.png'];
  for (let seed = 0; seed < 25; seed++) {
    const { below, pick, some } = dice(seed);
    const lines = () => [
      `templates: [${pick([...names, ...paths.slice(0, 3)])}]`,
      `children: [${pick(names)}]`,
      `abstract: true`,
      `remove: [Shy]`,
      `removeChildren: [${pick(names)}]`,
      `components: { ${pick(['Shy:', 'Shhy:', 'Spawner:', `Spawner: { prototype: ${pick(names)} }`, `Lever: { opens: ${pick(names)} }`, 'Sprite: { image: art.png }'])} }`,
    ];
    const document = () =>
      [...some([`name: ${pick(names)}`], below(4) ? 1 : 9), ...some(lines(), 3), ...some(['oops: ['], 12)].join('\n');
    const text = () => [document(), ...some([document()], 3)].join('\n---\n');
    const disk = new Map(some(paths).map((path) => [path, text()]));
    const open = () =>
      new Library({
        registry: app.registry,
        formats: formatsOf(app),
        files: [...disk.keys()],
        read: (path) => Buffer.from(disk.get(path)!),
      });
    const library = open();
    library.checkAll();
    for (let step = 0; step < 12; step++) {
      const [path, other] = [pick(paths), pick(paths)];
      const before = [...disk.keys()].sort().join();
      const old = disk.get(path);
      const action = below(6);
      if (action < 2) disk.delete(path);
      else disk.set(path, text());
      if (action === 0 && old !== undefined) disk.set(other, old);
      library.update([path, other], [...disk.keys()].sort().join() === before ? undefined : [...disk.keys()]);
      expect(
        JSON.stringify(library.checkAll(), null, 1),
        `seed ${seed}, step ${step}: ${JSON.stringify([...disk])}`,
      ).toBe(JSON.stringify(open().checkAll(), null, 1));
    }
  }
});
