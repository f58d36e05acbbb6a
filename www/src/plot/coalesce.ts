// Keeps repeated requests, as from a moving pointer, from piling up.

/**
 * Runs a task when asked, one at a time. Requests that arrive meanwhile become one more run, so work
 * neither queues up nor is thrown away.
 */
export function coalesced(task: () => Promise<void>): () => void {
  let requests = 0;
  async function drain(): Promise<void> {
    while (requests > 0) {
      const served = requests;
      await task().catch(reportError);
      requests -= served;
    }
  }
  return () => {
    if (requests++ === 0) void drain();
  };
}
