import { isDataIssue } from '../../data/index.js';
import { looseKey } from '../../data/match.js';
import { narrowed } from '../../data/sheet/id-column.js';
import { metresBetween, pointAt } from '../../engine/algorithms/great-circle.js';
import type { Point } from '../../engine/algorithms/great-circle.js';
import { quote } from '../../engine/names.js';
import { wordList } from '../../engine/text/word-list.js';
import type { Span } from '../../syntax/lexemes.js';
import type { Side } from '../names/name-table.js';
import type { Scope } from '../names/scope.js';
import type { Distances } from './by-distance.js';
import { noteUse } from './attributes.js';

const AXES = {
  Latitude: { heading: /(?:^| )(?:latitude|lat)(?: |$)/, most: 90 },
  Longitude: { heading: /(?:^| )(?:longitude|long|lon|lng)(?: |$)/, most: 180 },
} as const;

/** Great-circle distances, from both sides' columns of latitude and longitude. What is wrong is reported `at`. */
export function distancesFromCoordinates(scope: Scope, at: Span): Distances | undefined {
  const agents = pointsOf(scope, 'agent', at);
  const objects = agents && pointsOf(scope, 'object', at);
  if (!objects) return undefined;
  return {
    unit: 'm',
    between: (agent, object) =>
      agents[agent] && objects[object] ? metresBetween(agents[agent], objects[object]) : NaN,
  };
}

function pointsOf(scope: Scope, side: Side, at: Span): (Point | undefined)[] | undefined {
  const latitudes = degreesOf(scope, side, 'Latitude', at);
  const longitudes = latitudes && degreesOf(scope, side, 'Longitude', at);
  return (
    longitudes &&
    Array.from(latitudes, (latitude, id) =>
      Number.isNaN(latitude + longitudes[id]) ? undefined : pointAt(latitude, longitudes[id]),
    )
  );
}

function degreesOf(scope: Scope, side: Side, axis: keyof typeof AXES, at: Span): Float64Array | undefined {
  const { reporter } = scope;
  const { roster, damaged } = scope[side];
  const { heading, most } = AXES[axis];
  const akin =
    roster?.attributes.filter(({ name }) => heading.test(looseKey(name).replace(/[^a-z]+/g, ' '))) ?? [];
  const columns = narrowed(akin, ({ name }) => looseKey(name) === axis.toLowerCase());
  if (columns.length !== 1) {
    const message =
      columns.length > 1
        ? `The ${side}s' ${axis.toLowerCase()} could be ${wordList(
            columns.map(({ name }) => quote(name)),
            'or',
          )}. Head the one you mean "${axis}".`
        : `by distance needs the ${side}s' "${axis}". Read them from a file that has Latitude and Longitude, as in ${side}s from "${side}s.csv", or write distances from "distances.csv".`;
    return damaged ? reporter.spoil() : reporter.error(at, 'unknown-column', message);
  }
  noteUse(roster!, columns[0]);
  const degrees = columns[0].numbers(most);
  return isDataIssue(degrees) ? reporter.inData({ uri: roster!.origin.uri, clause: at }, degrees) : degrees;
}
