// The libraries that only the generators need. The build replaces this module with a bundle of them, so that a game
// can run `spawnwright add` without installing Yeoman. Import them from here, never directly.
export { create as createTar } from 'tar/create';
export { createEnv } from 'yeoman-environment';
export { type BaseOptions, default as Generator } from 'yeoman-generator';
