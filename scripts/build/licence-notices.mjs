import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

const PACKAGE_FOLDER = /^[^\0]*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;
const LICENCE_FILE = /^(licen[sc]e|copying|notice)/i;

/**
 * @param {string} folder
 * @returns {string}
 */
function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder)
    .filter((file) => LICENCE_FILE.test(file))
    .map((file) => readFileSync(path.join(folder, file), 'utf8').trim());
  if (texts.length === 0 && author) texts.push(`By ${author.name ?? author}`);
  return [`${name} ${version}${typeof license === 'string' ? ` (${license})` : ''}`, ...texts].join('\n\n');
}

/**
 * The licences of the packages that a bundle's modules came from, as one text.
 * @param {string[]} moduleFiles
 * @returns {string}
 */
export function licenceNotices(moduleFiles) {
  const folders = new Set(moduleFiles.flatMap((file) => PACKAGE_FOLDER.exec(file) ?? []));
  const notices = [...new Set([...folders].map(noticeOf))].sort();
  return `${['The code in lib/ is bundled from these packages.', ...notices].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
