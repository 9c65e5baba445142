// If a page's modules never run, `play` cannot report why. These are classic scripts, so they still run.
import path from 'node:path';
import type { Plugin, ResolvedConfig } from 'vite';

const SHOW = `const show = (text) => {
  const box = document.body.appendChild(document.createElement('pre'));
  box.setAttribute('role', 'alert');
  box.style.cssText = 'position:fixed;top:0;left:0;right:0;z-index:2147483647;margin:8px;padding:10px 14px;' +
    'border-left:4px solid #ff6b5e;background:#101218;color:#f4f4f5;font:13px/1.45 monospace;white-space:pre-wrap';
  box.textContent = 'The game could not start.\\n\\n' + text;
};`;

/** Modules have run by `DOMContentLoaded`, and from then on `play` reports what the game throws. */
const ON_EARLY_ERROR = `{
${SHOW}
const report = ({ message, filename }) => show(message + '\\n' + filename.split('?')[0]);
addEventListener('error', report, { once: true });
addEventListener('DOMContentLoaded', () => removeEventListener('error', report));
}`;

/** Waits for the load error, because desktop and mobile wrappers can load modules from `file:` URLs. */
const ON_REFUSED_MODULE = `if (location.protocol === 'file:') {
${SHOW}
addEventListener('error', ({ target }) => {
  if (target.type !== 'module') return;
  show('A browser does not run it from a file. Put its folder on a web server, or use "npm run preview".');
}, true);
}`;

/** Explains a page that stays blank: under the dev server, an error before `play`; in a build, being opened as a file. */
export function startupErrorsPlugin(): Plugin {
  let config: ResolvedConfig;
  /** Undefined if the page's URLs are absolute, since a page opened as a file could not load this script either. */
  const builtScript = (): string | undefined =>
    config.base === './' && !config.build.ssr && !config.build.lib
      ? path.posix.join(config.build.assetsDir, 'from-file.js')
      : undefined;
  return {
    name: 'spawnwright:false-starts',
    configResolved(resolved) {
      config = resolved;
    },
    transformIndexHtml(_html, page) {
      if (page.server) return [{ tag: 'script', children: ON_EARLY_ERROR, injectTo: 'head' }];
      const script = builtScript();
      if (!script) return undefined;
      // A separate file, since a content security policy may forbid inline scripts.
      const src = `./${path.posix.relative(path.posix.dirname(page.path), `/${script}`)}`;
      return [{ tag: 'script', attrs: { defer: true, src }, injectTo: 'head-prepend' }];
    },
    generateBundle() {
      const fileName = builtScript();
      if (fileName) this.emitFile({ type: 'asset', fileName, source: ON_REFUSED_MODULE });
    },
  };
}
