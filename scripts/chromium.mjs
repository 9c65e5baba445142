import { existsSync } from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { debianChromium } from './debian-chromium.mjs';

const SOFTWARE_WEBGL = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'];
const NO_BACKGROUND_REQUESTS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];

/** @returns {string[]} */
function usualPaths() {
  const { env, platform } = process;
  if (platform === 'darwin') {
    return ['Google Chrome', 'Chromium'].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`);
  }
  if (platform === 'win32') {
    const programs = ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'];
    const roots = [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA].filter((root) => root !== undefined);
    return programs.flatMap((program) => roots.map((root) => path.join(root, program)));
  }
  const folders = (env.PATH ?? '').split(path.delimiter);
  const names = ['chromium', 'google-chrome', 'google-chrome-stable'];
  return names.flatMap((name) => folders.map((folder) => path.join(folder, name)));
}

/**
 * Returns the browser in `CHROMIUM_PATH`, or an installed one, or else Debian's, which it downloads and unpacks.
 * @returns {{ executablePath: string, env?: Record<string, string | undefined> }}
 */
export function findChromium() {
  const candidates = [...usualPaths(), chromium.executablePath()];
  const executablePath = process.env.CHROMIUM_PATH || candidates.find((file) => existsSync(file));
  return executablePath ? { executablePath } : debianChromium();
}

/**
 * Starts a headless browser with software WebGL (SwiftShader).
 * @param {string[]} flags
 * @returns {Promise<import('playwright-core').Browser>}
 */
export function launchChromium(flags = []) {
  return chromium.launch({ ...findChromium(), args: [...SOFTWARE_WEBGL, ...NO_BACKGROUND_REQUESTS, ...flags] });
}
