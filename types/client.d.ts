declare module 'virtual:spawnwright' {
  /** The game's checked prototypes and blueprints, as a plugin. Under the dev server it also applies each saved edit. */
  const content: import('spawnwright').Plugin;
  export default content;
}
