// What the page itself has to know of SBML. The library reads the model.

export function isXml(text: string): boolean {
  return /^\s*<([?!]|(\w+:)?sbml\b)/.test(text);
}

/** SBML without its notes and annotations, which are most of a published file. Any other text stays as it is. */
export function withoutRemarks(text: string): string {
  if (!isXml(text)) return text;
  const file = new DOMParser().parseFromString(text.trimStart(), "application/xml");
  const remarks = file.querySelectorAll("notes, annotation");
  if (remarks.length === 0 || file.querySelector("parsererror")) return text;
  for (const remark of remarks) {
    const before = remark.previousSibling;
    if (before instanceof Text && before.data.trim() === "") before.remove();
    remark.remove();
  }
  return Array.from(file.childNodes, (node) => new XMLSerializer().serializeToString(node)).join("\n");
}
