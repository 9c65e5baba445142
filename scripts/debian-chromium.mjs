// Provides a browser on a machine that has none. It needs no root, and installs nothing outside this checkout.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { root } from './checkout.mjs';

const PACKAGES = ['chromium-headless-shell', 'fonts-dejavu-core'];
const HOME = path.join(root, '.cache', 'chromium');

/**
 * Returns Debian's headless Chromium. The first call unpacks it, with the libraries that the system lacks.
 * @returns {{ executablePath: string, env: Record<string, string | undefined> }}
 */
export function debianChromium() {
  if (!existsSync(HOME)) unpack();
  const libraries = ['lib', 'usr/lib']
    .map((folder) => path.join(HOME, folder))
    .filter((folder) => existsSync(folder))
    .flatMap((folder) =>
      readdirSync(folder).flatMap((name) => (name.includes('-linux-') ? path.join(folder, name) : [])),
    )
    .flatMap((folder) => [folder, path.join(folder, 'pulseaudio')]);
  return {
    executablePath: path.join(HOME, 'usr/lib/chromium/chromium-headless-shell'),
    env: { ...process.env, LD_LIBRARY_PATH: libraries.join(':'), FONTCONFIG_FILE: path.join(HOME, 'fonts.conf') },
  };
}

function unpack() {
  console.error("No Chrome or Chromium is installed. Unpacking Debian's into .cache/chromium...");
  mkdirSync(path.dirname(HOME), { recursive: true });
  const work = mkdtempSync(`${HOME}-`);
  try {
    const [lists, archives, files] = [path.join(work, 'lists'), path.join(work, 'archives'), path.join(work, 'files')];
    for (const folder of [lists, archives, files]) mkdirSync(folder);
    // apt gets private package lists and a private cache: the system's may be stale, and only root can update them.
    const settings = [`Dir::State::Lists=${lists}`, `Dir::Cache=${work}`, 'Debug::NoLocking=1'];
    const apt = ['-qq', ...settings.flatMap((setting) => ['-o', setting])];
    run('apt-get', [...apt, 'update']);
    const wanted = ['--reinstall', ...PACKAGES, 'chromium-common'];
    run('apt-get', [...apt, 'install', '--download-only', '--no-install-recommends', ...wanted]);
    for (const name of readdirSync(archives))
      if (name.endsWith('.deb')) run('dpkg-deb', ['--extract', path.join(archives, name), files]);
    const fonts = '<dir prefix="relative">usr/share/fonts</dir><cachedir prefix="xdg">fontconfig</cachedir>';
    writeFileSync(path.join(files, 'fonts.conf'), `<fontconfig>${fonts}</fontconfig>\n`);
    // Another process may have unpacked it in the meantime.
    if (!existsSync(HOME)) renameSync(files, HOME);
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}

/**
 * @param {string} command
 * @param {string[]} args
 */
function run(command, args) {
  const { status, stderr } = spawnSync(command, args, { encoding: 'utf8' });
  if (status === 0) return;
  const advice = 'Install Chrome or Chromium, set CHROMIUM_PATH, or run `npx playwright-core install chromium`.';
  throw new Error(`The browser tests need a browser, and downloading Debian's failed. ${advice}\n${stderr ?? ''}`);
}
