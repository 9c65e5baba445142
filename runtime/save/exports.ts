export { Unsaved } from '../scene/dynamic.ts';
export { fileStore } from './file-store.ts';
export type { SaveData, SavedEntity } from './format.ts';
export { type LevelOptions, Levels } from './levels.ts';
export {
  GameLoaded,
  GameSaved,
  type LoadedSave,
  SaveFailed,
  type SaveOptions,
  type SaveSlot,
  Saves,
  savedGames,
} from './saves.ts';
export { memoryStore, type SaveStore } from './stores.ts';
