import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './paths.js';
import { referencePage } from './reference-page.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const pagesIn = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name));
const prose = (path) => read(path).replace(/^```[^]*?^```/gm, '');

const linksIn = (page) =>
  Array.from(
    prose(page)
      .replace(/`[^`\n]*`/g, '')
      .matchAll(/\]\(([^)\s]+)\)/g),
    ([, target]) => target,
  ).filter((target) => !/^https?:/.test(target));

const linesIn = (file) => Array.from(read(file).split('\n'), (_, at) => `L${at + 1}`);

const headingsIn = (page) =>
  Array.from(prose(page).matchAll(/^#+ (.*)$/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );

const anchorsIn = (file) => (file.endsWith('.md') ? headingsIn(file) : linesIn(file));

test('the reference page is that of the catalogues; "npm run docs" renews it', () => {
  expect(read('docs/reference/mechanisms.md')).toBe(referencePage());
});

test.each(['README.md', ...pagesIn('docs'), ...pagesIn('examples')])(
  'the links in %s lead somewhere',
  (page) => {
    const broken = linksIn(page).filter((target) => {
      const [file, anchor] = target.split('#');
      const path = file ? join(dirname(page), file) : page;
      return !existsSync(join(ROOT, path)) || (anchor && !anchorsIn(path).includes(anchor));
    });
    expect(broken).toEqual([]);
  },
);

test('the README lists every page', () => {
  const listed = linksIn('README.md').map((target) => join(target));
  expect(pagesIn('docs').filter((page) => !listed.includes(page))).toEqual([]);
});
