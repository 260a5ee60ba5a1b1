/** Says where an error arose. The message is left out, since it may quote a person's id. */
export function loggable(error: unknown): { type: string; code?: string; frames: string[] } {
  if (!(error instanceof Error)) return { type: typeof error, frames: [] };
  const stack = error.stack ?? '';
  const frames = stack.slice(stack.indexOf(error.message) + error.message.length).split('\n');
  return {
    type: error.name,
    code: (error as NodeJS.ErrnoException).code,
    frames: frames.filter((line) => line.startsWith('    at ')).map((line) => line.trim()),
  };
}
