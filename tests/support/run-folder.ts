// Vitest's global setup: a folder for what is dear to make and serves several test files of one run.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { TestProject } from 'vitest/node';

declare module 'vitest' {
  interface ProvidedContext {
    runFolder: string;
  }
}

export default function setUp(project: TestProject): () => void {
  const root = mkdtempSync(path.join(tmpdir(), 'spawnwright-run-'));
  project.provide('runFolder', root);
  project.onTestsRerun(() => {
    for (const name of readdirSync(root)) rmSync(path.join(root, name), { recursive: true });
  });
  return () => rmSync(root, { recursive: true, force: true });
}
