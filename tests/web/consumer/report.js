// What each consumer does with the package, however it was imported.
export async function report({ classify, solve }) {
  const problem = "parameters: a, b\nx^2 + a*x + b = 0";
  let build;
  const { regions } = await classify(problem, { onRuntime: (runtime) => (build = runtime.build) });
  const { count } = await solve(problem, { at: { a: 2, b: 1 } });
  return `${regions.map((region) => region.count)} ${count} ${build}`;
}

// Shows the report, in a page or in Node.
export function show(rootscape) {
  report(rootscape)
    .catch(String)
    .then((text) => (globalThis.document ? (document.body.textContent = text) : console.log(text)));
}
