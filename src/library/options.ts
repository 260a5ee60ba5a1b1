// The types of the library's own arguments. They ship, so they use nothing of Node's or of the engine's.
import type { Progress } from '../../schemas/progress.js';

export interface CallOptions {
  /** Gives the work up. The call then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Ends a search early. The call then resolves to the best answer so far, which says that it was cut short. */
  stop?: AbortSignal;
  /** Is told how far a plan, an evaluation, a comparison or a review has come. */
  onProgress?: (progress: Progress) => void;
}

/** A file's content: its bytes, or text. */
export type FileContent = Uint8Array | ArrayBuffer | string;

/** A file with its name, which `sheetLabel` and messages use. */
export interface NamedFile {
  name: string;
  content: FileContent;
}

/** The parts of an import. */
export interface NetworkFiles {
  /** The ties. Of several files, one may hold the people instead. */
  edges: FileContent | NamedFile | (FileContent | NamedFile)[];
  /** A table with a row for each person. */
  nodes?: FileContent | NamedFile;
  /** A table of what was typed, and who or which label value was meant. */
  aliases?: FileContent | NamedFile;
}
