import type { ImportOptions } from '../schemas/import.js';
import { settle, type Settled } from '../src/common/messages/errors.js';
import { importNetwork } from '../src/import/import-network.js';
import { readForm } from '../src/import/multipart.js';
import type { Upload } from '../src/service/http/upload.js';

/** Answers with JSON text, which the main thread need neither clone deeply nor serialise. */
export default function importFiles(task: {
  input: Upload & { nodes?: Uint8Array; options: ImportOptions };
}): Promise<Settled<string>> {
  const { body, formType, nodes, options } = task.input;
  return settle(async () => {
    const files = formType ? await readForm(body, formType) : { edges: body, nodes };
    return JSON.stringify(importNetwork(files, options));
  });
}
