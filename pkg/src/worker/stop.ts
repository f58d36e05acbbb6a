// How a worker that is deep in a computation, and reads no messages, learns that it should stop.

/** Reading an object URL takes about a millisecond, so at this period it costs a few percent of the time. */
const URL_POLL_PERIOD_MS = 40;

/** With shared memory, the caller raises a flag. */
export function watchFlag(flag: Int32Array): () => boolean {
  return () => Atomics.load(flag, 0) !== 0;
}

/**
 * Without shared memory, the caller revokes an object URL, which the worker tries to read now and then. Ending
 * the worker would not be enough: Chromium lets a busy worker run on for two seconds.
 */
export function watchUrl(url: string): () => boolean {
  let next = performance.now() + URL_POLL_PERIOD_MS;
  let revoked = false;
  return () => {
    if (revoked || performance.now() < next) return revoked;
    revoked = !isReadable(url) && canReadObjectUrls();
    next = performance.now() + URL_POLL_PERIOD_MS;
    return revoked;
  };
}

function isReadable(url: string): boolean {
  if (blocked) return false;
  try {
    const request = new XMLHttpRequest();
    request.open("GET", url, false);
    request.send();
    return request.status === 200;
  } catch {
    return false;
  }
}

/** Set once the page's content security policy turns out to forbid reading any object URL. */
let blocked = false;

function canReadObjectUrls(): boolean {
  const url = URL.createObjectURL(new Blob());
  blocked = !isReadable(url);
  URL.revokeObjectURL(url);
  return !blocked;
}
