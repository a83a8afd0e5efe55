/** The name under which a receipt is kept when a new one takes its place: `receipt.earlier-1.json`. */
export function earlierName(name: string, count: number): string {
  return name.replace(/(\.json)?$/i, (ending) => `.earlier-${count}${ending}`);
}

export function keptSentence(name: string, kept: string): string {
  return `"${name}" held the receipt of another draw, which is kept as "${kept}".`;
}
