import { signal } from "@preact/signals";

/** What a page is told of its address. */
export interface PageProps {
  /** NAME, in `#key=NAME`. Empty for a bare `#key`. */
  value: string;
  /** The whole fragment, for flags such as `#lesson=inertia&present`. */
  params: URLSearchParams;
}

function parse(): URLSearchParams {
  return new URLSearchParams(location.hash.slice(1));
}

/** The address's fragment as of the last navigation. A page's own updates to it are not navigations. */
export const fragment = signal(parse());

// A new fragment, Back and Forward all fire this, also between entries with the same address.
addEventListener("popstate", () => {
  fragment.value = parse();
});

/** By a page's key, the way back to it as it was left. */
export const leftAt = signal<Record<string, string | undefined>>({});
