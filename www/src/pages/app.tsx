import { useLayoutEffect } from "preact/hooks";
import { IconButton } from "../ui/icon.tsx";
import { Notices } from "../ui/notices.tsx";
import { Boundary } from "../ui/panel.tsx";
import { theme, toggleTheme } from "../ui/theme.ts";
import { Playground } from "./playground/playground.tsx";
import { fragment, playgroundAddress, routeOf } from "../race/fragment.ts";
import { ROUTES, type Route } from "./slots.ts";

const HOME_TITLE = document.title;

export function App() {
  const params = fragment.value;
  const route = routeOf(params);
  const value = (route && params.get(route.key)) ?? "";
  const page = `${route?.key}=${value}`;
  useLayoutEffect(() => {
    scrollTo(0, 0);
  }, [page]);
  useLayoutEffect(() => {
    document.title = route?.title ? `${route.title} · proxlab` : HOME_TITLE;
  }, [route]);

  return (
    <>
      <Header current={route} />
      <Boundary key={page}>{route ? <route.View value={value} params={params} /> : <Playground />}</Boundary>
      <Notices />
    </>
  );
}

function Header({ current }: { current: Route | undefined }) {
  const links = [{ key: "", title: "Playground" }, ...ROUTES.filter(({ title }) => title)];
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
            href={key ? `#${key}` : (playgroundAddress.value ?? "#")}
            aria-current={key === (current?.key ?? "") ? "page" : undefined}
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
