// Which licences may ship in a product under MIT or Apache-2.0. All of them ask only for a notice.

const ALLOWED = new Set([
  "0BSD",
  "Apache-2.0",
  "Apache-2.0 WITH LLVM-exception",
  "BSD-2-Clause",
  "BSD-3-Clause",
  "BSL-1.0",
  "CC0-1.0",
  "ISC",
  "MIT",
  "MIT-0",
  "OFL-1.1",
  "Unicode-3.0",
  "Unlicense",
  "Zlib",
]);

/** Whether an SPDX expression can be met by allowed licences alone. Old crates write `/` for OR. */
export function isAllowed(expression: string): boolean {
  const inner = /\(([^()]*)\)/.exec(expression);
  if (inner) return isAllowed(expression.replace(inner[0], isAllowed(inner[1] ?? "") ? "MIT" : "refused"));
  const allOf = (choice: string) => choice.split(" AND ").every((name) => ALLOWED.has(name.trim()));
  return expression.split(/ OR |\//).some(allOf);
}

/** A font has terms of its own, which the licence of the code beside it says nothing about. */
export function mayShip(file: string, packageLicence: string): boolean {
  return /\.(woff2?|[ot]tf|eot)$/.test(file) ? packageLicence === "OFL-1.1" : isAllowed(packageLicence);
}
