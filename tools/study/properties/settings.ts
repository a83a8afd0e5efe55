/** The tables of docs/reference/properties.md, and the cells that a theorem settles. */
import type { Domain } from '../../../language/search/sketch.js';

export interface Setting {
  /** How the names of its counterexamples' files begin. */
  readonly name: string;
  readonly title: string;
  readonly domain: Partial<Domain>;
  readonly properties: readonly string[];
  /** For each expression, the properties that it is known to have, and where that is shown. */
  readonly mechanisms: Readonly<Record<string, Readonly<Record<string, string>>>>;
}

const FAIR = 'Han, Theorem 1';
const LEAST_FAIR = 'Han, Theorem 2 (i)';
const FRACTIONAL = 'Kesten and Ünver (2015), as reported in Han, section 1.1';
const DA_STABLE =
  'Gale and Shapley (1962), as reported in Han, section 2: every tie-break gives a stable assignment';
const DA_TRUTHFUL =
  'Dubins and Freedman (1981) and Roth (1982) for DA; Han, section 6, for a lottery over it';
const TTC = 'Abdulkadiroğlu and Sönmez (2003) for TTC; Han, section 6 and footnote 30, for a lottery over it';
const TTC_TENANTS =
  'In TTC a tenant stays in the market with her home, so she never points to anything worse';
const DICTATORS =
  'Svensson (1994) for serial dictatorship; Han, section 6 and footnote 30, for a lottery over it';
const BOSTON = 'Han, section 7.3';
const SERIAL = 'Bogomolnaia and Moulin (2001); Han, sections 3 and 7.1';
const EXTENDED = 'Katta and Sethuraman (2006) and Heo and Yılmaz (2015), as reported in Han, section 7.1';
const TENANTS = 'Yılmaz (2010) and Zhang (2017), as reported in Han, section 7.2';
const STABLE_SD = 'Han, section 7.2';
const SEVERAL = 'Han, section 7.4; section 6 for a lottery over it';
const CERTIFIED = 'Each result passes a certificate of this, in exact arithmetic, before Alloc returns it';
const REFINED = 'Whoever waits for an object by her tied list still waits for it once the ties are broken';
const PROJECTS =
  'Abraham, Irving and Manlove (2007) for stability; Hatfield and Milgrom (2005) for strategy-proofness';
const CEILINGS = 'Budish, Che, Kojima and Milgrom (2013)';
const RUNS_OUT =
  'Whoever waits for an object has eaten it or better until it ran out, and none of its holders has eaten it later';
const ANY_SPEEDS = 'Bogomolnaia and Moulin (2001), for eating at any speeds';
const SYMMETRY = 'Swapping the names of two equals changes neither the problem nor the chance of any order';

const TRUTHFUL_DA = { 'ex-post-stable': DA_STABLE, 'strategy-proof': DA_TRUTHFUL };
const EQUAL = { 'equal-treatment': SYMMETRY };
const RANDOM_TTC = { 'ex-post-efficient': TTC, 'strategy-proof': TTC, ...EQUAL };
const PLAIN_TTC = { 'sd-efficient': TTC, 'strategy-proof': TTC };
const RSD = { 'ex-post-efficient': DICTATORS, 'strategy-proof': DICTATORS, ...EQUAL };
const SD = { 'sd-efficient': DICTATORS, 'strategy-proof': DICTATORS };
const DC = { 'ex-ante-stable': FAIR, 'ordinally-fair': FAIR };

const EFFICIENCY = ['non-wasteful', 'sd-efficient', 'ex-post-efficient'];
const INCENTIVES = ['strategy-proof', 'weakly-strategy-proof'];
const HOUSES = ['ordinally-fair', 'sd-envy-free', 'equal-treatment', ...EFFICIENCY, ...INCENTIVES];

export const SETTINGS: readonly Setting[] = [
  {
    name: 'priorities',
    title: 'Priorities with ties',
    domain: { priorities: 'tied' },
    properties: [
      'ex-ante-stable',
      'ex-post-stable',
      'ordinally-fair',
      'non-discriminating',
      'equal-treatment',
      'rank-respecting',
      ...EFFICIENCY,
      ...INCENTIVES,
    ],
    mechanisms: {
      dc: DC,
      'dc(optimal: objects)': { 'ex-ante-stable': LEAST_FAIR, 'ordinally-fair': LEAST_FAIR },
      fda: { 'ex-ante-stable': FRACTIONAL, 'non-discriminating': FRACTIONAL },
      'da-stb': { ...TRUTHFUL_DA, ...EQUAL },
      'da-mtb': { ...TRUTHFUL_DA, ...EQUAL },
      'prob-boston': { 'rank-respecting': BOSTON, 'sd-efficient': BOSTON },
      'random(boston)': { 'ex-post-efficient': BOSTON, ...EQUAL },
      'random(ttc)': RANDOM_TTC,
      da: { 'ex-ante-stable': DA_STABLE, 'strategy-proof': DA_TRUTHFUL },
      boston: { 'rank-respecting': BOSTON, 'sd-efficient': BOSTON },
      ttc: PLAIN_TTC,
    },
  },
  {
    name: 'houses',
    title: 'No priorities',
    domain: { priorities: 'none' },
    properties: HOUSES,
    mechanisms: {
      ps: { 'ordinally-fair': SERIAL, 'sd-envy-free': SERIAL, 'sd-efficient': SERIAL },
      fda: { 'non-wasteful': FRACTIONAL },
      rsd: RSD,
      sd: SD,
    },
  },
  {
    name: 'indifferences',
    title: 'No priorities, and ties in preferences',
    domain: { priorities: 'none', tiedPreferences: true },
    properties: HOUSES,
    mechanisms: {
      eps: { 'ordinally-fair': EXTENDED, 'sd-envy-free': EXTENDED, 'sd-efficient': EXTENDED },
      'ps(indifferences: listed)': {},
      rsd: RSD,
      sd: SD,
    },
  },
  {
    name: 'tenants',
    title: 'Existing tenants',
    domain: { priorities: 'tenants' },
    properties: ['individually-rational', 'ordinally-fair', 'equal-treatment', ...EFFICIENCY, ...INCENTIVES],
    mechanisms: {
      dc: DC,
      'stable-ps': { 'ex-ante-stable': TENANTS, 'sd-efficient': TENANTS },
      pst: { 'ex-ante-stable': TENANTS, 'sd-efficient': TENANTS },
      'random(ttc)': { ...RANDOM_TTC, 'individually-rational': TTC_TENANTS },
      ttc: { ...PLAIN_TTC, 'individually-rational': TTC_TENANTS },
      'stable-sd': { 'ex-ante-stable': STABLE_SD, 'sd-efficient': STABLE_SD },
    },
  },
  {
    name: 'demands',
    title: 'Several objects each',
    domain: { priorities: 'none', demands: 2 },
    properties: HOUSES.slice(1),
    mechanisms: {
      'ps-heo': {},
      'ps-kojima': {},
      rsd: { 'strategy-proof': SEVERAL, ...EQUAL },
      sd: { 'strategy-proof': SEVERAL },
      'round-robin': {},
    },
  },
  {
    name: 'ties',
    title: 'Ties in priorities and in preferences',
    domain: { priorities: 'tied', tiedPreferences: true },
    properties: ['ex-ante-stable', 'ordinally-fair', 'sd-efficient', 'strategy-proof'],
    mechanisms: {
      dc: { 'ex-ante-stable': CERTIFIED, 'ordinally-fair': CERTIFIED },
      'dc(indifferences: listed)': { 'ex-ante-stable': REFINED },
      eps: { 'ordinally-fair': EXTENDED, 'sd-efficient': EXTENDED },
    },
  },
  {
    name: 'quotas',
    title: 'Quotas',
    domain: { priorities: 'tied', quotas: 2 },
    properties: ['ex-post-stable', 'quota-fair', 'agent-optimal', 'sd-efficient', 'strategy-proof'],
    mechanisms: {
      dc: { 'ex-ante-stable': CERTIFIED, 'quota-fair': CERTIFIED, 'agent-optimal': CERTIFIED },
      'da-stb': { 'ex-post-stable': PROJECTS, 'strategy-proof': PROJECTS },
      ps: { 'sd-efficient': CEILINGS },
    },
  },
  {
    name: 'weights',
    title: 'Weights',
    domain: { priorities: 'tied', weights: 2 },
    properties: ['ex-post-stable', 'ordinally-fair', 'agent-optimal', 'sd-efficient', 'strategy-proof'],
    mechanisms: {
      dc: { 'ex-ante-stable': CERTIFIED, 'ordinally-fair': CERTIFIED, 'agent-optimal': CERTIFIED },
      'da-stb': TRUTHFUL_DA,
      ps: { 'ordinally-fair': RUNS_OUT, 'sd-efficient': ANY_SPEEDS },
    },
  },
];

/** What follows from what. The page gives the reasons. */
const IMPLIES: Readonly<Record<string, readonly string[]>> = {
  'ex-ante-stable': ['ex-post-stable', 'individually-rational', 'non-wasteful'],
  'sd-efficient': ['ex-post-efficient', 'non-wasteful'],
  'sd-envy-free': ['equal-treatment'],
  'strategy-proof': ['weakly-strategy-proof'],
};

/** Where it is shown that the mechanism has the property, or one that implies it. */
export function theoremFor(setting: Setting, mechanism: string, property: string): string | undefined {
  const known = setting.mechanisms[mechanism];
  const stronger = Object.keys(known).find((each) => IMPLIES[each]?.includes(property));
  return known[property] ?? (stronger && known[stronger]);
}
