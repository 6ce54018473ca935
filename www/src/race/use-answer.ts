import { useEffect, useRef, useState } from "preact/hooks";
import { resolvePicture } from "../engine/pictures.ts";
import type { PictureSource } from "../engine/worker/scenes.ts";
import type { Race } from "./race.ts";

/**
 * The latest answer to `ask`, which is called again when `question` changes. Of many quick changes only the last
 * waits its turn. A failure gives `undefined`: the race, which needs the same picture, reports the cause.
 */
export function useAnswer<Answer>(question: unknown, ask: () => Promise<Answer>): Answer | undefined {
  const [answer, setAnswer] = useState<Answer>();
  const turn = useRef<Promise<unknown>>(Promise.resolve());
  useEffect(() => {
    let wanted = true;
    turn.current = turn.current.then(async () => wanted && setAnswer(await ask().catch(() => undefined)));
    return () => {
      wanted = false;
    };
  }, [question]);
  return answer;
}

/** The whole of the picture that the race shows a part of. */
export function useWholePhoto(race: Race): PictureSource | undefined {
  const { problem } = race.experiment.value;
  const reference = problem.kind === "deblur" ? (problem.observed ?? problem.truth) : undefined;
  // The scene changes when a missing picture arrives, or another under the same name.
  const question = `${reference} ${race.scene.value?.spec.files.map(({ source }) => source.id)}`;
  return useAnswer(question, async () => (reference ? resolvePicture(reference) : undefined));
}
