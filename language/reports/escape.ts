/** Users' text stays text: one function for each language that a report is written in. */

/** Control characters, which XML forbids and a terminal obeys, and what is not valid Unicode. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\ufffe\uffff]/gu;
const CONTROL_PICTURES = 0x2400;

/** The text on one line, with a visible sign in place of each control character. */
export function visible(text: string): string {
  return text.replace(UNPRINTABLE, (sign) =>
    sign < ' ' ? String.fromCharCode(CONTROL_PICTURES + sign.charCodeAt(0)) : '\ufffd',
  );
}

const ENTITIES = new Map([
  ['&', '&amp;'],
  ['<', '&lt;'],
  ['>', '&gt;'],
  ['"', '&quot;'],
  ["'", '&#39;'],
]);

/** For HTML, SVG and XML, in content and in attributes. */
export function escapeXml(text: string): string {
  return visible(text).replace(/[&<>"']/g, (sign) => ENTITIES.get(sign)!);
}

/** For a paragraph, a list item or a table's cell. */
export function escapeMarkdown(text: string): string {
  return visible(text)
    .replace(/[\\`*_[\]<>|~&$#@]|:(?=\/\/)|(?<=www)\.|^[-+=]|(?<=^\d+)[.)](?= |$)/g, '\\$&')
    .replace(/^ /, '&#32;');
}

const LATEX_SIGNS = new Map([
  ['\\', '\\textbackslash{}'],
  ['^', '\\textasciicircum{}'],
  ['~', '\\textasciitilde{}'],
  ['<', '\\textless{}'],
  ['>', '\\textgreater{}'],
  ['|', '\\textbar{}'],
  ['"', '\\textquotedbl{}'],
  ['`', '\\textasciigrave{}'],
  ['[', '{[}'],
  [']', '{]}'],
  ['*', '{*}'],
  ['-', '-{}'],
  ['≈', '$\\approx$'],
]);

/** For LaTeX's text mode. */
export function escapeLatex(text: string): string {
  return text
    .replace(UNPRINTABLE, ' ')
    .replace(/[\\^~<>|"`[\]*≈#$%&_{}]|-(?=-)/g, (sign) => LATEX_SIGNS.get(sign) ?? `\\${sign}`);
}

/** A CSV cell. An apostrophe goes before what a spreadsheet would run as a formula. */
export function escapeCsv(text: string): string {
  const inert = /^'*[=+\-@\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]|^\s|\s$/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
