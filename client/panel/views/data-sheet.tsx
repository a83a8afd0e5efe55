import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ColumnPlace, SheetView } from '../../../language/service/panel/queries.js';
import { usePanel } from '../context.js';
import { Icon } from '../parts/icon.js';
import { currentValue, useQuery } from '../use-query.js';

function OtherRoles({
  place,
  heading,
  close,
}: {
  place: ColumnPlace;
  heading: string;
  close(): void;
}): VNode {
  const { act } = usePanel();
  const roles = currentValue(useQuery('roles', place));
  const give = (role: string): void => {
    void act('changeData', { change: { ...place, role } });
    close();
  };
  return (
    <section class="card">
      <p>
        {roles?.length === 0 ? `To give “${heading}” another role, edit the text.` : `Read “${heading}” as:`}
      </p>
      <div class="bar">
        {roles?.map((role) => (
          <button class="secondary" onClick={() => give(role)}>
            {role}
          </button>
        ))}
      </div>
    </section>
  );
}

/** A sheet is shown on its side, with a line for each column, so that every role is in view in a narrow panel. */
export function Sheet({ uri, sheet, title, reading, notes, columns, rows }: SheetView): VNode {
  const [opened, open] = useState<number | undefined>(undefined);
  return (
    <section>
      <p>
        <strong>{title}</strong> <span class="quiet">{reading}</span>
      </p>
      {columns.length > 0 && (
        <div class="sideways">
          <table class="sheet" aria-label={title}>
            <thead>
              <tr>
                <th scope="col">Column</th>
                <th scope="col">Role</th>
                {rows.map(({ number }) => (
                  <th scope="col">Row {number}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {columns.map(({ index, heading, role }, at) => (
                <>
                  <tr class={role ? undefined : 'quiet'}>
                    <th scope="row" title={heading}>
                      {heading}
                    </th>
                    <td>
                      <button
                        class={role ? 'plain strong' : 'plain'}
                        aria-label={`${heading}: ${role ?? 'not used'}`}
                        aria-expanded={opened === index}
                        onClick={() => open(opened === index ? undefined : index)}
                      >
                        <span class="clipped">{role ?? 'not used'}</span>
                        <Icon name="down" />
                      </button>
                    </td>
                    {rows.map(({ cells }) => (
                      <td class="clipped" title={cells[at]}>
                        {cells[at]}
                      </td>
                    ))}
                  </tr>
                  {opened === index && (
                    <tr class="roles">
                      <td colSpan={rows.length + 2}>
                        <OtherRoles
                          place={{ uri, sheet, column: index }}
                          heading={heading}
                          close={() => open(undefined)}
                        />
                      </td>
                    </tr>
                  )}
                </>
              ))}
            </tbody>
          </table>
        </div>
      )}
      {notes.map((note) => (
        <p class="quiet">{note}</p>
      ))}
    </section>
  );
}
