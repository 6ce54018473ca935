import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../../engine/errors.ts";
import { playgroundHref } from "../../race/link.ts";
import { clockExperiment } from "../../race/photo-modes.ts";

/** `#photo` leads to the playground, restoring the clock. */
export function PhotoRoute() {
  const [failure, setFailure] = useState<string>();
  useEffect(() => {
    let here = true;
    clockExperiment().then(
      (experiment) => here && location.replace(playgroundHref(experiment) ?? "#"),
      (error) => setFailure(messageOf(error)),
    );
    return () => {
      here = false;
    };
  }, []);
  return (
    <main class="page-section">
      <h1 class="visually-hidden">Deblur a photo</h1>
      <p role={failure ? "alert" : undefined}>{failure ?? "Loading…"}</p>
    </main>
  );
}
