import { useState } from "preact/hooks";
import { parametersAt, settingsPath } from "../../race/describe.ts";
import { encodeLink, LINK_KEY } from "../../race/link.ts";
import { chartOf } from "../../race/metrics.ts";
import type { Race } from "../../race/race.ts";
import { Subscripted } from "../../ui/math.tsx";
import { usualViews } from "../../views/layout.ts";
import { VIEWS, viewsFor } from "../../views/table.ts";
import "./classroom.css";

const PROBLEM_PARTS = ["problem", "problem.blur", "problem.regularizer", "problem.noise"];

/** Makes the address of a frame or a presentation that shows this race through the chosen views and controls. */
export function Classroom({ race }: { race: Race }) {
  const experiment = race.experiment.value;
  const { problem, solvers } = experiment;
  const [toggled, setToggled] = useState<string[]>([]);
  const usual: string[] = usualViews(problem);
  const chosen = ({ id }: Choice) => usual.includes(id) !== toggled.includes(id);
  const toggle = ({ id }: Choice) =>
    setToggled(toggled.includes(id) ? toggled.filter((other) => other !== id) : [...toggled, id]);

  const controlsAt = (path: string): Choice[] =>
    parametersAt(experiment, path).map(({ name, symbol, meaning }) => ({
      id: `${path}.${name}`,
      text: symbol,
      hint: meaning,
    }));
  const parts = problem.kind === "deblur" ? PROBLEM_PARTS : ["problem"];
  const views = viewsFor(problem).map((id) => ({ id, text: VIEWS[id].title }));
  const groups = [
    ...solvers.map(({ label }, index) => ({
      title: label,
      choices: controlsAt(settingsPath(experiment, index)),
    })),
    { title: "Problem", choices: parts.flatMap(controlsAt) },
  ];

  const { metric, axis, logX } = chartOf(race);
  const chart = `chart:${metric.id}:${axis}${logX ? ":log" : ""}`;
  const rows = views.filter(chosen).map(({ id }) => (id === "chart" ? chart : id));
  const controls = groups.flatMap(({ choices }) => choices.filter(chosen)).map(({ id }) => id);
  const link = encodeLink(experiment);
  const rest = `${rows.join()}${controls.length > 0 ? `&controls=${controls.join()}` : ""}&${LINK_KEY}=${link}`;
  const source = new URL(`#embed=${rest}`, location.href).href.replaceAll("&", "&amp;");

  return (
    <div class="classroom">
      {[{ title: "Views", choices: views }, ...groups].map(({ title, choices }, index) => (
        <fieldset key={index}>
          <legend class="ellipsis">{title}</legend>
          {choices.map((choice: Choice) => (
            <label key={choice.id} class="check" title={choice.hint}>
              <input type="checkbox" checked={chosen(choice)} onChange={() => toggle(choice)} />
              <span>
                <Subscripted text={choice.text} />
              </span>
            </label>
          ))}
        </fieldset>
      ))}
      {link ? (
        <div class="row">
          <input
            type="text"
            readOnly
            aria-label="HTML for a course page"
            value={`<iframe title="proxlab" width="100%" height="640" src="${source}"></iframe>`}
            onFocus={({ currentTarget }) => currentTarget.select()}
          />
          <a class="button" href={`#embed=${rest}`} target="_blank" rel="noopener">
            Preview the frame
          </a>
          <a class="button" href={`#present=${rest}`}>
            Present
          </a>
        </div>
      ) : (
        <p class="note bad">This experiment is too large for a link.</p>
      )}
    </div>
  );
}

interface Choice {
  id: string;
  text: string;
  hint?: string;
}
