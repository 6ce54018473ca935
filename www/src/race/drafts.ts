// What has been typed in this tab. An experiment holds only texts that run, so a wrong one is kept here, and so is
// one whose solver has left the race.
import { batch, signal } from "@preact/signals";
import { checked, isTyped } from "../engine/catalogue.ts";
import { type ScriptError, withSource } from "../engine/core.ts";
import { freeLabel, otherLabels, stemOf } from "./labels.ts";
import { adler32 } from "./link.ts";
import { setPath } from "./paths.ts";
import type { Race } from "./race.ts";

const STORAGE_KEY = "proxlab.drafts";
const MOST_DRAFTS = 40;

/** Which solver a text belongs to. */
interface Owner {
  /** Empty where the address holds the experiment. */
  place: string;
  label: string;
  /** The last text that ran. */
  source: string;
}

export interface Draft extends Owner {
  text: string;
}

/** Why a text does not run, and where, if it is at one place. */
export type Fault = Pick<ScriptError, "message"> & Partial<ScriptError>;

/** The latest first. */
const drafts = signal(load());
const places = new WeakMap<Race, number>();

function load(): Draft[] {
  const isDraft = (draft: Draft) =>
    [draft.place, draft.label, draft.source, draft.text].every((field) => typeof field === "string");
  try {
    return JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? "[]").filter(isDraft);
  } catch {
    return [];
  }
}

function isOf(draft: Owner, owner: Owner | undefined): boolean {
  return draft.place === owner?.place && draft.label === owner.label && draft.source === owner.source;
}

/** Keeps `draft` in place of the one of `former`. */
function store(draft: Draft, former?: Owner): void {
  const others = drafts.peek().filter((other) => !isOf(other, draft) && !isOf(other, former));
  drafts.value = [draft, ...others].slice(0, MOST_DRAFTS);
  try {
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify(drafts.peek()));
  } catch {
    // Without storage, or with too little, they still last as long as the page.
  }
}

function ownerAt(race: Race, index: number): Owner | undefined {
  const solver = race.experiment.value.solvers[index];
  if (!isTyped(solver)) return undefined;
  const place = places.has(race) ? `${places.get(race)} ${index}` : "";
  return { place, label: solver.label, source: solver.source };
}

function draftAt(race: Race, index: number): Draft | undefined {
  const owner = ownerAt(race, index);
  return drafts.value.find((draft) => isOf(draft, owner));
}

/** A typed solver's text as it was last typed, whether or not it runs. */
export function textAt(race: Race, index: number): string {
  return draftAt(race, index)?.text ?? ownerAt(race, index)?.source ?? "";
}

export function keepText(race: Race, index: number, text: string): void {
  const owner = ownerAt(race, index);
  if (owner) store({ ...owner, text });
}

/** Makes a change to the solver at `index`, and takes its draft along. Returns the reason if it is refused. */
export function withDraft(race: Race, index: number, change: () => string | undefined): string | undefined {
  return batch(() => {
    const draft = draftAt(race, index);
    const refusal = change();
    const owner = ownerAt(race, index);
    if (draft && owner && !refusal) store({ ...owner, text: draft.text }, draft);
    return refusal;
  });
}

/** Races a solver's text. If that is wrong, the last good one runs on. */
export function runText(race: Race, index: number, text = textAt(race, index)): Fault | undefined {
  const experiment = race.experiment.peek();
  const solver = experiment.solvers[index];
  if (!isTyped(solver) || text === solver.source) return undefined;
  const { entry, error } = checked(text);
  if (!entry) return error;
  const formerName = checked(solver.source).entry?.name ?? "";
  // The first line names the method, unless the solver has a label of its own.
  const renamed = entry.name !== formerName && stemOf(solver.label) === stemOf(formerName);
  const label = renamed ? freeLabel(entry.name, otherLabels(experiment, index)) : solver.label;
  const edited = setPath(experiment, `solvers.${index}`, { ...withSource(solver, text), label });
  const message = withDraft(race, index, () => race.change(edited, `solvers.${index}.source`));
  return message === undefined ? undefined : { message };
}

/** The texts whose solvers have left the race. */
export function shelved(race: Race): Draft[] {
  const owners = race.experiment.value.solvers.map((_, index) => ownerAt(race, index));
  return drafts.value.filter((draft) => !draft.place && !owners.some((owner) => isOf(draft, owner)));
}

/** Gives the solver at `index` a text that was shelved. */
export function unshelve(race: Race, index: number, draft: Draft): void {
  const owner = ownerAt(race, index);
  if (owner) store({ ...owner, text: draft.text }, draft);
}

/** Opens the editor on the solver that was last typed in, or on the selected one if it is typed. */
export function resumeEditing(race: Race): void {
  const { solvers } = race.experiment.peek();
  const indices = drafts.peek().map((draft) => solvers.findIndex((_, at) => isOf(draft, ownerAt(race, at))));
  const index = indices.find((at) => at >= 0) ?? race.selected.peek();
  if (!isTyped(solvers[index])) return;
  race.selected.value = index;
  race.editing.value = {};
}

/** Gives a race that is not in the address the texts that were typed before at the `place`, which is any words for it. */
export function resumeTexts(race: Race, place: string): void {
  places.set(race, adler32(new TextEncoder().encode(place)));
  for (const index of race.experiment.peek().solvers.keys()) {
    const draft = drafts.peek().find((each) => each.place === ownerAt(race, index)?.place);
    if (draft && !runText(race, index, draft.source)) unshelve(race, index, draft);
  }
}
