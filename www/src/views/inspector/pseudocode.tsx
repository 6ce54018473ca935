import { useState } from "preact/hooks";
import { entryOf, isTyped } from "../../engine/catalogue.ts";
import { fill } from "../../race/fill.ts";
import type { Race } from "../../race/race.ts";
import type { Runner } from "../../race/runner.ts";
import { Segmented } from "../../ui/choice.tsx";
import { formatCount, formatNumber } from "../../ui/format.ts";
import { MathSymbol, Subscripted, Tex } from "../../ui/math.tsx";
import { Scroller } from "../../ui/panel.tsx";
import { inspectedSample } from "./inspection.ts";

const FORMS = [
  { value: "values", label: "Values" },
  { value: "symbols", label: "Symbols" },
] as const;

/** One iteration of a solver's method, with the numbers that it used. */
export function Pseudocode({ race, runner }: { race: Race; runner: Runner }) {
  const [form, setForm] = useState<"values" | "symbols">("values");
  const solver = runner.solver.value;
  const method = entryOf(solver);
  const { sample, behind } = inspectedSample(race, runner);
  const lipschitz = race.scene.value?.info.lipschitz;
  // A typed method has its own names for them.
  const { alpha, theta_n, mu_n }: Record<string, string> = isTyped(solver) ? method.running : {};
  const used = [
    { symbol: "α", tex: alpha, value: sample?.step },
    { symbol: "θₙ", tex: theta_n, value: sample?.inertia },
    { symbol: "μₙ", tex: mu_n, value: sample?.second_step },
    { symbol: "L", value: method.needs.includes("lipschitz") ? lipschitz : undefined },
  ].filter(({ value }) => value !== undefined);

  return (
    <figure class="pseudocode" data-iteration={sample?.iteration} aria-busy={behind}>
      <figcaption>
        <strong class="ellipsis">
          {solver.label}
          {sample?.iteration ? `, iteration ${formatCount(sample.iteration)}` : ""}
        </strong>
        <Segmented<typeof form> label="Pseudocode with" options={FORMS} value={form} onChange={setForm} />
      </figcaption>
      <Scroller label={`Pseudocode of ${method.name}`}>
        <ol class="algorithm">
          {method.pseudocode.map((line, index) => (
            <li key={index}>
              <Tex tex={fill(line, method, solver, sample)[form]} />
            </li>
          ))}
        </ol>
      </Scroller>
      <p class="used">
        {used.map(({ symbol, tex, value }) => (
          <span key={symbol}>
            {tex ? <Tex tex={tex} /> : <MathSymbol symbol={symbol} />} = {formatNumber(value, 3)}
          </span>
        ))}
      </p>
      <IdleParameters runner={runner} />
    </figure>
  );
}

/** The sliders that have had no effect on this run, grouped by the reason. */
function IdleParameters({ runner }: { runner: Runner }) {
  const idle = runner.idle.value;
  const { parameters } = entryOf(runner.solver.value);
  const symbolOf = (name: string) => parameters.find((parameter) => parameter.name === name)?.symbol ?? name;
  return (
    <>
      {[...new Set(idle.map(({ reason }) => reason))].map((reason) => {
        const symbols = idle
          .filter((entry) => entry.reason === reason)
          .map(({ parameter }) => symbolOf(parameter));
        return (
          <p key={reason} class="note idle-reason">
            <strong>
              {new Intl.ListFormat("en-GB").format(symbols)} {symbols.length > 1 ? "have" : "has"} no effect
              here:
            </strong>{" "}
            <Subscripted text={reason} />.
          </p>
        );
      })}
    </>
  );
}
