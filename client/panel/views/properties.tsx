import { Fragment } from 'preact';
import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { wholeText } from '../../../language/engine/text/numbers.js';
import type { Finding, PropertyFacts } from '../../../language/service/panel/queries.js';
import { usePanel } from '../context.js';
import { Icon } from '../parts/icon.js';
import type { IconName } from '../parts/icon.js';
import { currentValue, useQuery } from '../use-query.js';
import type { Column } from './columns.js';

/** With more agents, a property that needs a search waits for a click. */
const MOST_TO_SEARCH = 12;

const TRUTHS: Record<Finding['truth'], { icon: IconName; word: string; says: string }> = {
  true: { icon: 'yes', word: 'Yes', says: 'is' },
  false: { icon: 'no', word: 'No', says: 'is not' },
  undecided: { icon: 'unknown', word: 'Undecided', says: 'may or may not be' },
  undefined: { icon: 'dash', word: 'n/a', says: 'cannot be judged as' },
};

type Findings = Readonly<Record<string, Finding>>;

function Pending({ column }: { column: Column }): VNode {
  return column.refusal ? (
    <span class="quiet">–</span>
  ) : (
    <span class="pending" role="img" aria-label="Working" />
  );
}

function Asker(props: { column: Column; properties: string[]; tell(findings: Findings): void }): null {
  const { column, properties, tell } = props;
  const answer = useQuery('findings', column.digest && { subject: column.subject, properties });
  const [findings, { refusal }] = [currentValue(answer), answer];
  useLayoutEffect(() => {
    const given: Finding | undefined =
      refusal === undefined ? undefined : { truth: 'undecided', reason: refusal.replace(/\.$/, '') };
    if (findings) tell(findings);
    else if (given) tell(Object.fromEntries(properties.map((name) => [name, given])));
  }, [findings, refusal]);
  return null;
}

function Witness({
  column,
  property,
  finding,
}: {
  column: Column;
  property: PropertyFacts;
  finding: Finding;
}): VNode {
  const { choose } = usePanel();
  const { truth, reason, agent, object } = finding;
  return (
    <div class="card" role="status">
      <strong>
        {column.name} {TRUTHS[truth].says} {property.name}:
      </strong>{' '}
      {reason}.{' '}
      {agent !== undefined && (
        <button
          class="link"
          onClick={() => choose({ agent, object }, { subject: column.subject, focus: true })}
        >
          Go to her row
        </button>
      )}
    </div>
  );
}

function FigureRows({ columns }: { columns: readonly Column[] }): VNode {
  const labels = columns.find(({ digest }) => digest)?.digest!.figures.map(({ label }) => label) ?? [];
  const row = (label: string, cell: (digest: Required<Column>['digest']) => [string, string]): VNode => (
    <tr>
      <th scope="row">{label}</th>
      {columns.map((column) => {
        const [text, title] = column.digest ? cell(column.digest) : [];
        return <td title={title}>{text ?? <Pending column={column} />}</td>;
      })}
    </tr>
  );
  return (
    <tbody>
      {row('Violations', ({ violations, verdict }) => [wholeText(violations), verdict])}
      {labels
        .slice(0, 3)
        .map((label, at) => row(label, ({ figures }) => [figures[at].percent, figures[at].count]))}
    </tbody>
  );
}

/** The table of properties. A click on a verdict shows its witness under the row. */
export function Properties({ columns }: { columns: readonly Column[] }): VNode {
  const { stamp, state, overview, update } = usePanel();
  const all = useQuery('properties', {}).value ?? [];
  const shown = [
    ...all.filter(({ usual }) => usual),
    ...all.filter(({ usual }) => !usual && state.allProperties),
  ];
  const [found, setFound] = useState({ stamp, cells: new Map<string, Finding>() });
  const [asked, setAsked] = useState<string[]>([]);
  const [open, setOpen] = useState<string>();
  const keyOf = ({ title }: Column, property: string): string => `${property} ${title}`;
  const isWanted = (column: Column, { name, slow }: PropertyFacts): boolean =>
    !slow || overview.agents <= MOST_TO_SEARCH || asked.includes(`${stamp} ${keyOf(column, name)}`);
  const findingOf = (column: Column, property: string): Finding | undefined =>
    found.stamp === stamp ? found.cells.get(keyOf(column, property)) : undefined;

  // A column's quick properties go together. Each slow one waits for what is above it, so a column takes one worker.
  const askers = columns.flatMap((column) => {
    const open = shown.filter((each) => isWanted(column, each) && !findingOf(column, each.name));
    const quick = open.filter(({ slow }) => !slow);
    const properties = (quick.length > 0 ? quick : open.slice(0, 1)).map(({ name }) => name);
    const tell = (findings: Findings): void =>
      setFound((before) => {
        const cells = new Map(before.stamp === stamp ? before.cells : []);
        for (const [name, finding] of Object.entries(findings)) cells.set(keyOf(column, name), finding);
        return { stamp, cells };
      });
    return properties.length === 0 ? (
      []
    ) : (
      <Asker key={keyOf(column, properties.join())} column={column} properties={properties} tell={tell} />
    );
  });

  const cell = (column: Column, property: PropertyFacts): VNode => {
    const key = keyOf(column, property.name);
    const finding = findingOf(column, property.name);
    if (!finding && (!column.digest || isWanted(column, property))) return <Pending column={column} />;
    if (!finding) {
      return (
        <button
          class="link"
          title="This needs a search, which may take a while"
          onClick={() => setAsked([...asked, `${stamp} ${key}`])}
        >
          Decide
        </button>
      );
    }
    const { icon, word } = TRUTHS[finding.truth];
    return (
      <button
        class={`plain truth-${finding.truth}`}
        title={`${finding.reason}.`}
        aria-label={`${column.name}, ${property.title}: ${word}`}
        aria-expanded={open === key}
        onClick={() => setOpen(open === key ? undefined : key)}
      >
        <Icon name={icon} />
        <span>{word}</span>
      </button>
    );
  };

  return (
    <section>
      {askers}
      <div class="sideways">
        <table class="properties">
          <thead>
            <tr>
              <td />
              {columns.map(({ name, title }) => (
                <th scope="col" title={title}>
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((property) => {
              const column = columns.find((each) => keyOf(each, property.name) === open);
              const finding = column && findingOf(column, property.name);
              return (
                <Fragment key={property.name}>
                  <tr>
                    <th scope="row" title={`${property.name}: ${property.meaning}`}>
                      {property.title}
                    </th>
                    {columns.map((each) => (
                      <td>{cell(each, property)}</td>
                    ))}
                  </tr>
                  {finding && (
                    <tr class="witness">
                      <td colSpan={columns.length + 1}>
                        <Witness column={column} property={property} finding={finding} />
                      </td>
                    </tr>
                  )}
                </Fragment>
              );
            })}
          </tbody>
          <FigureRows columns={columns} />
        </table>
      </div>
      <p class="quiet">
        Select a verdict to see why.{' '}
        <button class="link" onClick={() => update({ allProperties: !state.allProperties })}>
          {state.allProperties ? 'Show fewer properties' : `Show all ${all.length} properties`}
        </button>
      </p>
    </section>
  );
}
