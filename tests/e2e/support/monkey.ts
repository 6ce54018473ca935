/**
 * Runs in the page: works `count` of the playground's controls, picked at random from `seed`, mostly without
 * waiting for the race. Controls that would make the race long or leave the playground are spared.
 */
export async function workControls({ seed, count }: { seed: number; count: number }): Promise<void> {
  const named = (...names: string[]) => names.map((name) => `[aria-label^="${name}"]`).join();
  const LENGTHENING = `select${named("Picture")}, ${named("N,", "Race on", "What the picture is")}`;
  const ADDING = named("Add a solver", "Duplicate");
  let state = seed;
  const random = () => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return state / 2 ** 32;
  };
  const pick = <T>(items: Iterable<T>) => {
    const list = [...items];
    return list[Math.floor(random() * list.length)];
  };
  const controls = <T extends HTMLElement>(selector: string) => {
    const crowded = document.querySelectorAll(".solver-tab").length >= 4;
    const all = document.querySelectorAll<T>(
      `:is(.playground-bar, .playground-controls, .playground-details, .toolbar) :is(${selector})`,
    );
    return [...all].filter(
      (control) => !control.closest(LENGTHENING) && !(crowded && control.matches(ADDING)),
    );
  };

  const slide = () => {
    const slider = pick(controls<HTMLInputElement>("input[type=range]"));
    if (!slider) return;
    slider.valueAsNumber = Number(slider.min) + random() * (Number(slider.max) - Number(slider.min));
    slider.dispatchEvent(new Event("input", { bubbles: true }));
  };
  const choose = () => {
    const select = pick(controls<HTMLSelectElement>("select"));
    if (!select) return;
    select.value = pick([...select.options].filter(({ value }) => value))?.value ?? select.value;
    select.dispatchEvent(new Event("change", { bubbles: true }));
  };
  const press = () =>
    pick(controls(".icon-button, .solver-tab, [type=radio], [type=checkbox], summary"))?.click();
  const useShortcut = () => dispatchEvent(new KeyboardEvent("keydown", { key: pick(" .,r[]") }));

  const hover = () => {
    const plot = pick(document.querySelectorAll(".u-over"));
    const { left = 0, width = 0 } = plot?.getBoundingClientRect() ?? {};
    plot?.dispatchEvent(new PointerEvent("pointermove", { clientX: left + random() * width }));
  };

  for (let done = 0; done < count; done++) {
    pick([slide, slide, slide, choose, choose, press, press, useShortcut, hover])?.();
    await new Promise((resolve) => setTimeout(resolve, random() < 0.8 ? 0 : 40));
  }
  document.querySelector(".u-over")?.dispatchEvent(new PointerEvent("pointerleave"));
}
