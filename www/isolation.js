// Settings for coi-serviceworker, which adds the isolation headers on a host that cannot. The build puts this
// file in front of its script, so it runs in the page and in the service worker, where it does nothing.

if (typeof window !== "undefined") {
  const RELOADED = "rootscape.reloaded";

  /** Whether this tab has reloaded for the headers without getting them. It then stays on one worker. */
  const hasTried = () => {
    try {
      const tried = !crossOriginIsolated && sessionStorage.getItem(RELOADED) !== null;
      if (crossOriginIsolated) sessionStorage.removeItem(RELOADED);
      else sessionStorage.setItem(RELOADED, "");
      return tried;
    } catch {
      // With nowhere to keep a note, reloading might never end.
      return true;
    }
  };
  const mayReload = !hasTried();

  window.coi = {
    quiet: true,
    // Its default for Safari is `credentialless`, which Safari does not know, and then refuses the workers.
    coepCredentialless: () => false,
    // It asks as soon as the service worker is found, but only an active one can add the headers.
    doReload: () => mayReload && navigator.serviceWorker.ready.then(() => location.reload()),
  };
}
