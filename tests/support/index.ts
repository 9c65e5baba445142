export { openPage } from './browser.ts';
export { type Files, folder, listFiles, readFiles, readText, repository, writeFiles } from './folder.ts';
export type { Rgb } from './picture.ts';
export { bin, cli, mustRun, type Outcome, run, STACK_TRACE, start } from './process.ts';
export { serve, serveCli } from './server.ts';
