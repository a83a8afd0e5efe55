// Runs inside the extension host, on an empty folder.
import assert from 'node:assert/strict';
import {
  commands,
  DiagnosticSeverity,
  extensions,
  languages,
  Position,
  Range,
  Uri,
  window,
  workspace,
} from 'vscode';

const FORM = 'Student,1st choice,2nd choice\nana,a,b\nben,a,b\n';

async function eventually(check) {
  for (const end = Date.now() + 50_000; ; await new Promise((resolve) => setTimeout(resolve, 50))) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

const odds = (uri) =>
  languages.getDiagnostics(uri).flatMap(({ code, message }) => (code === 'result' ? message : []));
const warnings = (uri) =>
  languages.getDiagnostics(uri).filter(({ severity }) => severity === DiagnosticSeverity.Warning);

async function save(name, text) {
  const uri = Uri.joinPath(workspace.workspaceFolders[0].uri, name);
  await workspace.fs.writeFile(uri, new TextEncoder().encode(text));
  return uri;
}

async function openExample() {
  await commands.executeCommand('alloc.openExample');
  return window.activeTextEditor.document.uri;
}

describe('Alloc', () => {
  const extension = extensions.getExtension('fair-alloc.fair-alloc');
  before(() => extension.activate());

  it('has every command that it declares', async () => {
    const registered = await commands.getCommands();
    const declared = extension.packageJSON.contributes.commands.map(({ command }) => command);
    assert.deepEqual(
      declared.filter((command) => !registered.includes(command)),
      [],
    );
  });

  it('runs the lenses of an untitled Example 1', async () => {
    const uri = await openExample();
    const lenses = await eventually(async () => {
      const found = await commands.executeCommand('vscode.executeCodeLensProvider', uri);
      assert.ok(found.length > 0);
      return found.map(({ command }) => command);
    });
    assert.deepEqual(
      lenses.slice(0, 5).map(({ title }) => title),
      ['Run DC', 'Run PS', 'Run TTC', 'Compare', 'More…'],
    );

    await commands.executeCommand(lenses[0].command, ...lenses[0].arguments);
    await eventually(() => assert.ok(odds(uri).includes('2: b 1/2, a 1/4, c 1/4')));
    assert.deepEqual(warnings(uri), []);
    const hints = await commands.executeCommand(
      'vscode.executeInlayHintProvider',
      uri,
      new Range(0, 0, 999, 0),
    );
    assert.deepEqual(
      hints.map(({ label }) => label),
      odds(uri),
    );

    await commands.executeCommand(lenses[2].command, ...lenses[2].arguments);
    await eventually(() => assert.ok(warnings(uri).some(({ code }) => code === 'ordinal-unfairness')));
  });

  it('runs any expression in the active editor', async () => {
    const uri = await openExample();
    const { state } = await commands.executeCommand('alloc.run', undefined, 'sd(order: 3 > 2 > 1)');
    assert.equal(state, 'done');
    await eventually(() => assert.deepEqual(odds(uri), ['1: c', '2: b', '3: a']));
  });

  it('corrects a typo, completes a name and renames it', async () => {
    const content = 'objects attic, cellar\npreferences { ana: atic > cellar }\n';
    const document = await workspace.openTextDocument({ language: 'alloc', content });
    const { uri } = document;
    const typo = new Range(1, 20, 1, 20);
    const fix = await eventually(async () => {
      const [first] = await commands.executeCommand(
        'vscode.executeCodeActionProvider',
        uri,
        typo,
        'quickfix',
        1,
      );
      assert.match(first.title, /attic/);
      return first;
    });
    await workspace.applyEdit(fix.edit);
    assert.match(document.getText(), /ana: attic > cellar/);
    await eventually(() => assert.deepEqual(languages.getDiagnostics(uri), []));

    const { items } = await commands.executeCommand(
      'vscode.executeCompletionItemProvider',
      uri,
      new Position(1, 27),
    );
    const offered = items.map(({ label }) => label.label ?? label);
    assert.deepEqual([offered.includes('cellar'), offered.includes('attic')], [true, false]);

    await workspace.applyEdit(
      await commands.executeCommand('vscode.executeDocumentRenameProvider', uri, typo.start, 'Room 1.2'),
    );
    assert.equal(document.getText(), content.replace(/att?ic/g, '"Room 1.2"'));
  });

  it('lists checks in the Testing view', async () => {
    const uri = await save(
      'checks.alloc',
      'preferences { 1: a }\ncheck dc is stable\ncheck dc = ps\ncheck dc = ps\n',
    );
    await window.showTextDocument(uri);
    await eventually(() => {
      const items = [...extension.exports.checks.items.get(uri.toString()).children];
      assert.deepEqual(
        items.map(([, { label, range }]) => `${range.start.line} ${label}`),
        ['1 dc is stable', '2 dc = ps', '3 dc = ps'],
      );
    });
  });

  it('follows a folder that is renamed', async () => {
    const listed = () => Array.from(extension.exports.checks.items, ([, { label }]) => label);
    const folder = Uri.joinPath(
      await save('old/claims.alloc', 'preferences { 1: a }\ncheck dc = ps\n'),
      '..',
    );
    await eventually(() => assert.ok(listed().includes('old/claims.alloc')));
    await workspace.fs.rename(folder, Uri.joinPath(folder, '../new'));
    await eventually(() =>
      assert.deepEqual(
        listed().filter((label) => label.includes('/')),
        ['new/claims.alloc'],
      ),
    );
  });

  it('keeps the tab of a problem whose data has an error', async () => {
    const data = await save('wrong.csv', FORM);
    const uri = await save('wrong.alloc', 'objects a\npreferences from "wrong.csv"\n');
    // The Testing view may have read it before it has a tab.
    await workspace.openTextDocument(uri);
    await eventually(() => assert.ok(languages.getDiagnostics(data).length > 0));
    await window.showTextDocument(uri, { preview: true });
    await eventually(() => assert.equal(window.tabGroups.activeTabGroup.activeTab.isPreview, false));
    await window.showTextDocument(data, { preview: true });
    assert.ok(window.tabGroups.activeTabGroup.tabs.some(({ label }) => label === 'wrong.alloc'));
    assert.ok(languages.getDiagnostics(data).length > 0);
  });

  it('starts a working problem from a spreadsheet, and overwrites nothing', async () => {
    const taken = await save('problem.alloc', '// mine');
    await commands.executeCommand('alloc.newFromSpreadsheet', await save('form.csv', FORM));
    const { uri } = window.activeTextEditor.document;
    assert.match(uri.path, /problem-2\.alloc$/);
    assert.equal(new TextDecoder().decode(await workspace.fs.readFile(taken)), '// mine');
    await commands.executeCommand('alloc.runDC', uri);
    await eventually(() => assert.deepEqual(odds(uri), ['ana: a 1/2, b 1/2', 'ben: a 1/2, b 1/2']));
  });

  it('reads data files in a virtual file system', async () => {
    const files = { '/a.alloc': 'preferences from "form.csv"', '/form.csv': FORM };
    const nothing = () => ({ dispose() {} });
    const unused = [
      'onDidChangeFile',
      'watch',
      'readDirectory',
      'createDirectory',
      'writeFile',
      'delete',
      'rename',
    ];
    const provider = workspace.registerFileSystemProvider('course', {
      ...Object.fromEntries(unused.map((method) => [method, nothing])),
      stat: ({ path }) => ({ type: 1, ctime: 1, mtime: 1, size: files[path].length }),
      readFile: ({ path }) => new TextEncoder().encode(files[path]),
    });
    const uri = Uri.parse('course:/a.alloc');
    await commands.executeCommand('alloc.runPS', uri);
    await eventually(() => assert.deepEqual(odds(uri), ['ana: a 1/2, b 1/2', 'ben: a 1/2, b 1/2']));
    provider.dispose();
  });
});
