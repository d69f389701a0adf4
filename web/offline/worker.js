// The service worker, which keeps one release whole for use offline. scripts/lib/package.js puts RELEASE before it.
//
// The network comes first for the files whose names never change, so a new release shows at the next visit. That
// release's worker then stores all of it or nothing, and only then takes the place of this one.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const folder = worker.registration.scope;
/** One site may hold several copies of Interleave. */
const OUR_CACHES = `interleave ${folder} `;
const CACHE = OUR_CACHES + RELEASE.id;
/** How long a network that neither answers nor fails may hold up the page. */
const PATIENCE_MS = 2000;
const HASHED_NAME = /^[\w-]+-[0-9a-f]{8,}\.(wasm|wasm\.xz|svg)$/;

/** @param {string} name */
async function download(name) {
  const response = await fetch(name, { cache: HASHED_NAME.test(name) ? "default" : "no-cache" });
  if (!response.ok) throw new Error(`${name} did not arrive`);
  // A copy, since a page cannot be opened from an answer that was redirected.
  const copy = new Response(await response.blob(), { headers: response.headers });
  // The site may be in the middle of an upload.
  if (name === "interleave.js" && !(await copy.clone().text()).includes(RELEASE.id)) throw new Error(`${name} is of another release`);
  return copy;
}

async function install() {
  const responses = await Promise.all(RELEASE.files.map(download));
  const cache = await caches.open(CACHE);
  await Promise.all(RELEASE.files.map((name, index) => cache.put(name, responses[index])));
  await worker.skipWaiting();
}

async function takeOver() {
  await worker.clients.claim();
  const older = (await caches.keys()).filter((name) => name.startsWith(OUR_CACHES) && name !== CACHE);
  // Another tab may still run the release before, and ask for its lazy part.
  const hasOtherTabs = (await worker.clients.matchAll()).length > 1;
  await Promise.all((hasOtherTabs ? older.slice(0, -1) : older).map((name) => caches.delete(name)));
}

/** @param {Request} request */
async function storedFirst(request) {
  return (await caches.match(request.url)) ?? fetch(request);
}

/**
 * @param {Request} request
 * @param {string} name
 */
async function networkFirst(request, name) {
  const fresh = fetch(request, { cache: "no-cache" });
  /** @type {Promise<undefined>} */
  const patience = new Promise((lost) => setTimeout(lost, PATIENCE_MS));
  const answer = await Promise.race([fresh.catch(() => undefined), patience]);
  if (answer && answer.status < 500) return answer;
  return (await caches.match(name, { cacheName: CACHE })) ?? fresh;
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(takeOver()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(folder)) return;
  const name = request.url.slice(folder.length).replace(/[?#].*/, "") || "index.html";
  // Whatever else is in the folder is the course's.
  if (HASHED_NAME.test(name)) event.respondWith(storedFirst(request));
  else if (RELEASE.files.includes(name)) event.respondWith(networkFirst(request, name));
});
