import { messageOf, SpawnwrightError } from '../../core/error.ts';
import type { Plain } from '../../core/plain.ts';
import type { Diagnostic } from '../check/diagnostic.ts';
import type { FileProblem } from '../format.ts';
import { decodeTable, readTable } from '../read/table/table.ts';

/** A CSV or TSV file that a loop reads. */
export interface TableFile {
  /** Undefined when it cannot be read. */
  readonly rows: readonly Plain[] | undefined;
  readonly problems: readonly Diagnostic[];
  readonly lines: readonly string[];
}

/** The tables that have been read. Each is parsed once, however many loops use it. */
export class Tables {
  readonly #read: (path: string) => Uint8Array;
  readonly #byPath = new Map<string, TableFile>();

  constructor(read: (path: string) => Uint8Array) {
    this.#read = read;
  }

  /** Returns a table if it has been read. */
  find(path: string): TableFile | undefined {
    return this.#byPath.get(path);
  }

  get(path: string): TableFile {
    if (!this.#byPath.has(path)) this.#byPath.set(path, this.#load(path));
    return this.#byPath.get(path)!;
  }

  invalidate(path: string): void {
    this.#byPath.delete(path);
  }

  #load(file: string): TableFile {
    const problems: Diagnostic[] = [];
    const report = ({ severity = 'error', document: _, ...problem }: FileProblem): void =>
      void problems.push({ ...problem, severity, file });
    try {
      const text = decodeTable(this.#read(file), report);
      return { rows: readTable(file, text, report), problems, lines: text.split('\n') };
    } catch (error) {
      report({ code: error instanceof SpawnwrightError ? error.code : 'unreadable', message: messageOf(error) });
      return { rows: undefined, problems, lines: [] };
    }
  }
}
