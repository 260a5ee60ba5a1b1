/** Waits for all, so that nothing is still under way when the first failure is thrown. */
export async function settled<Value>(work: Iterable<Promise<Value>>): Promise<Value[]> {
  return (await Promise.allSettled(work)).map((result) => {
    if (result.status === 'rejected') throw result.reason;
    return result.value;
  });
}
