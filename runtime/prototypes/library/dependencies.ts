import { messageOf, SpawnwrightError } from '../../core/error.ts';
import type { FileProblem, ImportContext, Position } from '../format.ts';
import { decodeText } from '../read/decode.ts';
import type { AssetPaths } from './asset-paths.ts';

/** The files that an importer may read. */
export interface ProjectFiles {
  readonly paths: AssetPaths;
  /** True when `paths` holds only the files that were passed to the loader. */
  readonly isPartial: boolean;
  read(path: string): Uint8Array;
}

/** Reads other files for the importer of one file, and records what the result depends on. */
export class Dependencies {
  /** The files that were read, with the text of those read as text, for quoting in diagnostics. */
  readonly files = new Map<string, string | undefined>();
  /** True when adding or removing any file may change the result, if only a suggestion in a message. */
  usesFileList = false;

  /** Returns the methods of the `ImportContext` for the file at `from`. */
  readersFor(
    from: string,
    project: ProjectFiles,
    report: (problem: FileProblem) => void,
  ): Pick<ImportContext, 'readBytes' | 'readText' | 'hasFile'> {
    const readBytes = (written: string, at: Position = {}) => {
      this.usesFileList = true;
      const path = project.paths.find(written, at.file ?? from);
      if (typeof path !== 'string') {
        const advice = project.isPartial && path.code === 'missing-file' ? ' Pass it to loadPrototypes too.' : '';
        return void report({ ...at, code: path.code, message: path.message + advice });
      }
      if (!this.files.has(path)) this.files.set(path, undefined);
      try {
        return { path, bytes: project.read(path) };
      } catch (error) {
        return void report({ ...at, code: 'unreadable', message: `Cannot read "${path}": ${messageOf(error)}` });
      }
    };
    return {
      readBytes,
      readText: (written, at) => {
        const found = readBytes(written, at);
        if (!found) return undefined;
        const { path } = found;
        try {
          const text = decodeText(found.bytes, (problem) => report({ ...problem, file: path }));
          this.files.set(path, text);
          return { path, text };
        } catch (error) {
          if (!(error instanceof SpawnwrightError)) throw error;
          return void report({ code: error.code, message: error.message, file: path });
        }
      },
      hasFile: (written) => {
        this.usesFileList = true;
        const path = project.paths.normalise(written, from);
        return typeof path === 'string' && project.paths.existing(path) !== undefined;
      },
    };
  }
}
