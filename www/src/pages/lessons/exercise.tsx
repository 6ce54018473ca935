import { useLayoutEffect, useState } from "preact/hooks";
import type { Comparison, Experiment } from "../../engine/core.ts";
import { messageOf } from "../../engine/errors.ts";
import { resolveScene } from "../../engine/pictures.ts";
import { lane } from "../../engine/pool.ts";
import { keepText, textAt, withDraft } from "../../race/drafts.ts";
import type { Race } from "../../race/race.ts";
import { formatNumber } from "../../ui/format.ts";
import { Icon } from "../../ui/icon.tsx";
import type { Exercise } from "./format.ts";
import { Line } from "./prose.tsx";
import "./exercise.css";

/** A slider that is being dragged is not checked at every value. */
const REST_MILLISECONDS = 150;

interface Result extends Partial<Comparison> {
  of: Experiment;
  /** Why the two could not be compared. */
  failure?: string;
  /** They differ only on the settings that the lesson gave. */
  elsewhere?: boolean;
}

/** Compares on what the reader sees, and then on what was given: from a start at the solution, all methods agree. */
async function judge(shown: Experiment, given: Experiment, exercise: Exercise): Promise<Result> {
  const compare = async (experiment: Experiment) => {
    const [yours, reference] = [shown.solvers[exercise.solver], experiment.solvers[exercise.reference]];
    if (!yours || !reference) throw new Error("One of the exercise's two solvers has left the race.");
    return lane(0).call(
      "compareSolvers",
      await resolveScene(experiment),
      yours,
      reference,
      exercise.iterations,
    );
  };
  try {
    const seen = await compare(shown);
    if (seen.differsAt !== undefined) return { of: shown, ...seen };
    return { of: shown, ...(await compare(given)), elsewhere: true };
  } catch (error) {
    return { of: shown, failure: messageOf(error) };
  }
}

/** Races the step's `experiment`, with its text in the editor. */
export function putText(race: Race, { solver }: Exercise, experiment: Experiment): void {
  keepText(race, solver, experiment.solvers[solver]?.source ?? "");
  withDraft(race, solver, () => race.change(experiment));
}

interface MarkProps {
  race: Race;
  given: Experiment;
  exercise: Exercise;
  onSolved(): void;
}

/** Whether the reader's method makes the reference's iterates, kept up to date as they type. */
export function Mark({ race, given, exercise, onSolved }: MarkProps) {
  const experiment = race.experiment.value;
  const [latest, setLatest] = useState<Result>();
  useLayoutEffect(() => {
    let wanted = true;
    const timer = setTimeout(async () => {
      const result = await judge(experiment, given, exercise);
      if (!wanted) return;
      setLatest(result);
      if (result.differsAt === undefined && !result.failure) onSolved();
    }, REST_MILLISECONDS);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [experiment]);

  const { differsAt, failure, elsewhere, path, referencePath } = latest ?? {};
  const name = given.solvers[exercise.reference]?.label;
  const right = latest !== undefined && differsAt === undefined && !failure;
  const behind =
    latest?.of !== experiment ||
    textAt(race, exercise.solver) !== experiment.solvers[exercise.solver]?.source;
  const [yours, theirs] = [path, referencePath].map((points) =>
    points?.[differsAt ?? -1]?.map((value) => formatNumber(value, 4)).join(", "),
  );
  return (
    <div class={right ? "option right mark" : "option mark"} role="status" aria-busy={behind}>
      <Icon name={right ? "check" : "question"} />
      <p>
        {!latest && "Checking…"}
        {failure}
        {right && `Yours matches ${name} in the first ${exercise.iterations} iterations.`}
        {differsAt !== undefined && (
          <>
            <strong>
              Yours first differs at iteration {differsAt}
              {elsewhere && " of the race as the lesson gave it"}.
            </strong>{" "}
            {yours !== theirs && yours && theirs && `It is at (${yours}), and ${name} at (${theirs}). `}
            {!elsewhere && (
              <button type="button" class="link" onClick={() => race.clock.seek(differsAt)}>
                Go there
              </button>
            )}
          </>
        )}
      </p>
    </div>
  );
}

interface HelpProps {
  hints: readonly string[];
  onGiveUp(): void;
  onReset(): void;
}

/** The hints, one at a time, and the ways out. */
export function ExerciseHelp({ hints, onGiveUp, onReset }: HelpProps) {
  const [shown, setShown] = useState(0);
  return (
    <>
      {hints.slice(0, shown).map((hint, index) => (
        <p key={index} class="hint">
          <Line text={hint} />
        </p>
      ))}
      <div class="row onward">
        {shown < hints.length && (
          <button type="button" class="button" onClick={() => setShown(shown + 1)}>
            {shown === 0 ? "A hint" : "Another hint"}
          </button>
        )}
        <button type="button" class="link" onClick={onGiveUp}>
          Show a solution
        </button>
        <button type="button" class="link" onClick={onReset}>
          Start again
        </button>
      </div>
    </>
  );
}
