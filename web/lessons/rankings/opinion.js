import { embed, VonMisesFisher } from 'permsphere';
import { fitRankings } from 'permsphere/rankings';
import { ordersOf } from '../../shared/grid.js';
import { orderOf, rankingOf } from './poll.js';

/** Up to so many things, every order is weighed. Of more, only those that were given or are a consensus. */
const mostListedThings = 5;
/** Sums of places are tied if they are within this, as a person counts for only a share in each of two groups. */
const tieWithin = 0.01;

/**
 * What a class thinks: the mean of its rankings on the sphere, and one or two bell curves fitted to them.
 * @param {import('./poll.js').Vote[]} votes At least one.
 * @param {number} curves
 */
export function opinionOf(votes, curves) {
  const rankings = votes.map(({ order }) => rankingOf(order));
  const counts = votes.map(({ count }) => count);
  const people = counts.reduce((sum, count) => sum + count);
  const model = fitRankings(rankings, { counts, groups: curves, prior: 1 });
  const best = fitRankings(rankings, { counts, groups: 'auto', prior: 1 });
  const points = rankings.map(embed);

  /** @param {number[]} weights */
  function meanOf(weights) {
    const { mean, meanResultantLength } = VonMisesFisher.fit(points, { weights });
    return { direction: mean, length: meanResultantLength };
  }

  /** @param {typeof model} fit */
  function groupsOf(fit) {
    const memberships = rankings.map(fit.membership);
    return fit.groups.map(({ share, distribution }, group) => {
      const weights = counts.map((count, at) => count * memberships[at][group]);
      const totals = rankings[0].map((_, thing) =>
        weights.reduce((sum, weight, at) => sum + weight * rankings[at][thing], 0),
      );
      /** The place of each thing, from 1. Things with the same mean place share one. */
      const places = totals.map((own) => 1 + totals.filter((other) => other < own - tieWithin).length);
      return { share, places, consensus: orderOf(distribution.consensus), mean: meanOf(weights) };
    });
  }

  const groups = groupsOf(model);
  const size = rankings[0].length;
  const known = [...votes.map(({ order }) => order), ...groups.map(({ consensus }) => consensus)];
  return {
    people,
    mean: meanOf(counts),
    groups,
    /** The orders, each with how many gave it, how many the curves expect to, and its likelier group. */
    orders: (size > mostListedThings ? [...new Set(known)] : ordersOf(size)).map((order) => {
      const ranking = rankingOf(order);
      return {
        order,
        point: embed(ranking),
        given: votes.find((vote) => vote.order === order)?.count ?? 0,
        expected: people * Math.exp(model.logProbability(ranking)),
        group: Number(model.membership(ranking)[0] < 0.5),
      };
    }),
    /** The groups that best predict rankings which are held out of the fit. */
    camps: groupsOf(best),
  };
}

/** @typedef {ReturnType<typeof opinionOf>} Opinion */

/** The colour of each group. */
export const groupColors = ['blue', 'orange'];
