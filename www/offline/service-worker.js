// Keeps the hosted page working offline. plugin.ts puts `RELEASE = { id, page, files }` before this code.

// Several copies of the page may share a host, and with it the cache storage.
const CACHE_PREFIX = `proxlab ${self.registration.scope} `;
const CACHE = CACHE_PREFIX + RELEASE.id;
// Each release's cache holds under this name the number of its latest turn in charge.
const TURN = "turn";
// How long a bad connection may hold up the page before the stored copy is shown.
const PATIENCE_MS = 3000;

self.addEventListener("install", (event) => event.waitUntil(storeRelease()));
self.addEventListener("activate", (event) => event.waitUntil(takeOver()));
self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(self.registration.scope)) return;
  const path = new URL(request.url).pathname.slice(new URL(self.registration.scope).pathname.length);
  if (path === "" || path === "index.html") event.respondWith(newestPage(request));
  else if (path.startsWith("assets/")) event.respondWith(asset(request));
  else if (RELEASE.files.includes(path)) event.respondWith(newestFile(request));
});

/** All or nothing: if a file is missing, the release before stays in charge. */
async function storeRelease() {
  // After a rollback the cache is there already, and an open tab may be using it.
  const isNew = !(await caches.has(CACHE));
  const cache = await caches.open(CACHE);
  try {
    await cache.addAll(RELEASE.files);
  } catch (error) {
    if (isNew) await caches.delete(CACHE);
    throw error;
  }
  await self.skipWaiting();
}

/** Spares the release that was in charge until now: a tab that is still open may yet ask for its files. */
async function takeOver() {
  const names = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE);
  const others = await Promise.all(names.map(async (name) => ({ name, turn: await turnOf(name) })));
  // A rollback brings an old cache back, so the order in which they were made does not tell.
  const previous = others.sort((a, b) => a.turn - b.turn).pop();
  await (await caches.open(CACHE)).put(TURN, new Response(String((previous?.turn ?? 0) + 1)));
  await Promise.all(others.map(({ name }) => caches.delete(name)));
  await self.clients.claim();
}

async function turnOf(cacheName) {
  return (await caches.match(TURN, { cacheName }))?.json() ?? 0;
}

/** The host's page if it answers, so that a new release shows on the very next visit. */
async function newestPage(request) {
  const online = fetch(request, { cache: "no-cache" }).catch(() => undefined);
  const tooLate = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
  const response = await Promise.race([online, tooLate]);
  if (response && response.status < 500) return response;
  // This copy is part of the worker, so it always names the files that were stored with it.
  return new Response(RELEASE.page, { headers: { "Content-Type": "text/html; charset=utf-8" } });
}

/** An asset's name holds a hash of its content, so a stored copy is never stale. */
async function asset(request) {
  return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}

/** Any other file keeps its name from one release to the next. */
function newestFile(request) {
  return fetch(request).catch(() => caches.match(request, { cacheName: CACHE, ignoreVary: true }));
}
