import type { ComponentType } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { handicap } from "../engine/host.ts";
import { fragment, leftAt, type PageProps } from "../race/fragment.ts";
import { IconButton } from "../ui/icon.tsx";
import { Notices } from "../ui/notices.tsx";
import { Boundary } from "../ui/panel.tsx";
import { theme, toggleTheme } from "../ui/theme.ts";
import "./app.css";

export interface Page {
  /** The page is at `#key`. */
  key: string;
  /** With a title, it is linked in the header. */
  title?: string;
  /** Renders its own `<main>`, with an `<h1>`. */
  View: ComponentType<PageProps>;
}

const HOME_TITLE = document.title;

/** Shows the first of `pages` whose key is in the address, or else the very first. */
export function App({ pages }: { pages: [Page, ...Page[]] }) {
  const params = fragment.value;
  const page = pages.find(({ key }) => key && params.has(key)) ?? pages[0];
  const value = params.get(page.key) ?? "";
  const place = `${page.key}=${value}`;
  useLayoutEffect(() => {
    scrollTo(0, 0);
  }, [place]);
  useLayoutEffect(() => {
    document.title = page.key && page.title ? `${page.title} · proxlab` : HOME_TITLE;
  }, [page]);

  return (
    <>
      <Header links={pages.filter(({ title }) => title)} current={page} />
      {handicap.value && (
        <p class="note bad" role="alert">
          {handicap.value}
        </p>
      )}
      <Boundary key={place}>
        <page.View value={value} params={params} />
      </Boundary>
      <Notices />
    </>
  );
}

function Header({ links, current }: { links: Page[]; current: Page }) {
  return (
    <header class="site-header">
      <span class="wordmark">
        <svg viewBox="0 0 24 24" aria-hidden="true">
          <path d="M3 21C6 6 10 4 21 3" stroke="var(--solver-0)" />
          <path d="M3 21C9 14 14 13 21 12" stroke="var(--solver-1)" />
        </svg>
        proxlab
      </span>
      <p class="tagline">Inertia against linesearch: forward–backward methods, racing in your browser</p>
      <nav aria-label="Site">
        {links.map(({ key, title }) => (
          <a
            key={key}
            href={leftAt.value[key] ?? `#${key}`}
            aria-current={key === current.key ? "page" : undefined}
          >
            {title}
          </a>
        ))}
      </nav>
      <IconButton
        icon="theme"
        label={theme.value === "dark" ? "Use the light theme" : "Use the dark theme"}
        onClick={toggleTheme}
      />
    </header>
  );
}
