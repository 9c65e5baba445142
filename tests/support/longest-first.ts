import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** Short files that take long. Without timings from an earlier run, Vitest goes by file size and would start them last. */
const LONGEST = [
  'tests/soak/frames',
  'tests/e2e/checkout',
  'tests/e2e/first-game',
  'tests/runtime/devices/',
  'tests/e2e/',
  'tests/frozen/released-games',
  'tests/soak/',
  'templates/arena/tests/game',
  'templates/explorer/tests/',
];

function rankOf({ moduleId }: TestSpecification): number {
  const rank = LONGEST.findIndex((part) => moduleId.includes(`/${part}`));
  return rank < 0 ? LONGEST.length : rank;
}

/** Starts the longest test files first, so that no core is idle at the end of a run. No test depends on this order. */
export class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    return (await super.sort(files)).sort((a, b) => rankOf(a) - rankOf(b));
  }
}
