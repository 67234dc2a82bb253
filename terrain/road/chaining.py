"""Puts the pieces of a road in order.

Piece `p` has the ends `2p` (its first vertex) and `2p + 1`. A chain lists the ends by which its pieces are entered, so
an odd number is a piece that is travelled backwards.
"""

from __future__ import annotations

from itertools import combinations

import numpy as np

from ...packages import connected_components, coo_matrix

_MOST_ARMS = 12  # of a junction through which a way is sought
_MOST_SORTED = 5000  # separate stretches of one road; more are left in the order of the layer


def components(count: int, first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """A label for each of `count` items, shared by linked ones, and numbered in the order of their first items."""
    links = coo_matrix((np.ones(len(first), bool), (first, second)), (count, count))
    return np.asarray(connected_components(links, directed=False)[1], np.int64)


def partners(node: np.ndarray, outward: np.ndarray) -> np.ndarray:
    """The end that continues each end, or -1. At a junction the straightest pairs go through.

    `node` is equal for ends that meet, and `outward` is the unit vector, as a complex number, into each end's piece.
    """
    partner = np.full(len(node), -1)
    order = np.argsort(node, kind="stable")
    _, first, arms = np.unique(node[order], return_index=True, return_counts=True)
    one, other = order[first[arms == 2]], order[first[arms == 2] + 1]
    partner[one], partner[other] = other, one
    junction = (arms > 2) & (arms <= _MOST_ARMS)
    for start, count in zip(first[junction], arms[junction]):
        pairs = combinations(order[start : start + count], 2)
        for a, b in sorted(pairs, key=lambda pair: abs(outward[pair[0]] + outward[pair[1]])):
            if partner[a] < 0 and partner[b] < 0:
                partner[a], partner[b] = b, a
    return partner


def chains(partner: np.ndarray) -> list[list[int]]:
    """Every piece in one chain. A ring starts where its first piece does."""
    following = partner.tolist()
    seen = [False] * (len(following) // 2)
    found = []
    for end in [*np.flatnonzero(partner < 0).tolist(), *range(0, len(following), 2)]:
        chain = []
        while end >= 0 and not seen[end // 2]:
            seen[end // 2] = True
            chain.append(end)
            end = following[end ^ 1]
        if chain:
            found.append(chain)
    return sorted(found, key=min)


def backwards(chain: list[int]) -> list[int]:
    return [end ^ 1 for end in reversed(chain)]


def against_drawing(chain: list[int], length: np.ndarray) -> bool:
    """Whether most of a chain's length was drawn the other way. In a tie, its first piece in the layer decides."""
    ends = np.array(chain)
    forwards = float(length[ends // 2] @ (1 - 2 * (ends % 2)))
    return forwards < 0 if abs(forwards) > 1e-3 else min(chain) % 2 == 1


def across_gaps(stretches: list[list[int]], place: np.ndarray, length: np.ndarray) -> list[list[int]]:
    """Separate chains as one line: from the longest, the nearest loose end is taken on at either end, and so on.

    `place` has the position (ends, 3) of every end.
    """
    if 1 < len(stretches) <= _MOST_SORTED:
        loose = place[[end for chain in stretches for end in (chain[0], chain[-1] ^ 1)]]
        longest = int(np.argmax([length[np.array(chain) // 2].sum() for chain in stretches]))
        taken = np.arange(len(loose)) // 2 == longest
        tips = [2 * longest, 2 * longest + 1]
        added: tuple[list[list[int]], ...] = ([], [])
        while not taken.all():
            gaps = np.where(taken, np.inf, ((loose - loose[tips, None]) ** 2).sum(axis=2))
            side, end = divmod(int(gaps.argmin()), len(loose))
            added[side].append(backwards(stretches[end // 2]) if end % 2 else stretches[end // 2])
            tips[side], taken[[end, end ^ 1]] = end ^ 1, True
        stretches = [*map(backwards, reversed(added[0])), stretches[longest], *added[1]]
    if against_drawing([end for chain in stretches for end in chain], length):
        return [backwards(chain) for chain in reversed(stretches)]
    return stretches
