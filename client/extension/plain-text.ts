/** A notification turns `[text](command:…)` into a link, and a list `$(name)` into an icon. Users' text must stay text. */
export function plainText(text: string): string {
  return text.replace(/([\]$])\(/g, '$1\u200b(');
}
