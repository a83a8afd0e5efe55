import { serveJobs } from '../workers/serve-jobs.js';

const serve = serveJobs((message) => self.postMessage(message));
self.addEventListener('message', (event) => void serve(event.data));
