// npm run docs: writes the pages that are made from the code.
import { writeFileSync } from 'node:fs';
import { referencePage } from './reference-page.js';

writeFileSync('docs/reference/mechanisms.md', referencePage());
