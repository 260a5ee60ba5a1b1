// What the import asks of a worker.
import type { ImportOptions } from '../../schemas/import.js';
import { readForm } from './formats/multipart.js';
import type { Files } from './formats/open.js';
import { importNetwork } from './import-network.js';
import { readPlainTable, type PlainRow } from './plain-table.js';
import { beginImport } from './reading/limits.js';

/** The files as they are, or a multipart form that holds them, with its Content-Type. */
export type Upload = Files | { form: Uint8Array; formType: string };
type Request = { upload: Upload; options: ImportOptions };

export const IMPORT_TASKS = {
  /** Answers with JSON text, which the main thread need neither clone deeply nor serialise. */
  async readUpload({ upload, options }: Request): Promise<string> {
    const files = 'form' in upload ? await readForm(upload.form, upload.formType) : upload;
    return JSON.stringify(importNetwork(files, options));
  },

  readPlainTable({ bytes }: { bytes: Uint8Array }): PlainRow[] {
    beginImport();
    return readPlainTable({ bytes });
  },
};
