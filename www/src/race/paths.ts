// A path names one value in an experiment, with dots: "solvers.0.inertia.value".

export function getPath(root: unknown, path: string): unknown {
  return path.split(".").reduce((value, key) => (isContainer(value) ? value[key] : undefined), root);
}

/** A copy of `root` with `value` at `path`. `undefined` removes the field. */
export function setPath(root: unknown, path: string, value: unknown): unknown {
  const [key = "", ...rest] = path.split(".");
  const container = isContainer(root) ? root : {};
  const child = rest.length > 0 ? setPath(container[key], rest.join("."), value) : value;
  if (Array.isArray(root)) return root.with(Number(key), child);
  const { [key]: _removed, ...others } = container;
  return child === undefined ? others : { ...container, [key]: child };
}

function isContainer(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}
