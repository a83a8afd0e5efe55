import { serveJobs } from './serve-jobs.js';

const serve = serveJobs((message) => self.postMessage(message));
self.addEventListener('message', (event) => void serve(event.data));
