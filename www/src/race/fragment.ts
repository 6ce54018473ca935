import { signal } from "@preact/signals";
import { ROUTES, type Route } from "../pages/slots.ts";

function parse(): URLSearchParams {
  return new URLSearchParams(location.hash.slice(1));
}

/** The address's fragment as of the last navigation. The playground's own updates to it are not navigations. */
export const fragment = signal(parse());

// A new fragment, Back and Forward all fire this, also between entries with the same address.
addEventListener("popstate", () => {
  fragment.value = parse();
});

/** The route that a fragment leads to, or nothing for the playground. */
export function routeOf(params: URLSearchParams): Route | undefined {
  return ROUTES.find(({ key }) => params.has(key));
}

/** From another route, the way back to the playground as it was left. */
export const playgroundAddress = signal<string | undefined>(undefined);
