import { isChoiceWord, parseNumbered, wordsOf } from '../values/ordinals.js';

export type Noun = 'agent' | 'object';
export type Direction = 'ranks' | 'scores';

/** Words that headings use for one thing, without accents. An English plural matches too. */
export class Words {
  private readonly words: ReadonlySet<string>;

  constructor(...lists: string[]) {
    this.words = new Set(lists.join(' ').split(' '));
  }

  has(word: string): boolean {
    return this.words.has(word) || this.words.has(word.replace(/s$/, ''));
  }

  /** Whether any of a heading's words is one of these. */
  occurIn(words: readonly string[]): boolean {
    return words.some((word) => this.has(word));
  }
}

export const NOUNS: Record<Noun, Words> = {
  agent: new Words(
    'agent student pupil applicant participant person people candidate child children kid member reviewer who',
    'employee resident tenant owner respondent recipient user teacher doctor worker voter family camper',
    'tutor schuler teilnehmer eleve etudiant alumno estudiante leerling studentid userid volunteer intern',
  ),
  object: new Words(
    'object school project room course workshop house item program programme option topic centre center hospital',
    'activity activities elective dorm hall paper shift site placement club seminar job resource alternative title',
    'module raum zimmer kurs schule projekt thema ecole projet cours escuela proyecto curso projectid schoolid',
    'atelier sujet stage taller scuola corso escola skola skole',
  ),
};
/** Objects that may also be where other objects are held. */
export const VENUES = new Words('room hall site raum zimmer');
export const EMAIL = new Words('email mail username courriel correo');
export const CODE = new Words(
  'id identifier number no nr code key login matrikelnummer matrikel matricule matricola matricula nummer numero',
);
export const NAME = new Words('name nom nombre naam');
const FILLER = new Words('e address adresse full your the s of what is please enter');
export const SEATS = new Words(
  'capacity capacities cap seat place spot slot space bed size quota vacancy vacancies opening position unit supply',
  'kapazitat platze plaetze capacite capacidad plaza cupo vacante vaga plaatsen capaciteit posti effectif',
  'teilnehmerzahl platser plasser pladser paikkoja miejsca kontenjan kuota 定員 定员 名额 容量 정원',
);
export const DEMAND = new Words(
  'demand need needed want wanted load unit course section paper shift slot bedarf',
);
export const WEIGHT = new Words('weight weighting ticket entry entries multiplier gewicht');
/** Who or what has seats that several objects share. */
export const GROUPS = new Words(
  'supervisor advisor adviser lecturer professor teacher group quota department building pool betreuer',
  'mentor staff dozent encadrant sponsor company',
);
export const AMOUNT = new Words('max maximum limit count quantity amount available anzahl');
export const MINIMUM = new Words(
  'min minimum minimal minimo lower least mindestens mindestzahl mindestteilnehmer',
);
export const NOT_A_MAXIMUM = new Words('min minimum lower least taken filled used enrolled reserved current');
export const SHARE = new Words('share probability chance odds fraction');
const RANKS = new Words('rank ranking ranked order position tier rang classement');
const SCORES = new Words('score point rating rate weight utility bid punkte');
/** These hold a rank or a score, and do not say which. */
const MEASURE = new Words('priority preference choice value class level');
const ASIDE = new Words(
  'comment remark note total sum summe gesamt somme suma average year grade age gender sex phone first last given surname',
  'family forename firstname lastname vorname nachname prenom apellido voornaam achternaam',
  'status progress duration in second finished ip language channel distribution',
);
/** What a form or an office notes about an answer, which says nothing of whose it is. */
export const BOOKKEEPING = new Words(
  'comment remark note reason why total sum status state progress duration finished ip language channel',
  'latitude longitude phone collector attempt version taken started completed',
);
/** Headings over objects' names that are no wishes. */
export const NO_CHOICE_HEADING = new Words(
  'sibling current existing previous zone home owner owns assigned allocated allocation assignment result fixed',
);
const PERIODS = new Words(
  'period slot timeslot session block day weekday week term semester trimester rotation time morning afternoon evening am pm',
  'monday tuesday wednesday thursday friday saturday sunday mon tue tues wed thu thur thurs fri sat sun',
  'autumn fall spring summer winter tag woche montag dienstag mittwoch donnerstag freitag vormittag nachmittag halbjahr',
  'jour creneau periode lundi mardi mercredi jeudi vendredi dia turno dag ronde',
  'trimestre semestre semaine semana settimana giorno vecka paiva 曜日',
);
const ABOUT_A_ROW = new Words(
  'distance gpa cgpa income height lottery sibling credit test exam seniority merit mark hour semester id',
  'edad alter jahr jahrgang klasse classe annee niveau leeftijd klas',
);
const TIMES = [
  /^(?:completion time|end ?date|recorded ?date|submitted(?: at| on)?|submission (?:time|date)|date submitted)$/,
  /^(?:time ?stamp|zeitstempel|horodateur|marca temporal|tijdstempel|fertigstellungszeit|heure de fin)$/,
  /^(?:start time|start ?date|last modified time|startzeit|heure de debut)$/,
];

/** Whether a heading says no more than that it names agents, or objects: `Student ID`, `Email address`, `Room`. */
export function namesIds(words: readonly string[], noun: Noun): boolean {
  const kinds = [NOUNS[noun], CODE, NAME, ...(noun === 'agent' ? [EMAIL] : [])];
  const telling = words.filter((word) => !FILLER.has(word));
  return telling.length > 0 && telling.every((word) => kinds.some((kind) => kind.has(word)));
}

/** Which half of an agent's name a heading is for: `First name`, `Student's surname`. */
export function namePart(words: readonly string[]): 'given' | 'family' | undefined {
  const own = words
    .filter((word) => !FILLER.has(word) && (word === 'family' || !NOUNS.agent.has(word)))
    .join('');
  if (/^(?:(?:first|given|fore|vor)names?|prenom|voornaam|nombre)$/.test(own)) return 'given';
  return /^(?:(?:last|family|sur|nach|familien)name|nom|achternaam|apellidos?)$/.test(own)
    ? 'family'
    : undefined;
}

/** The corner of a matrix: `Student \ Project`. */
export function namesBothSides(words: readonly string[]): boolean {
  const rest = words.filter((word) => !NOUNS.object.has(word));
  return rest.length < words.length && NOUNS.agent.occurIn(rest) && namesIds(rest, 'agent');
}

/** Whether a heading is that of a long table's numbers: `Rank`, `Priority score`, `Rank (1 = best)`. */
export function namesMeasure(heading: string): boolean {
  const words = wordsOf(heading.replace(/ ?[([].*/s, ''));
  const isMeasure = (word: string): boolean => RANKS.has(word) || SCORES.has(word) || MEASURE.has(word);
  const fits = (word: string): boolean => isMeasure(word) || NOUNS.agent.has(word) || NOUNS.object.has(word);
  return words.some(isMeasure) && words.every(fits);
}

/** Whether a heading is one that files have beside their rankings, and so is no object's name. */
export function isAside(words: readonly string[]): boolean {
  const kinds = [ASIDE, CODE, NAME, EMAIL, FILLER];
  return (
    words.length > 0 && (words.every((word) => kinds.some((kind) => kind.has(word))) || timeRank(words) >= 0)
  );
}

/** Whether a heading over numbers says something about each row, such as `GPA` or `Slots needed`, and names nobody. */
export function describesRow(heading: string): boolean {
  const words = wordsOf(heading);
  const telling = [ABOUT_A_ROW, SEATS, DEMAND, AMOUNT, NOT_A_MAXIMUM, RANKS, SCORES, MEASURE, CODE, ASIDE];
  const isTelling = (word: string): boolean => telling.some((kind) => kind.has(word));
  const fits = (word: string): boolean =>
    isTelling(word) ||
    FILLER.has(word) ||
    /^(?:num|nb|per|week|assigned)$/.test(word) ||
    NOUNS.agent.has(word) ||
    NOUNS.object.has(word);
  return (words.some(isTelling) && words.every(fits)) || (words.length === 2 && words[1] === 'id');
}

/** Whether a text names a period, or a column of them: `Time slot`, `Monday`, `Block B`. */
export function namesPeriod(text: string): boolean {
  return wordsOf(text).some((word) => PERIODS.has(word));
}

/** Whether a heading is that of a number of people: `Students`, `No. of pupils`, `Volunteers needed`. */
export function countsPeople(words: readonly string[]): boolean {
  const isPeople = (word: string): boolean =>
    NOUNS.agent.has(word) && /s$|^(?:people|children|teilnehmer|schuler)$/.test(word);
  return (
    words.some(isPeople) &&
    !NOT_A_MAXIMUM.occurIn(words) &&
    !words.some((word) => /^(?:interested|applied|registered|last|per)$/.test(word))
  );
}

/** Whether a word is for those with whom one has an object: a supervisor, or a friend. */
export function namesPeople(word: string): boolean {
  return (
    (GROUPS.has(word) && word !== 'group') || /^(?:\w*mate|friend|partner|buddy|freund(?:in)?)s?$/.test(word)
  );
}

/** Whether a heading is that of a choice to fall back on: `Backup`, `Second alternate`. */
export function asksForBackup({ words }: { readonly words: readonly string[] }): boolean {
  return /\b(?:back ?up|alternat[ei]\w*|reserve|fallback|ersatz\w*|last resort|is full)\b/.test(
    words.join(' '),
  );
}

/** Whether a heading asks what somebody does not want, or has had: `Least wanted`, `Last year`. */
export function asksForNoWish({ words }: { readonly words: readonly string[] }): boolean {
  return /\b(?:not (?:want|like|wish)\w*|nicht|least|veto|avoid|dislike\w*|worst|never|last (?:year|term|time)|vorjahr)\b/.test(
    words.join(' '),
  );
}

/** Whether a heading asks for one choice: `Choice`, `Preferred school`. */
export function asksForChoice({ words }: { readonly words: readonly string[] }): boolean {
  return words.some((word) => isChoiceWord(word) && !RANKS.has(word) && !/^(?:prio|place|bid)/.test(word));
}

/** How well a heading stands for the time of an answer: 0 is best, and -1 is not at all. */
export function timeRank(words: readonly string[]): number {
  const heading = words.join(' ');
  return TIMES.findIndex((pattern) => pattern.test(heading));
}

/** Whether a cell reads as a heading, and hardly as anybody's name. */
export function isHeading(text: string): boolean {
  const words = wordsOf(text);
  if (namesIds(words, 'agent') || namesIds(words, 'object') || namesBothSides(words)) return true;
  if (words.length === 1 && [SEATS, DEMAND, SHARE].some((kind) => kind.has(words[0]))) return true;
  const numbered = parseNumbered(text);
  return namesMeasure(text) || timeRank(words) >= 0 || (numbered?.choice === true && numbered.stem === '');
}

const MEANS = String.raw`(?: ?[=(:–-] ?| (?:is|are|being|for|as|means) )(?:the |your )?`;
const BEST_END = new RegExp(
  String.raw`\b(\d+|low|high)(?:er|est)?(?: scores?| numbers?)?${MEANS}(?:best|better|most|top|highest|first|favou?rite)\b`,
);
const ONE_IS_WORST = new RegExp(String.raw`\b1${MEANS}(?:worst|least|lowest|last)\b`);

/** Which way numbers run, where a text spells it out: `1 = best`, `5 is the highest`, `higher is better`. */
export function statedDirection(text: string): Direction | undefined {
  const statement = text.slice(0, 1000).toLowerCase();
  const best = BEST_END.exec(statement)?.[1];
  if (best !== undefined) return best === '1' || best === 'low' ? 'ranks' : 'scores';
  return ONE_IS_WORST.test(statement) ? 'scores' : undefined;
}

/** Which way numbers run, where a heading or a question spells it out or names one kind only. */
export function directionOf(text: string): Direction | undefined {
  const words = wordsOf(text);
  const [ranks, scores] = [RANKS.occurIn(words), SCORES.occurIn(words)];
  return statedDirection(text) ?? (ranks === scores ? undefined : ranks ? 'ranks' : 'scores');
}
