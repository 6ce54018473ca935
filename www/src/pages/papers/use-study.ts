import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { normalize } from "../../engine/core.ts";
import { useRace } from "../../race/hooks.ts";
import type { Race } from "../../race/race.ts";
import { complain } from "../../ui/notices.tsx";
import { experimentOf, type Study, stopOf } from "./presets.ts";

/** The reader's choice of picture goes with them from one experiment to the next, and outlasts a reload. */
const PICTURE_KEY = "proxlab.papers.picture";

/** The fastest at which pictures are still measured often enough for smooth curves. */
const PICTURE_SPEED = 500;

function startingExperiment(study: Study, equalCost: boolean): unknown {
  try {
    return normalize(experimentOf(study, equalCost, JSON.parse(sessionStorage.getItem(PICTURE_KEY) ?? "{}")));
  } catch {
    return experimentOf(study, equalCost);
  }
}

function rememberPicture(picture: object): void {
  try {
    sessionStorage.setItem(PICTURE_KEY, JSON.stringify(picture));
  } catch {
    // Without storage, each experiment starts on the preset's picture.
  }
}

/** The study's race. A change of budget keeps its picture or its draw. */
export function useStudy(study: Study, equalCost: boolean): Race {
  const race = useRace(
    useMemo(() => startingExperiment(study, equalCost), [study]),
    { speed: study.problem.kind === "deblur" ? PICTURE_SPEED : Infinity },
  );
  const shown = useRef({ race, equalCost });

  useLayoutEffect(() => {
    if (shown.current.race === race && shown.current.equalCost !== equalCost) {
      complain(race.load({ ...race.experiment.peek(), stop: stopOf(study, equalCost) }));
    }
    shown.current = { race, equalCost };
  }, [race, equalCost]);

  useLayoutEffect(
    () =>
      race.experiment.subscribe(({ problem }) => {
        if (problem.kind === "deblur") rememberPicture({ truth: problem.truth, crop: problem.crop });
      }),
    [race],
  );
  return race;
}
