import { render } from 'preact';
import { App } from './app.js';
import { Link } from './link.js';
import type { Transport } from './link.js';

/** Shows in `root` whichever document the other end of the transport asks for. */
export function startPanel(root: Element, transport: Transport): void {
  const link = new Link(transport);
  transport.listen((message) => {
    if (message.type === 'show') render(<App key={message.uri} link={link} show={message} />, root);
  });
  transport.postMessage({ type: 'ready' });
}
