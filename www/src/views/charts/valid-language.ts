// As it loads, uPlot hands `navigator.language` to Intl, which throws on the "C" or "en-US@posix" that
// browsers report under a POSIX locale. Import this first.
try {
  Intl.getCanonicalLocales(navigator.language);
} catch {
  Object.defineProperty(navigator, "language", { value: "en" });
}
