"""The loads on the foundations, the gables' posts and the bracing."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from loadbook.analysis.bars import Floats, Indices
from loadbook.building.forces.governor import EXTREMES, Governor
from loadbook.building.forces.model import Framing
from loadbook.building.forces.reactions import tidy
from loadbook.building.forces.sections import kind_of
from loadbook.building.forces.tables import Bracing, BracingLoad, Criterion, Foundation, PostReaction, PostRow
from loadbook.building.geometry.bearings import Brace, Post
from loadbook.building.geometry.frames import Member
from loadbook.combinations.actions import LimitState
from loadbook.polygons import Point, point_at

STEEL_WEIGHT = 78.5
FRICTION, ARM = 0.5, 1.0
# What each criterion makes as great as it can be: the greatest of some sums of r_x, r_y, r_z, m_x and m_y.
X, Y, Z, ABOUT_X, ABOUT_Y = np.eye(5)
CRITERIA: dict[Criterion, list[Floats]] = {
    "compression": [Z],
    "uplift": [-Z],
    "shear-x": [X, -X],
    "shear-y": [Y, -Y],
    "moment-x": [ABOUT_X, -ABOUT_X],
    "moment-y": [ABOUT_Y, -ABOUT_Y],
    "sliding": [shear - FRICTION * Z for shear in (X, -X, Y, -Y)],
    "tipping": [moment - ARM * Z for moment in (ABOUT_X, -ABOUT_X, ABOUT_Y, -ABOUT_Y)],
}
SUMS = np.array([one for own in CRITERIA.values() for one in own])
OWNERS = np.repeat(np.arange(len(CRITERIA)), [len(own) for own in CRITERIA.values()])


class Demands(NamedTuple):
    """The sums that matter at the bases: a column of `effects` for each, with its base and its criterion."""

    effects: Floats
    base: Indices
    criterion: Indices

    def greatest(self, values: Floats) -> Indices:
        """The column of the greatest value, for each base and criterion in turn."""
        group = self.base * len(CRITERIA) + self.criterion
        order = np.lexsort((-tidy(values), group))
        return order[np.diff(group[order], prepend=-1) > 0]


def demands_of(reactions: Floats) -> Demands:
    """`reactions` are by case and base. A sum that reads a shear or a moment which never arises is left out."""
    arises = reactions.any(axis=0) | Z.astype(np.bool_)
    base, which = np.nonzero(~((SUMS != 0) & ~arises[:, None]).any(axis=2))
    return Demands(np.einsum("cnr,nr->cn", reactions[:, base], SUMS[which]), base, OWNERS[which])


class Base(NamedTuple):
    name: str
    foot: Point
    column_weight: float


def _place(point: Point) -> Point:
    return round(point[0], 6) + 0.0, round(point[1], 6) + 0.0


def _foot(member: Member) -> Point:
    return _place(point_at(member.axis, member.at, member.start[0]))


def post_rows(posts: Sequence[Post]) -> list[PostRow]:
    return [
        {"member": name, "block": block, "x": x, "y": y, "height": height, "width": high - low}
        for name, block, _, (x, y), height, (low, high) in posts
    ]


def post_reaction_rows(cases: Sequence[str], posts: Sequence[Post], at_posts: Floats) -> list[PostReaction]:
    """`at_posts` is by case and post, as loading.bearings gives it."""
    return [
        {
            "case": case,
            "member": post.name,
            "r_x": 0.0 if post.axis else foot,
            "r_y": foot if post.axis else 0.0,
            "r_z": upward,
            "r_head": head,
        }
        for case, own in zip(cases, tidy(at_posts).tolist(), strict=True)
        for post, (foot, upward, head) in zip(posts, own, strict=True)
        if foot or upward or head
    ]


def bases_of(
    framing: Framing, columns: Sequence[Member], reactions: Floats, posts: Sequence[Post], at_posts: Floats
) -> tuple[list[Base], Floats]:
    """Columns and posts that stand on one spot share a base. Returns the bases, and their five reactions by case."""
    areas, weights = {(row["block"], row["kind"]): row["area_cm2"] for row in framing.sections}, dict[Point, float]()
    for member in (member for member in framing.members if member.kind != "rafter"):
        weight = STEEL_WEIGHT * areas[member.block, kind_of(member)] * 1e-4 * member.length
        weights[_foot(member)] = weights.get(_foot(member), 0.0) + weight
    standing = [(_foot(column), column.name) for column in columns] + [(_place(post.foot), post.name) for post in posts]
    bases: dict[Point, Base] = {}
    for foot, name in standing:
        bases.setdefault(foot, Base(name, foot, round(weights.get(foot, 0.0), 6)))
    of_posts, numbers = np.zeros((len(reactions), len(posts), 5)), {foot: index for index, foot in enumerate(bases)}
    of_posts[:, range(len(posts)), [post.axis for post in posts]] = at_posts[:, :, 0]
    of_posts[:, :, 2] = at_posts[:, :, 1]
    together = np.zeros((len(reactions), len(bases), 5))
    np.add.at(
        together.swapaxes(0, 1),
        [numbers[foot] for foot, _ in standing],
        np.hstack((reactions, of_posts)).swapaxes(0, 1),
    )
    return list(bases.values()), together


def foundation_rows(
    bases: Sequence[Base], reactions: Floats, demands: Demands, governor: Governor, state: LimitState
) -> list[Foundation]:
    """The governor's effects start with those of the demands."""
    columns = demands.greatest(governor.extremes(state)[0, : len(demands.base)])
    base, criterion, criteria = demands.base[columns], demands.criterion[columns], list(CRITERIA)
    picks = governor.pick(state, np.zeros(len(columns), np.intp), columns)
    return [
        {
            "member": bases[number].name,
            "x": bases[number].foot[0],
            "y": bases[number].foot[1],
            "limit_state": state,
            "governs": criteria[which],
            "r_x": r_x,
            "r_y": r_y,
            "r_z": r_z,
            "m_x": m_x,
            "m_y": m_y,
            "column_weight": bases[number].column_weight,
            "combination": name,
        }
        for number, which, (r_x, r_y, r_z, m_x, m_y), name in zip(
            base.tolist(), criterion.tolist(), tidy(picks.of(reactions[:, base])).tolist(), picks.names, strict=True
        )
    ]


def bracing_load_rows(cases: Sequence[str], braces: Sequence[Brace], loads: Floats) -> list[BracingLoad]:
    """`loads` has the force and the moment, by case and brace."""
    return [
        {"case": case, "wall": brace.wall, "force": force, "moment": moment}
        for case, own in zip(cases, tidy(loads).tolist(), strict=True)
        for brace, (force, moment) in zip(braces, own, strict=True)
        if force
    ]


def bracing_rows(braces: Sequence[Brace], governor: Governor, state: LimitState) -> list[Bracing]:
    """The governor's effects end with each brace's force and moment. The couple is the greatest of any combination."""
    extremes = tidy(governor.extremes(state))
    first = extremes.shape[1] - 2 * len(braces)
    brace, extreme = np.nonzero(extremes[:, first::2].T)
    columns = first + 2 * brace
    names = governor.pick(state, extreme, columns).names if len(brace) else []
    return [
        {
            "wall": braces[number].wall,
            "limit_state": state,
            "extreme": EXTREMES[which],
            "force": float(extremes[which, column]),
            "couple": abs(float(extremes[which, column + 1])) / braces[number].bay,
            "combination": name,
        }
        for number, which, column, name in zip(brace.tolist(), extreme.tolist(), columns.tolist(), names, strict=True)
    ]
