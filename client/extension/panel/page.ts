import { Uri } from 'vscode';
import type { Webview } from 'vscode';

/** The page runs one script and has one style sheet, both the extension's own. It can load nothing else. */
export function pageOf(webview: Webview, dist: Uri): string {
  const nonce = crypto.randomUUID();
  const address = (file: string): string => webview.asWebviewUri(Uri.joinPath(dist, file)).toString();
  const policy = [
    "default-src 'none'",
    `style-src 'nonce-${nonce}'`,
    `script-src 'nonce-${nonce}'`,
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Results</title>
<link rel="stylesheet" nonce="${nonce}" href="${address('panel.css')}">
</head>
<body>
<div id="app"></div>
<script nonce="${nonce}" src="${address('panel.js')}"></script>
</body>
</html>`;
}
