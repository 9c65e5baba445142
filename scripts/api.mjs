// `npm run api`: fails when the published types differ from the reports in api/. With `-- --update` it rewrites those.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor';
import { root } from './checkout.mjs';

const MANIFEST = path.join(root, 'package.json');
const SCRATCH = path.join(root, '.cache', 'api');

/** @type {{ name: string, exports: Record<string, string | { types: string, default?: string }> }} */
const { name, exports } = JSON.parse(readFileSync(MANIFEST, 'utf8'));
/** The declarations of the first entry point. The others reach most of them, and need not repeat them. */
const reported = new Set();

mkdirSync(SCRATCH, { recursive: true });
for (const [subpath, target] of Object.entries(exports)) {
  if (typeof target === 'string' || !target.default) continue;
  const file = `${subpath === '.' ? name : path.basename(subpath)}.api.md`;
  const blocks = extract(file, path.join(root, target.types)).split('\n\n');
  const own = blocks.filter((block) => !(block.startsWith('// @public') && reported.has(withoutExportKeywords(block))));
  if (subpath === '.') for (const block of blocks) reported.add(withoutExportKeywords(block));
  compare(file, own.join('\n\n'));
}

/** @param {string} block */
function withoutExportKeywords(block) {
  return block.replace(/^export \{.*\n?|^export /gm, '').trim();
}

/**
 * @param {string} file
 * @param {string} report
 */
function compare(file, report) {
  const [committed, fresh] = [path.join(root, 'api', file), path.join(SCRATCH, file)];
  const undocumented = [...report.matchAll(/^\/\/ @public \(undocumented\)\nexport \w+ (\w+)/gm)];
  for (const [, exported] of undocumented) console.error(`${exported} is exported without a doc comment.`);
  if (undocumented.length > 0) process.exitCode = 1;
  if (process.argv.includes('--update')) return writeFileSync(committed, report);
  if (existsSync(committed) && readFileSync(committed, 'utf8').replaceAll('\r\n', '\n') === report) return;
  writeFileSync(fresh, report);
  spawnSync('git', ['--no-pager', 'diff', '--no-index', committed, fresh], { stdio: 'inherit' });
  console.error(`api/${file} is out of date. If the change can break no game, run \`npm run api -- --update\`.`);
  process.exitCode = 1;
}

/**
 * @param {string} file
 * @param {string} types
 */
function extract(file, types) {
  const silent = { default: { logLevel: ExtractorLogLevel.None, addToApiReportFile: false } };
  const compilerOptions = { target: 'ES2023', module: 'NodeNext', strict: true, skipLibCheck: true, types: ['node'] };
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: MANIFEST,
    configObject: {
      projectFolder: root,
      mainEntryPointFilePath: types,
      compiler: { overrideTsconfig: { compilerOptions, files: [types] } },
      newlineKind: 'lf',
      apiReport: {
        enabled: true,
        reportFileName: file,
        reportFolder: SCRATCH,
        reportTempFolder: SCRATCH,
        // A type that a game reaches without naming it is public too.
        includeForgottenExports: true,
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: ExtractorLogLevel.Error } },
        extractorMessageReporting: silent,
        tsdocMessageReporting: silent,
      },
    },
  });
  const { errorCount } = Extractor.invoke(config, {
    localBuild: true,
    messageCallback(message) {
      message.handled = message.logLevel !== ExtractorLogLevel.Error;
    },
  });
  if (errorCount > 0) process.exitCode = 1;
  return readFileSync(path.join(SCRATCH, file), 'utf8');
}
