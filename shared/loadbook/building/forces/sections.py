"""The sections of each block's frames: named, given or assumed."""

from collections.abc import Sequence

from loadbook.analysis.rolled_sections import SECTIONS, Properties, rolled
from loadbook.building.forces.tables import SectionRow
from loadbook.building.geometry.frames import Member
from loadbook.building.request.block import Frame, MemberSection
from loadbook.trace import Trace, notice

ASSUMED = {"column": "HEA300", "rafter": "IPE400"}

SECTIONS_ASSUMED = notice(
    "sections-assumed",
    "The frames' forces rest on assumed sections: {sections}. Others change the moments, the thermal forces and every "
    "deflection.",
    "confirm",
    "building.frame",
)
NOT_IN_TABLE = notice(
    "section-not-in-table",
    "The section '{profile}' is not in the table, so {assumed} stands in for it in the analysis.",
    "check",
    "building.frame.column.inertia_cm4",
    "building.frame.rafter.inertia_cm4",
)


def kind_of(member: Member) -> str:
    return "rafter" if member.kind == "rafter" else "column"


def frame_of(block: int, given: Sequence[Frame | None]) -> Frame:
    """`given` has the `frame` of each block."""
    return given[block - 1] or given[0] or Frame()


def _known(section: MemberSection | None) -> Properties | None:
    if section and section.area_cm2 and section.inertia_cm4:
        return Properties(section.area_cm2, section.inertia_cm4)
    return rolled(section.profile) if section and section.profile else None


def sections_of(members: Sequence[Member], given: Sequence[Frame | None], trace: Trace) -> list[SectionRow]:
    rows: list[SectionRow] = []
    missing = {}
    for block, kind in dict.fromkeys((member.block, kind_of(member)) for member in members):
        section = getattr(frame_of(block, given), kind)
        known = _known(section)
        if section is None:
            missing[kind] = ASSUMED[kind]
        elif known is None:
            trace.warn(NOT_IN_TABLE, profile=section.profile, assumed=ASSUMED[kind])
        area, inertia = known or SECTIONS[ASSUMED[kind]]
        rows.append(
            {
                "block": block,
                "kind": kind,
                "profile": section.profile if known else ASSUMED[kind],
                "inertia_cm4": inertia,
                "area_cm2": area,
                "is_assumed": known is None,
            }
        )
    if missing:
        trace.warn(SECTIONS_ASSUMED, sections=", ".join(missing.values()))
    return rows
