// A new release is stored in the background, and waits until the tabs of the old one are closed, or until it is asked.

/** `announce` is called once there is one, with the function that changes to it. */
export async function watchForRelease(announce: (change: () => void) => void) {
  const container: ServiceWorkerContainer | undefined = navigator.serviceWorker;
  if (!container) return;
  let controller = container.controller;
  let asked = false;
  // The first worker of a first visit is no new release.
  container.addEventListener("controllerchange", () => {
    if (asked) location.reload();
    else if (controller) announce(() => location.reload());
    controller = container.controller;
  });
  const registration = await container.ready;
  const change = () => {
    asked = true;
    if (registration.waiting) registration.waiting.postMessage({ type: "SKIP_WAITING" });
    else location.reload();
  };
  const check = () => registration.waiting && container.controller && announce(change);
  const follow = () => registration.installing?.addEventListener("statechange", check);
  registration.addEventListener("updatefound", follow);
  follow();
  check();
  // A tab may stay open for weeks, and the browser looks only when a page is loaded.
  document.addEventListener("visibilitychange", () => document.hidden || registration.update().catch(() => {}));
}
