import { MECHANISMS } from '../../language/engine/mechanisms/catalogue.js';
import type { Mechanism } from '../../language/engine/mechanisms/mechanism.js';
import { FEATURES, FEATURE_KEYS } from '../../language/engine/model/features.js';
import type { Feature } from '../../language/engine/model/features.js';
import { OPERATORS } from '../../language/engine/operators/catalogue.js';
import type { Operator } from '../../language/engine/operators/catalogue.js';
import { PROPERTIES } from '../../language/engine/properties/catalogue.js';
import type { Property } from '../../language/engine/properties/property.js';
import { optionsOf } from '../../language/analysis/expressions/signatures.js';

const INTRODUCTION = `<!-- Made from the catalogues in language/engine by "npm run docs". Edit those. -->

# Mechanisms and properties

"Han" is Xiang Han, "A Theory of Fair Random Allocation Under Priorities". See also
[which mechanism to choose](../guide/choosing.md), [which has which property](properties.md), and
[how to write an expression or a check](language.md).

A *ranked pair* is an agent and an object on her list. *Beyond the source* says how a definition is extended to
capacities, short lists and unequal numbers of agents and objects.`;

const DOMAINS = `Every mechanism respects capacities and ineligibility. Outside its domain it refuses, and says what to use instead.
One that ignores priorities is still judged by them. One that refuses tied preferences runs once they are broken, with
\`(indifferences: listed)\` or \`(indifferences: random, seed: 1)\`. \`random\` and \`divide\` have the domain of their
mechanism.`;

/** The features that not everything supports. */
const VARYING = FEATURE_KEYS.filter((feature) => !('everywhere' in FEATURES[feature]));

const titleOf = (feature: Feature): string => FEATURES[feature].title;

function treatment({ supports, ignores, tenantsOnly }: Mechanism, feature: Feature): string {
  if (feature === 'priorities' && tenantsOnly) return 'tenants only';
  return supports.includes(feature) ? 'yes' : ignores?.includes(feature) ? 'ignores' : 'refuses';
}

const code = (text: string): string => `\`${text}\``;
const link = (name: string): string => `[${code(name)}](#${name})`;

function table(header: readonly string[], rows: readonly string[][]): string {
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function entry(about: Mechanism | Operator | Property, facts: Record<string, string | undefined>): string {
  const known = Object.entries({ ...facts, Cost: about.cost, Source: about.source }).filter(
    ([, text]) => text,
  );
  const list = known.map(([label, text]) => `- **${label}:** ${text}`).join('\n');
  return `### ${about.name}\n\n**${about.title}.** ${about.help}\n\n${list}`;
}

const optionList = (name: string): string | undefined => optionsOf(name)?.map(code).join(', ');

function mechanisms(): string[] {
  const rows = MECHANISMS.map((mechanism) => [
    link(mechanism.name),
    mechanism.title,
    mechanism.deterministic ? 'assignment' : 'odds',
    ...VARYING.map((feature) => treatment(mechanism, feature)),
  ]);
  return [
    '## Mechanisms',
    DOMAINS,
    table(['name', 'title', 'gives', ...VARYING.map(titleOf)], rows),
    ...MECHANISMS.map((mechanism) =>
      entry(mechanism, {
        Guarantees: mechanism.guarantees,
        'Beyond the source': mechanism.extension,
        Options: optionList(mechanism.name),
      }),
    ),
  ];
}

function operators(): string[] {
  return [
    '## Operators',
    ...OPERATORS.map((operator) =>
      entry(operator, { Example: code(operator.example), Options: optionList(operator.name) }),
    ),
  ];
}

function properties(): string[] {
  return [
    '## Properties',
    table(
      ['name', 'holds when'],
      PROPERTIES.map(({ name, meaning }) => [link(name), meaning]),
    ),
    ...PROPERTIES.map((property) =>
      entry(property, {
        'Beyond the source': property.extension,
        'Not defined for': VARYING.filter((feature) => !property.supports.includes(feature))
          .map(titleOf)
          .join(', '),
      }),
    ),
  ];
}

/** The text of docs/reference/mechanisms.md. */
export function referencePage(): string {
  return `${[INTRODUCTION, ...mechanisms(), ...operators(), ...properties()].join('\n\n')}\n`;
}
