import { methodEntry } from "../../engine/catalogue.ts";
import type { Sample } from "../../engine/core.ts";
import type { Race } from "../../race/race.ts";
import type { Runner } from "../../race/runner.ts";
import { formatCount, formatFixed, formatNumber, formatSeconds, STATUS_TEXT } from "../../ui/format.ts";
import { Swatch } from "../../ui/palette.tsx";
import { Scroller } from "../../ui/panel.tsx";
import type { Published, Quantity, Study } from "./presets.ts";
import { ranks } from "./ranks.ts";

type Values = (number | undefined)[];

const COLUMNS: Record<Quantity, { title: string; format(value: number | undefined): string }> = {
  iteration: { title: "Iterations", format: formatCount },
  cost: { title: "Cost", format: formatCount },
  seconds: { title: "Time", format: formatSeconds },
  psnr: { title: "PSNR", format: (value) => formatFixed(value, 2) },
  snr: { title: "SNR", format: (value) => formatFixed(value, 2) },
  ssim: { title: "SSIM", format: (value) => formatFixed(value, 4) },
  mse: { title: "MSE", format: (value) => formatNumber(value, 5) },
};

/** What the table shows of a race. */
interface Layout {
  ours: Quantity[];
  /** The column by which the solvers are placed. */
  ranked: Quantity;
  published: Published[];
  /** How many of the solvers are the paper's. Only they get a place. */
  rivals: number;
}

function layoutOf(study: Study, equalCost: boolean): Layout {
  const shared = {
    published: equalCost ? [] : study.published,
    rivals: study.solvers.length - (study.added ?? 0),
  };
  if (study.problem.kind === "deblur") {
    // A rerun is scored as its paper scored it.
    const score = study.published[0]?.figures.snr ? "snr" : "psnr";
    return { ...shared, ours: [score, "ssim", equalCost ? "iteration" : "cost"], ranked: score };
  }
  const toTarget = study.stop.target && !equalCost;
  return { ...shared, ours: ["iteration", "seconds", "mse", "cost"], ranked: toTarget ? "iteration" : "mse" };
}

function isReconstruction(runner: Runner): boolean {
  return methodEntry(runner.solver.value.method).reconstruction;
}

function quantitiesOf({ figures }: Published): Quantity[] {
  return Object.keys(figures) as Quantity[];
}

/** The paper's kind of table: our run as it goes, and beside it what was published. */
export function Comparison({ race, study, equalCost }: { race: Race; study: Study; equalCost: boolean }) {
  const layout = layoutOf(study, equalCost);
  const { checkpoints = [] } = race.experiment.value.stop;
  const sources = layout.published.filter(({ at }) => at === checkpoints[0]);
  const groups = [
    { title: "This run", quantities: layout.ours },
    ...sources.map((entry) => ({ title: `Paper: ${entry.source}`, quantities: quantitiesOf(entry) })),
  ];
  const width = 1 + groups.flatMap(({ quantities }) => quantities).length;

  return (
    <Scroller label="This run beside the published figures">
      <table class="table comparison">
        <thead>
          <tr>
            <th scope="col" rowSpan={2}>
              Solver
            </th>
            {groups.map(({ title, quantities }) => (
              <th key={title} scope="col" colSpan={quantities.length} class="group">
                {title}
              </th>
            ))}
          </tr>
          <tr>
            {groups.flatMap(({ title, quantities }) =>
              quantities.map((quantity, index) => (
                <th key={title + quantity} scope="col" class={index === 0 ? "first" : undefined}>
                  {COLUMNS[quantity].title}
                  {quantity === layout.ranked && <Place place={undefined} />}
                </th>
              )),
            )}
          </tr>
        </thead>
        {(checkpoints.length > 0 ? checkpoints : [undefined]).map((at, index) => (
          <tbody key={at ?? "end"}>
            {at !== undefined && (
              <tr class="checkpoint">
                <th scope="rowgroup" colSpan={width}>
                  After {formatCount(at)} iterations
                </th>
              </tr>
            )}
            <Rows race={race} layout={layout} at={at} previous={checkpoints[index - 1]} />
          </tbody>
        ))}
      </table>
      {race.runners.value.some(isReconstruction) && (
        <p class="note">† A reconstruction: the paper gives its constants, but not its formula.</p>
      )}
    </Scroller>
  );
}

/** A solver's entry for the checkpoint `at`, or for its end. On its way there, it is its latest sample. */
function entryOf(
  runner: Runner,
  at: number | undefined,
  previous = -1,
): { sample?: Sample; settled: boolean } {
  const reached = runner.iteration.value;
  if (at !== undefined && reached >= at) {
    return { sample: runner.trace.value.find(({ iteration }) => iteration === at), settled: true };
  }
  const settled = runner.status.value !== "running";
  return { sample: settled || reached > previous ? runner.current.value : undefined, settled };
}

function Rows({
  race,
  layout,
  at,
  previous,
}: {
  race: Race;
  layout: Layout;
  at?: number;
  previous?: number;
}) {
  const runners = race.runners.value;
  const entries = runners.map((runner) => entryOf(runner, at, previous));
  const complete = entries.every(({ settled }) => settled);
  // A solver that has failed gets no place, however few iterations it took to fail.
  const failed = runners.map(({ status }) => ["diverged", "stalled", "failed"].includes(status.value));
  const places = (quantity: Quantity, values: Values) =>
    quantity === layout.ranked
      ? ranks(values.slice(0, layout.rivals), ["psnr", "snr"].includes(quantity))
      : [];

  const ours = layout.ours.map((quantity, index) => {
    const values = entries.map(({ sample }) => sample?.[quantity]);
    const eligible = complete ? values.map((value, solver) => (failed[solver] ? undefined : value)) : [];
    return { quantity, values, places: places(quantity, eligible), first: index === 0, whose: "ours" };
  });
  const theirs = layout.published
    .filter((entry) => entry.at === at)
    .flatMap((entry) =>
      quantitiesOf(entry).map((quantity, index) => {
        const values: Values = entry.figures[quantity] ?? [];
        return { quantity, values, places: places(quantity, values), first: index === 0, whose: "paper" };
      }),
    );

  return (
    <>
      {runners.map((runner, solver) => (
        <tr key={runner.id} data-settled={entries[solver]?.settled}>
          <th scope="row">
            <Swatch index={solver} /> {runner.solver.value.label} {isReconstruction(runner) && "†"}
            {failed[solver] && <span class="badge">{STATUS_TEXT[runner.status.value]}</span>}
          </th>
          {[...ours, ...theirs].map(({ quantity, values, places, first, whose }, column) => (
            <td key={column} class={first ? "first" : undefined} data-whose={whose} data-column={quantity}>
              <span class={places[solver] === 1 ? "figure best" : "figure"}>
                {COLUMNS[quantity].format(values[solver])}
              </span>
              {quantity === layout.ranked && <Place place={places[solver]} />}
            </td>
          ))}
        </tr>
      ))}
    </>
  );
}

function Place({ place }: { place: number | undefined }) {
  const suffix = ["st", "nd", "rd"][(place ?? 0) - 1] ?? "th";
  return <span class={place === 1 ? "place best" : "place"}>{place && ` ${place}${suffix}`}</span>;
}
