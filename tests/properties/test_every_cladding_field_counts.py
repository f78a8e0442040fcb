"""Each field of a trapezoidal cladding changes its check.

A resistance shows in a report only while it governs, so each is made weak enough to do so.
"""

import pytest

import loadbook
from tests.library.test_trapezoidal import FISCHER, MEIER
from tests.support.fields import building_fields
from tests.support.inputs import changed, site

INNER = {"width_mm": 60, "support_moment": 7.86, "inner_reaction": 22.06, "m_0": 9.44, "r_0": 24.67, "epsilon": 2}
LIFTED = MEIER["lifted"] | {"m_0": 12.95, "v_0": 36.6}
DECLARED = changed(MEIER, pressed__inner_supports=[INNER], lifted=LIFTED, lifted_every_second=LIFTED)
SCREWS = {"diameter_mm": 6.3, "washer_mm": 22, "support_thickness_mm": 2, "support_f_u": 420, "thread_pitch_mm": 1.8}
SHED = {
    "project": {"name": "Shed"},
    "site": site(wind={"q_p": 0.6}, snow={"sk": 1.5}),
    "building": {"length": 12, "width": 8, "eaves_height": 4, "roof": {"type": "flat"}},
    "combinations": {"limit_states": ["STR"]},
    "trapezoidal": {
        "roof": {
            "sheets": [{"declared": DECLARED}],
            "spans": 2,
            "span": 3,
            "supports": {"kind": "steel", "width_mm": 60},
        }
    },
}
PLAIN = {"sheets": [{"steel": "S320GD", "profile": FISCHER | {"nominal_thickness_mm": 0.75}}]}
PLAIN_BY_CORE = {"sheets": [{"steel": "S320GD", "profile": FISCHER | {"thickness_mm": 0.71}}]}
SCREWED, WEAK = {"screws": SCREWS}, 0.05
SHEET, LIFTS = (
    "sheets.N.declared",
    ("span_moment", "end_reaction", "shear", "inertia_cm4", "support_moment", "m_0", "v_0"),
)

# Each field's new value, and what is set beforehand.
TRIALS = {
    "spans": (3, {}),
    "span": (4, {}),
    "fixing": ("every-trough", {}),
    "deflection_limit": (2000, {"span": 6}),
    "sharing_ribs": (2, {}),
    "supports.kind": ("cold-formed", {}),
    "supports.width_mm": (100, PLAIN | {"span": 1}),
    "supports.overhang_mm": (80, PLAIN | {"spans": 1, "span": 0.4}),
    **{
        f"screws.{name}": (value, SCREWED)
        for name, value in (
            SCREWS | {"diameter_mm": 4, "washer_mm": 12, "support_thickness_mm": 1, "support_f_u": 200}
        ).items()
    },
    "screws.thread_pitch_mm": (3, SCREWED),
    "screws.position": ("quarter", SCREWED),
    "screws.tension_resistance": (0.5, SCREWED),
    "sheets.N.product": ("Example deck 85/1.00", {"sheets": [{"product": "Example deck 85/0.75"}]}),
    "sheets.N.steel": ("S350GD", PLAIN),
    **{
        f"sheets.N.profile.{name}": (value, PLAIN)
        for name, value in {
            "height_mm": 40,
            "period_mm": 200,
            "top_flange_mm": 50,
            "bottom_flange_mm": 125,
            "radius_mm": 3,
            "nominal_thickness_mm": 1,
            "coating_mm": 0.02,
            "tolerance_percent": 10,
        }.items()
    },
    "sheets.N.profile.thickness_mm": (0.9, PLAIN_BY_CORE),
    f"{SHEET}.standard": (
        "EN-1993-1-3",
        {"sheets.0.declared.pressed.inner_supports": [changed(INNER, m_0=None, r_0=None, epsilon=None)]},
    ),
    f"{SHEET}.gamma_m": (1, {}),
    f"{SHEET}.weight": (0.2, {}),
    f"{SHEET}.thickness_mm": (0.6, SCREWED),
    f"{SHEET}.period_mm": (250, SCREWED),
    f"{SHEET}.f_u": (300, SCREWED),
    f"{SHEET}.walking_span": (4, {"spans": 1}),
    f"{SHEET}.walking_span_continuous": (4, {}),
    **{f"{SHEET}.pressed.{name}": (WEAK, {}) for name in LIFTS[:4]},
    f"{SHEET}.pressed.end_width_mm": (
        60,
        {"supports.kind": "cold-formed", "sheets.0.declared.pressed.end_reaction": WEAK},
    ),
    **{
        f"{SHEET}.pressed.inner_supports.N.{name}": (WEAK, {})
        for name in ("support_moment", "inner_reaction", "m_0", "r_0")
    },
    f"{SHEET}.pressed.inner_supports.N.width_mm": (160, {}),
    f"{SHEET}.pressed.inner_supports.N.epsilon": (1, {}),
    **{f"{SHEET}.lifted.{name}": (WEAK, {"fixing": "every-trough"}) for name in LIFTS},
    **{f"{SHEET}.lifted_every_second.{name}": (WEAK, {"fixing": "every-second-trough"}) for name in LIFTS},
}
# These only refuse a sheet on supports that its table does not cover.
LIMITS = {"supports.end_width_mm", f"{SHEET}.pressed.end_overhang_mm"}


def test_every_field_of_a_cladding_is_tried():
    fields = {path.removeprefix("trapezoidal.roof.") for path in building_fields() if path.startswith("trapezoidal.")}
    assert fields == {*TRIALS, *LIMITS}


@pytest.mark.parametrize("path", TRIALS)
def test_the_cladding_field_counts(path):
    value, given = TRIALS[path]
    before = changed(SHED, **{f"trapezoidal.roof.{key}": item for key, item in given.items()})
    after = changed(before, **{f"trapezoidal.roof.{path.replace('.N', '.0')}": value})
    assert loadbook.report(before)["trapezoidal"] != loadbook.report(after)["trapezoidal"]
