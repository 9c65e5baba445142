import type { Plugin } from 'vite';

const LOADER = 'spawnwright/loader';
const WRAPPER = '\0spawnwright:loader';

/** In a build, replaces `spawnwright/loader` with a module that also holds what mods can change of the game's content. */
export function loaderPlugin(wrapperOf: (loader: string) => string): Plugin {
  let loader: string;
  return {
    name: 'spawnwright:loader',
    apply: 'build',
    enforce: 'pre',
    resolveId: {
      filter: { id: new RegExp(`^${LOADER}$`) },
      async handler(id, importer) {
        const found = await this.resolve(id, importer);
        if (!found || found.external) return found;
        loader = found.id;
        return WRAPPER;
      },
    },
    load: (id) => (id === WRAPPER ? wrapperOf(loader) : undefined),
  };
}
