import { QuickPickItemKind, window } from 'vscode';
import type { QuickPickItem } from 'vscode';
import type { Choice, Runnable } from '../../server/protocol.js';
import { plainText } from './plain-text.js';

interface Item extends QuickPickItem {
  readonly runnable?: Runnable;
}

function itemsOf(choices: readonly Choice[]): Item[] {
  return choices.flatMap(({ group, label, description, runnable }, index) => {
    const item = { label: plainText(label), description, runnable };
    return group === choices[index - 1]?.group
      ? [item]
      : [{ label: group, kind: QuickPickItemKind.Separator }, item];
  });
}

function typedItems(text: string, choices: readonly Choice[]): Item[] {
  const expression = text.trim();
  if (expression === '' || choices.some(({ label }) => label === expression)) return [];
  // A bare word is most likely the start of a name, so this line must not match it better than the name does.
  return [{ label: 'Run the expression as typed', alwaysShow: true, runnable: { expression } }];
}

/** Asks what to run: one of the choices, or an expression that the user types. */
export function pickRunnable(
  coming: Promise<readonly Choice[]>,
  title = 'Run an allocation',
): Promise<Runnable | undefined> {
  const pick = window.createQuickPick<Item>();
  pick.title = title;
  pick.placeholder = 'Pick one, or type an expression such as dc(optimal: objects)';
  pick.matchOnDescription = true;
  pick.busy = true;
  let choices: readonly Choice[] = [];
  const fill = (): void => void (pick.items = [...itemsOf(choices), ...typedItems(pick.value, choices)]);
  return new Promise<Runnable | undefined>((resolve, reject) => {
    coming.then((answer) => {
      choices = answer;
      pick.busy = false;
      fill();
    }, reject);
    pick.onDidChangeValue(fill);
    pick.onDidAccept(() => resolve((pick.selectedItems[0] ?? typedItems(pick.value, [])[0])?.runnable));
    pick.onDidHide(() => resolve(undefined));
    pick.show();
  }).finally(() => pick.dispose());
}
