import { announce, complain } from "./notices.tsx";

/** Copies `text` and says so. `name` is what the notice calls it. */
export async function copy(text: string, name: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    announce(`The ${name} is copied.`);
  } catch {
    complain(`The browser did not allow copying. Select the ${name} and copy it by hand.`);
  }
}
