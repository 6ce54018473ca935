// What the page's modules read as they load, and Node 20 lacks.
import { vi } from "vitest";

vi.stubGlobal("navigator", { language: "en", hardwareConcurrency: 2 });
