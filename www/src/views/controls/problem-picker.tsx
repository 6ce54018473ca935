import { useRef } from "preact/hooks";
import { theCatalogue } from "../../engine/catalogue.ts";
import type { Problem } from "../../engine/core.ts";
import { SETTINGS } from "../../race/openings.ts";
import type { Race } from "../../race/race.ts";
import { LabelledSelect } from "../../ui/choice.tsx";
import { complain } from "../../ui/notices.tsx";

/** Puts the same solvers on another kind of problem. Coming back to a kind finds it as it was left. */
export function ProblemPicker({ race }: { race: Race }) {
  const remembered = useRef({ ...SETTINGS });
  const { version, problem, precision, stop, solvers } = race.experiment.value;
  const choose = (kind: Problem["kind"]) => {
    remembered.current[problem.kind] = { problem, precision, stop };
    complain(race.load({ version, ...remembered.current[kind], solvers }));
  };
  const options = theCatalogue().problems.map(({ kind, name }) => ({
    value: kind as Problem["kind"],
    label: name,
  }));
  return <LabelledSelect label="Problem" options={options} value={problem.kind} onChange={choose} />;
}
