/**
 * Stops tap from tracking every promise of a test and its subtests, which slows small plans by a
 * fifth. An error that nobody awaits then ends the process, which fails the file all the same.
 */
export function untrack(t) {
  t.hookDomain.destroy();
  t.on('subtestAdd', untrack);
}
