import { escapeXml } from '../../escape.js';

/** A file's start, up to `<body>`. Its policy lets the file load nothing and run nothing. */
export function htmlHead(title: string, stylesheet: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeXml(title)}</title>
<style>${stylesheet}</style>
</head>
<body>
`;
}
