import { useRef } from "preact/hooks";
import { theCatalogue } from "../../engine/catalogue.ts";
import { FORMS, type Opening, openingOf, SETTINGS } from "../../race/openings.ts";
import type { Race } from "../../race/race.ts";
import { LabelledSelect } from "../../ui/choice.tsx";
import { complain } from "../../ui/notices.tsx";

/** Puts the same solvers on another kind of problem. Coming back to a kind finds it as it was left. */
export function ProblemPicker({ race }: { race: Race }) {
  const remembered = useRef({ ...SETTINGS });
  const { version, problem, precision, stop, solvers } = race.experiment.value;
  const choose = (kind: Opening) => {
    remembered.current[openingOf(problem)] = { problem, precision, stop };
    complain(race.load({ version, ...remembered.current[kind], solvers }));
  };
  const names = theCatalogue().problems.flatMap(({ kind, name }) => [
    [kind, name],
    ...(kind === "deblur" ? Object.entries(FORMS) : []),
  ]);
  const options = names.map(([kind, label = ""]) => ({ value: kind as Opening, label }));
  return <LabelledSelect label="Problem" options={options} value={openingOf(problem)} onChange={choose} />;
}
