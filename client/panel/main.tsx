import { render } from 'preact';
import { CHART_STYLESHEET } from '../../language/reports/charts/theme.js';
import { App } from './app.js';
import { listen, vscode } from './host.js';
import './styles/base.css';
import './styles/controls.css';
import './styles/grid.css';
import './styles/views.css';

// The content security policy forbids a <style> element, but not a sheet that a script builds.
const charts = new CSSStyleSheet();
charts.replaceSync(CHART_STYLESHEET);
document.adoptedStyleSheets = [charts];

listen((message) => {
  if (message.type === 'show')
    render(<App key={message.uri} show={message} />, document.getElementById('app')!);
});
vscode.postMessage({ type: 'ready' });
