import { isSandboxed } from "../engine/host.ts";
import { announce } from "./notices.tsx";

/** Hands the user a file. Characters that a file system would refuse in `name` become dashes. */
export function download(name: string, content: Blob): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = name.replace(/[^\p{L}\p{N}._+-]+/gu, "-");
  link.click();
  // A sandbox drops a download without a sign.
  if (isSandboxed())
    announce("If nothing was saved, open this page in a tab of its own: its frame lacks allow-downloads.");
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
