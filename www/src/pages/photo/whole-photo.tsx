import { useEffect, useState } from "preact/hooks";
import type { Experiment } from "../../engine/core.ts";
import { messageOf } from "../../engine/errors.ts";
import { extensionOf } from "../../engine/file-types.ts";
import { SAMPLE_PREFIX } from "../../engine/pictures.ts";
import { restoreWhole } from "../../engine/restore-whole.ts";
import type { PictureSource } from "../../engine/worker/scenes.ts";
import type { Race } from "../../race/race.ts";
import { useWholePhoto } from "../../race/use-answer.ts";
import { download } from "../../ui/download.ts";
import { formatCount } from "../../ui/format.ts";
import { Icon } from "../../ui/icon.tsx";

/** An estimate of the time left means little before this many seconds. */
const SETTLING_SECONDS = 3;

interface Order {
  photo: PictureSource;
  experiment: Experiment;
}

type Outcome = { done: number; secondsLeft?: number } | { file: Blob } | { failure: string };

/** Carries out the order, until it is withdrawn. */
function useOutcome(order: Order | undefined): Outcome | undefined {
  const [latest, setLatest] = useState<{ order: Order; outcome: Outcome }>();
  useEffect(() => {
    if (!order) return;
    const cancel = new AbortController();
    const began = performance.now();
    const report = (outcome: Outcome) => cancel.signal.aborted || setLatest({ order, outcome });
    const onProgress = (done: number) => {
      const seconds = (performance.now() - began) / 1000;
      report({
        done,
        secondsLeft: seconds > SETTLING_SECONDS && done > 0 ? seconds / done - seconds : undefined,
      });
    };
    restoreWhole(order.photo, order.experiment, { signal: cancel.signal, onProgress }).then(
      (file) => report({ file }),
      (error) => report({ failure: messageOf(error) }),
    );
    return () => cancel.abort();
  }, [order]);
  return order && (latest?.order === order ? latest.outcome : { done: 0 });
}

/** What the full-size result depends on: the selected solver, and not the crop. */
function settingsOf(race: Race): Experiment {
  const { version, problem, precision, stop, solvers } = race.experiment.value;
  const whole = { ...problem, crop: undefined, truth: undefined, observed: "photo" };
  const chosen = solvers.filter((_, index) => index === race.selected.value);
  return { version, problem: whole, precision, stop, solvers: chosen };
}

function restoredName({ name }: PictureSource, file: Blob): string {
  const stem = name.replace(SAMPLE_PREFIX, "").replace(/\.\w+$/, "");
  return `${stem}-restored.${extensionOf(file)}`;
}

function describe({ solvers, stop }: Experiment): string {
  return `${solvers[0]?.label}, up to ${formatCount(stop.iterations)} iterations`;
}

function timeLeft(seconds: number): string {
  return seconds < 90 ? `${Math.ceil(seconds)} s left` : `${Math.round(seconds / 60)} min left`;
}

/** Restores the photo at full size with the selected solver, and hands over the file. */
export function WholePhoto({ race }: { race: Race }) {
  const photo = useWholePhoto(race);
  const [placed, setOrder] = useState<Order>();
  const order = placed?.photo.id === photo?.id ? placed : undefined;
  const outcome = useOutcome(order);
  useEffect(() => setOrder(undefined), [photo?.id]);
  const experiment = settingsOf(race);
  const outdated = JSON.stringify(order?.experiment) !== JSON.stringify(experiment);
  const working = outcome && "done" in outcome ? outcome : undefined;
  const file = outcome && "file" in outcome ? outcome.file : undefined;
  const save = order && file && (() => download(restoredName(order.photo, file), file));
  const start = () => setOrder(photo && { photo, experiment });

  // One button goes through the three steps, so that the keyboard's focus stays on it.
  const [label, act] = working
    ? ["Cancel", () => setOrder(undefined)]
    : save && !outdated
      ? ["Save the restored photo", save]
      : ["Restore at full size", start];
  return (
    <div class="whole-photo">
      <div class="row">
        <button type="button" class={working ? "button" : "button primary"} disabled={!photo} onClick={act}>
          {act === save && <Icon name="download" />} {label}
        </button>
        {working && <progress aria-label="Restoring the whole photo" value={working.done} />}
      </div>
      {working && order ? (
        <p class="note">
          {Math.floor(100 * working.done)}% · {describe(order.experiment)}
          {working.secondsLeft !== undefined && ` · ${timeLeft(working.secondsLeft)}`}
        </p>
      ) : (
        <p class="note">
          {describe(experiment)}, free borders. Size, depth, pages and transparency are kept; EXIF data is
          not.{" "}
          {save && outdated && (
            <button type="button" class="link" onClick={save}>
              Save the earlier result
            </button>
          )}
        </p>
      )}
      <p class="visually-hidden" role="status">
        {file && "The restored photo is ready to save."}
      </p>
      {outcome && "failure" in outcome && (
        <p class="note bad" role="alert">
          {outcome.failure}
        </p>
      )}
    </div>
  );
}
