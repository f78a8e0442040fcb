"""Summer and winter on each face of a building."""

from typing import get_args

from loadbook.building.context import Context
from loadbook.building.geometry.frames import ROOF, Member
from loadbook.building.geometry.shell import Shell
from loadbook.building.loading.cases import load_case
from loadbook.building.loading.draft import Draft
from loadbook.building.loading.tables import FrameTemperature
from loadbook.building.thermal.tables import Thermal, ThermalRow
from loadbook.thermal.element import Facing, Season, Weather
from loadbook.trace import Trace, notice, translatable

FRAMES = notice(
    "frames-at-cladding-temperature",
    "Frames take the mean temperature of the cladding that they carry. Inside insulation they move far less.",
    "note",
)
NO_ORIENTATION = notice(
    "sun-on-every-wall", "The orientation is not given, so every wall is taken to face south-west.", "note"
)


def _faces(shell: Shell, orientation: float | None) -> dict[str, tuple[float | Facing, bool]]:
    """Each with the way that it faces, and whether it stands outdoors, as a canopy does."""
    faces: dict[str, tuple[float | Facing, bool]] = {
        block.named(ROOF): ("up", block.volume.is_canopy) for block in shell.blocks
    }
    for name, wall in shell.walls.items():
        if not shell.block(wall.block).volume.is_canopy:
            faces[name] = "SW" if orientation is None else (orientation + wall.facing) % 360, False
    return faces


def _face_of(member: Member, shell: Shell) -> str:
    block = shell.block(member.block)
    return block.named(ROOF) if member.carries == ROOF or block.volume.is_canopy else member.carries


def face_temperatures(context: Context, trace: Trace) -> list[ThermalRow]:
    request, rows = context.request, []
    if request.site.temperature is None:
        return []
    orientation, options = request.building.orientation, request.thermal
    if orientation is None and context.shell.closed:
        trace.warn(NO_ORIENTATION)
    faces = _faces(context.shell, orientation)
    seasons: tuple[Season, ...] = get_args(Season)
    for season, t_in in zip(seasons, (options.t_in_summer, options.t_in_winter), strict=True):
        weather = Weather(request.site, season, t_in, context.annex, trace)
        trace.echo(f"/thermal/t_in_{season}", weather.t_in)
        known: dict[tuple[float, bool], tuple[float, float]] = {}
        for face, (facing, is_outdoors) in faces.items():
            trace.focus(f"{facing:g}°" if season == "summer" and not isinstance(facing, str) else "")
            t_out = weather.outside(options.surface, facing)
            if (t_out, is_outdoors) not in known:
                known[t_out, is_outdoors] = weather.components(t_out, is_outdoors)
            uniform, across = known[t_out, is_outdoors]
            row: ThermalRow = {
                "season": season,
                "face": face,
                "t_in": t_out if is_outdoors else weather.t_in,
                "t_out": t_out,
                "delta_t_u": uniform,
                "delta_t_m": across,
            }
            rows.append(row)
    return rows


def add_thermal(draft: Draft, context: Context) -> tuple[Thermal | None, list[FrameTemperature]]:
    rows = face_temperatures(context, draft.trace)
    on_frames: list[FrameTemperature] = []
    if not rows:
        draft.omit("thermal", translatable("Thermal actions, since site.temperature is not given."))
    seen = []
    for season in get_args(Season):
        changes = {row["face"]: row["delta_t_u"] for row in rows if row["season"] == season}
        if not any(changes.values()) or changes in seen:
            continue
        seen.append(changes)
        case = load_case(f"T-{season}", "thermal", "persistent", [0.0] * 6, [])
        case["temperatures"] = [{"face": face, "delta_t_u": change} for face, change in changes.items()]
        draft.load_cases.append(case)
        nothing = [0.0] * len(context.places)
        draft.effects.append({"name": case["name"], "action": "thermal", "low": nothing, "high": nothing})
        on_frames += [
            {"case": case["name"], "member": member.name, "delta_t_u": changes[_face_of(member, context.shell)]}
            for member in context.frames.members
            if member.carries
        ]
    if on_frames:
        draft.trace.warn(FRAMES)
    draft.close_chapter("thermal")
    return {"elements": rows} if rows else None, on_frames
