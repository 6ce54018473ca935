// #embed=VIEWS and #present=VIEWS: any experiment, through the chosen views and controls alone.
import { useLayoutEffect, useMemo } from "preact/hooks";
import { type Experiment, normalize } from "../../engine/core.ts";
import { messageOf } from "../../engine/errors.ts";
import { resumeTexts } from "../../race/drafts.ts";
import type { PageProps } from "../../race/fragment.ts";
import { useRace } from "../../race/hooks.ts";
import { decodeLink, experimentHref, LINK_KEY } from "../../race/link.ts";
import { OPENING } from "../../race/openings.ts";
import { type Mode, modeOf, useRemote } from "../../ui/remote.ts";
import { Figure } from "../../views/figure.tsx";
import { type Layout, readLayout, usualViews } from "../../views/layout.ts";

function items(list: string | null): string[] {
  return (list ?? "").split(",").filter((item) => item.trim() !== "");
}

export function Framed({ value, params }: PageProps) {
  const mode = modeOf(params);
  const content = useMemo(() => {
    try {
      const link = params.get(LINK_KEY);
      const experiment = normalize(link === null ? OPENING : decodeLink(link));
      const rows = items(value).length > 0 ? items(value) : usualViews(experiment.problem);
      return { experiment, layout: readLayout(rows, items(params.get("controls")), experiment) };
    } catch (error) {
      return messageOf(error);
    }
  }, [params]);

  return (
    <main class="framed" data-mode={mode}>
      <h1 class="visually-hidden">A race of forward–backward methods</h1>
      {typeof content === "string" ? (
        <p class="note bad" role="alert">
          {content}
        </p>
      ) : (
        <FramedRace {...content} mode={mode} />
      )}
    </main>
  );
}

function FramedRace({ experiment, layout, mode }: { experiment: Experiment; layout: Layout; mode: Mode }) {
  const presenting = mode === "present";
  const race = useRace(experiment, { playing: !presenting });
  useLayoutEffect(() => resumeTexts(race, JSON.stringify(experiment.solvers)), [race]);
  const href = experimentHref(race.experiment.value) ?? "#";
  const { clock } = race;
  const remote = {
    forward: () => clock.step(),
    back: () => clock.step(-1),
    leave: () => location.assign(href),
  };
  useRemote(presenting ? remote : undefined);
  return (
    <>
      <Figure race={race} layout={layout} />
      <a href={href} target={presenting ? undefined : "_blank"} rel="noopener">
        Open in the playground
      </a>
    </>
  );
}
