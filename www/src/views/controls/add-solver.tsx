import { familyOf, theCatalogue, theLibrary } from "../../engine/catalogue.ts";
import { shelved } from "../../race/drafts.ts";
import type { Race } from "../../race/race.ts";
import { addDraft, addSolver, addTyped } from "../../race/solvers.ts";
import { type Option, Select } from "../../ui/choice.tsx";
import { Icon } from "../../ui/icon.tsx";
import { complain } from "../../ui/notices.tsx";

export function methodOptions(): Option<string>[] {
  return theCatalogue().methods.map((method) => ({
    value: method.id,
    label: method.reconstruction ? `${method.name} (reconstruction)` : method.name,
    group: familyOf(method),
  }));
}

/** The "+" menu: a text to start from, one that was typed earlier, or a built-in method. */
export function AddSolver({ race }: { race: Race }) {
  const { template, examples } = theLibrary();
  const offers = [
    { value: "template", label: "Write your own…", add: () => addTyped(race, template) },
    ...shelved(race).map((draft, index) => ({
      value: `draft:${index}`,
      label: draft.label,
      group: "typed earlier in this tab",
      add: () => addDraft(race, draft),
    })),
    ...methodOptions().map((option) => ({ ...option, add: () => addSolver(race, option.value) })),
    ...examples.map(({ id, name, source }) => ({
      value: `example:${id}`,
      label: name,
      group: "examples to edit",
      add: () => addTyped(race, source),
    })),
  ];
  return (
    <span class="icon-button icon-select" title="Add a solver">
      <Icon name="plus" />
      <Select
        label="Add a solver"
        value=""
        options={[{ value: "", label: "Add a solver…" }, ...offers]}
        onChange={(chosen) => complain(offers.find(({ value }) => value === chosen)?.add())}
      />
    </span>
  );
}
