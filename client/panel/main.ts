// The panel as a webview of VS Code.
import { CHART_STYLESHEET } from '../../language/reports/charts/theme.js';
import type { Transport } from './link.js';
import type { ToWebview } from './messages.js';
import { startPanel } from './start.js';
import './styles/base.css';
import './styles/controls.css';
import './styles/data.css';
import './styles/grid.css';
import './styles/views.css';

declare function acquireVsCodeApi(): Omit<Transport, 'listen'>;

// The content security policy forbids a <style> element, but not a sheet that a script builds.
const charts = new CSSStyleSheet();
charts.replaceSync(CHART_STYLESHEET);
document.adoptedStyleSheets = [charts];

startPanel(document.getElementById('app')!, {
  ...acquireVsCodeApi(),
  listen(listener) {
    const relay = ({ data }: MessageEvent<ToWebview>): void => listener(data);
    addEventListener('message', relay);
    return () => removeEventListener('message', relay);
  },
});
