import { batch } from "@preact/signals";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { resumeTexts } from "../../race/drafts.ts";
import { useRace } from "../../race/hooks.ts";
import { experimentHref } from "../../race/link.ts";
import type { Race } from "../../race/race.ts";
import { Icon } from "../../ui/icon.tsx";
import { type Mode, useRemote } from "../../ui/remote.ts";
import { prefersStillness } from "../../ui/theme.ts";
import { Figure } from "../../views/figure.tsx";
import { ExerciseHelp, Mark, putText } from "./exercise.tsx";
import type { Question, Step } from "./format.ts";
import { Line, Paragraphs } from "./prose.tsx";

/** The index of the chosen option, or that the reader asked to be shown. */
type Answer = number | "none";

/** Sets the race to what the outcome describes, whatever the reader has changed, and lets it run. */
function showOutcome(race: Race, { before, after, question, exercise, iteration }: Step): void {
  batch(() => {
    race.change(exercise ? before : after);
    // What ran before the question stays as a ghost only if the question changes it.
    if (!question?.iteration) race.clearGhosts();
    if (iteration !== undefined) return race.clock.seek(iteration);
    if (prefersStillness()) return race.clock.seek(Infinity);
    race.clock.reset();
    race.clock.play();
  });
}

interface StepProps {
  step: Step;
  mode: Mode;
  last: boolean;
  links: { back?: string; next?: string; leave: string };
}

/** One screen of a lesson: the text, the prediction or the exercise, the race and the outcome. `place` tells it from any other. */
export function StepView({ step, place, mode, last, links }: StepProps & { place: string }) {
  const { question, exercise, layout } = step;
  const race = useRace(step.before, { speed: step.speed, playing: false });
  const [answer, setAnswer] = useState<Answer>();
  const [solved, setSolved] = useState(false);
  const open = exercise ? !solved : question !== undefined && answer === undefined;
  const outcome = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => {
    race.selected.value = step.select;
    if (question) race.clock.seek(question.iteration);
    else showOutcome(race, step);
    if (exercise) race.editing.value = { only: exercise.solver };
    resumeTexts(race, place);
  }, [race]);
  useLayoutEffect(() => {
    if (answer === undefined) return;
    outcome.current?.focus({ preventScroll: true });
    // On a phone the race is below the question, and would run unseen.
    if (matchMedia("(max-width: 56rem)").matches) document.querySelector(".question")?.scrollIntoView();
  }, [answer]);

  const choose = (choice: Answer) => {
    setAnswer(choice);
    showOutcome(race, step);
  };
  const giveUp = () => {
    if (!exercise) return choose("none");
    putText(race, exercise, step.after);
    setSolved(true);
  };
  const go = (href: string | undefined) => href && location.assign(href);
  const remote = {
    forward: () => (open ? giveUp() : go(links.next)),
    back: () => go(links.back),
    leave: () => go(links.leave),
  };
  useRemote(mode === "present" ? remote : undefined);
  const withTransport = useMemo(
    () => ({
      ...layout,
      rows: [
        [{ name: "transport" as const, options: [] }],
        ...layout.rows.filter((row) => row[0]?.name !== "transport"),
      ],
    }),
    [layout],
  );

  return (
    <>
      <div class="lesson-text" data-answered={answer !== undefined}>
        <h2 tabIndex={-1}>{step.title}</h2>
        <Paragraphs paragraphs={step.text} />
        {question && <Prediction question={question} answer={answer} onAnswer={choose} />}
        {exercise && (
          <p class="task">
            <Line text={exercise.ask} />
          </p>
        )}
      </div>
      {/* A chart keeps the type size that it was made with. */}
      <Figure key={mode} race={race} layout={withTransport} waiting={open && !exercise} />
      <div class="lesson-outcome" ref={outcome} tabIndex={-1}>
        {exercise && (
          <Mark race={race} given={step.before} exercise={exercise} onSolved={() => setSolved(true)} />
        )}
        {exercise && open && (
          <ExerciseHelp
            hints={exercise.hints}
            onGiveUp={giveUp}
            onReset={() => putText(race, exercise, step.before)}
          />
        )}
        {!open && <Paragraphs paragraphs={(question ?? exercise)?.outcome ?? []} />}
        <Onward {...{ race, step, mode, last, links, open }} />
      </div>
    </>
  );
}

interface PredictionProps {
  question: Question;
  answer: Answer | undefined;
  onAnswer(answer: Answer): void;
}

function Prediction({ question, answer, onAnswer }: PredictionProps) {
  return (
    <fieldset class="question">
      <legend>
        <Line text={question.ask} />
      </legend>
      {question.options.map((option, index) => {
        const right = index === question.answer;
        if (answer === undefined) {
          return (
            <button key={index} type="button" class="option" onClick={() => onAnswer(index)}>
              <span>
                <Line text={option} />
              </span>
            </button>
          );
        }
        return (
          (right || index === answer) && (
            <p key={index} class={right ? "option right" : "option wrong"}>
              <Icon name={right ? "check" : "close"} />
              <span>
                <span class="visually-hidden">
                  {right ? "The answer: " : "Your prediction was not borne out: "}
                </span>
                <Line text={option} />
              </span>
            </p>
          )
        );
      })}
      {answer === undefined && (
        <button type="button" class="link" onClick={() => onAnswer("none")}>
          Just show me
        </button>
      )}
    </fieldset>
  );
}

function Onward({ race, step, mode, last, links, open }: StepProps & { race: Race; open: boolean }) {
  const experiment = race.experiment.value;
  const { exercise } = step;
  const altered = JSON.stringify(experiment) !== JSON.stringify(step.after);
  if (open) return null;
  return (
    <div class="row onward">
      {links.next && (
        <a class="button primary" href={links.next}>
          {last ? "Next lesson" : "Next"}
        </a>
      )}
      <a
        class={last ? "button" : undefined}
        href={experimentHref(experiment) ?? "#"}
        target={mode === "embed" ? "_blank" : undefined}
        rel="noopener"
      >
        Open in the playground
      </a>
      {exercise && (
        <button type="button" class="link" onClick={() => putText(race, exercise, step.before)}>
          Start again
        </button>
      )}
      {altered && !exercise && (
        <button type="button" class="link" onClick={() => showOutcome(race, step)}>
          Undo my changes
        </button>
      )}
    </div>
  );
}
