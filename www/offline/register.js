// Caching the whole site waits until the opening race has what it needs.
const DELAY_MS = 1500;

async function register() {
  try {
    await navigator.serviceWorker?.register("./service-worker.js");
  } catch (error) {
    // Private windows and sandboxed frames refuse service workers. The page still works online.
    console.info("proxlab will not be available offline:", error);
  }
}

addEventListener("load", () => setTimeout(register, DELAY_MS));
