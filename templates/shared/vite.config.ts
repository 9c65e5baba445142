import { spawnwright } from 'spawnwright/vite';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [spawnwright()],
  // Relative URLs, so that the built game runs from any folder of any site.
  base: './',
  server: { host: '127.0.0.1' },
});
