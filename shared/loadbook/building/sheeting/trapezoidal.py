"""A building's trapezoidal sheets: the lightest that passes in every zone, and the screws that each zone needs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from loadbook.analysis.bars import Floats
from loadbook.building.context import Context
from loadbook.building.request.cladding import RoofCladding
from loadbook.building.sheeting.layers import carried_by_sheet, check_use, question_layers
from loadbook.building.sheeting.spans import Spans
from loadbook.building.sheeting.strips import Gravity, Place, mildest_beside, strip_in, with_and_without_drifts
from loadbook.building.sheeting.tables import CladdingZone, SheetChoice, TrapezoidalSheets
from loadbook.building.sheeting.zones import Loaded, subject_of
from loadbook.building.thermal.handover import ThermalHandover
from loadbook.refusal import Refusal
from loadbook.sheeting.trapezoidal.arrangements import arranged
from loadbook.sheeting.trapezoidal.assessment import Assessment, Beams, Laid, require_values
from loadbook.sheeting.trapezoidal.check import person_on, warn_of_sheet
from loadbook.sheeting.trapezoidal.request import USUAL_LIMITS, Pattern
from loadbook.sheeting.trapezoidal.resistances import Deck, deck_of, holds_two, screwing_of
from loadbook.sheeting.trapezoidal.walking import Walking, walking_on, warn_of_walking
from loadbook.trace import Trace, notice

FAILS = notice(
    "trapezoidal-sheet-fails",
    "The trapezoidal sheet of the {surface} fails its check in these zones: {zones}.",
    "check",
    "trapezoidal",
)
TWO_SCREWS = notice(
    "two-screws-in-a-trough",
    "Some zones have two screws in a trough. Confirm that it is wide enough for both washers.",
    "confirm",
)
LAYING_UNKNOWN = notice(
    "sheet-ends-unknown",
    "Where the sheets end is not known, so each zone is checked with its wind on all spans, and on the first one or "
    "two alone. A drift has its peak on all spans, and also falls away from the first.",
    "note",
)


class Trial(NamedTuple):
    """One sheet. `found` is by way of fixing and layout of the spans, and `worst` by those and by place."""

    number: int
    ways: list[Laid]
    found: list[list[Assessment]]
    worst: Floats

    @property
    def chosen(self) -> list[int]:
        """For each place, the first way of fixing that passes, or else the best."""
        worst = self.worst.max(axis=1)
        which: list[int] = np.where(worst <= 1, 0.0, worst.round(9)).argmin(axis=0).tolist()
        return which

    @property
    def utilisations(self) -> Floats:
        return np.choose(self.chosen, self.worst.max(axis=1))

    def governing(self, place: int) -> tuple[Laid, Assessment]:
        way = self.chosen[place]
        return self.ways[way], self.found[way][int(self.worst[way, :, place].argmax())]


@dataclass(frozen=True)
class Surface(Spans):
    def deck(self, index: int, trace: Trace) -> Deck:
        given = self.given
        return deck_of(
            given.sheets[index], given.supports, f"{self.at}/sheets/{index}", self.at, self.context.annex, trace
        )

    def ways(self, deck: Deck, trace: Trace) -> list[Laid]:
        """From the fewest screws to the most."""
        given, annex = self.given, self.context.annex
        limit = trace.echo(f"{self.at}/deflection_limit", given.deflection_limit or USUAL_LIMITS[self.use])
        patterns: list[Pattern] = [given.fixing] if given.fixing else ["every-second-trough", "every-trough"]
        options = [(pattern, given.screws) for pattern in patterns]
        if (
            given.screws
            and not given.fixing
            and given.screws.position != "both-quarters"
            and holds_two(deck, given.screws)
        ):
            options.append(("every-trough", replace(given.screws, position="both-quarters")))
        return [
            Laid(
                deck,
                pattern,
                screwing_of(deck, screws, pattern, given.supports, self.at, annex, trace) if screws else None,
                limit,
            )
            for pattern, screws in options
        ]

    def check(self, trace: Trace) -> None:
        """Wind lifts every sheet, so the values for that are needed whatever the loads."""
        shell, has_wind = self.context.shell, self.context.request.site.wind is not None
        if self.use == "roof":
            check_use(self.context, self.at)
            if any(block.volume.form.type == "vaulted" and not self.is_on_frames(block) for block in shell.blocks):
                raise Refusal(self.at, "The method does not cover sheets curved along their span.")
        trace.echo(f"{self.at}/span", self.span)
        for index in range(len(self.given.sheets)):
            for laid in self.ways(self.deck(index, trace), trace):
                require_values(laid, self.given.counts, has_wind)

    def _places(self, zones: Sequence[Loaded]) -> Iterator[Place]:
        shell = self.context.shell
        for zone in zones:
            block = shell.block(zone.wind["block"])
            ridge = block.volume.place.axis
            facets = (facet for facet in shell.facets if facet.name in zone.wind["pieces"])
            falls = {0 if facet.rise_x else 1 if facet.rise_y else 1 - ridge for facet in facets}
            axes = (ridge,) if self.is_on_frames(block) or not falls else tuple(falls)
            yield from (Place(one, axes, mildest_beside(zone, zones)) for one in with_and_without_drifts(zone))

    def _trial(self, index: int, places: Sequence[Place], carried: Gravity, quiet: Trace) -> Trial:
        request, ways = self.context.request, self.ways(self.deck(index, quiet), quiet)
        gravity, by_count = carried._replace(weight=ways[0].deck.table.weight), []
        for lengths in self.layouts:
            strips = [strip_in(place, gravity, len(lengths), min(lengths)) for place in places]
            loads = arranged(strips, request.combinations, request.site, self.context.annex, quiet, "/combinations")
            by_count.append(Beams(lengths, loads))
        found = [[Assessment(beams, laid) for beams in by_count] for laid in ways]
        return Trial(index + 1, ways, found, np.array([[one.worst.max(axis=0) for one in own] for own in found]))

    def _walking(self, laid: Laid, places: Sequence[Place], gravity: Gravity, trace: Trace) -> Walking | None:
        if not isinstance(self.given, RoofCladding):
            return None
        request, ribs, found = self.context.request, self.given.sharing_ribs, []
        flattest = min(places, key=lambda place: place.loaded.wind["pitch"])
        for count in self.given.counts:
            strip = strip_in(flattest, gravity, count, self.span)
            person = person_on(
                strip, ribs, request.combinations, request.site, self.context.annex, trace, "/combinations"
            )
            found.append(walking_on(laid, [self.span] * count, person, trace))
        walking = max(found, key=lambda one: (not one.is_walkable, one.utilisation or 0))
        warn_of_walking(walking, ribs, trace)
        return walking

    def _choice(self, trial: Trial, is_chosen: bool, walking: Walking | None) -> SheetChoice:
        deck, place = trial.ways[0].deck, int(trial.utilisations.argmax())
        return {
            "surface": self.use,
            "sheet": trial.number,
            "product": deck.name or None,
            "weight": deck.table.weight,
            "span": self.span,
            "continuity": self.context.continuity[self.member],
            "utilisation": float(trial.utilisations[place]),
            "governing": trial.governing(place)[1].governing(place).condition,
            "passes": bool(trial.utilisations[place] <= 1),
            "is_chosen": is_chosen,
            "walkable": walking.is_walkable if walking and is_chosen else None,
            "point_load_utilisation": walking.utilisation if walking and is_chosen else None,
        }

    def _zone_rows(self, trial: Trial, places: Sequence[Place]) -> Iterator[CladdingZone]:
        forces = [np.max([one.greatest("screws", "F_tEd") for one in own], axis=0) for own in trial.found]
        for index, (place, way, utilisation) in enumerate(
            zip(places, trial.chosen, trial.utilisations.tolist(), strict=True)
        ):
            (zone, snow, exceptional), (laid, found) = place.loaded, trial.governing(index)
            yield {
                "surface": self.use,
                "theta": zone["theta"],
                "block": zone["block"],
                "zone": zone["zone"],
                "snow_case": snow.case or exceptional.case,
                "snow": snow.peak if snow.case or not exceptional.case else exceptional.peak,
                "wind_pressure": zone["persistent"]["pressure"],
                "wind_suction": zone["persistent"]["suction"],
                "spans": len(found.beams.lengths),
                "utilisation": utilisation,
                "governing": found.governing(index).condition,
                "fixing": laid.pattern,
                "screws_per_trough": laid.screwing.per_trough if laid.screwing else None,
                "screws_per_metre": 1 / laid.screwing.width if laid.screwing else None,
                "screw_force": float(forces[way][index]) if laid.screwing else None,
                "passes": utilisation <= 1,
            }

    def add_to(
        self, tables: TrapezoidalSheets, zones: Sequence[Loaded], thermal: ThermalHandover, trace: Trace
    ) -> None:
        """The chosen sheet's worst zone is worked in full."""
        quiet, places, gravity = trace.quiet(), list(self._places(zones)), Gravity(0.0, 0.0, 0.0)
        self.check(quiet)
        if self.use == "roof":
            trace.warn(LAYING_UNKNOWN)
            gravity = Gravity(0.0, carried_by_sheet(self.context, thermal, trace), thermal["roof_imposed"])
        trials = [self._trial(index, places, gravity, quiet) for index in range(len(self.given.sheets))]
        best = min(trials, key=lambda one: (max(one.utilisations.max(), 1), one.ways[0].deck.table.weight))
        place, deck = int(best.utilisations.argmax()), self.deck(best.number - 1, trace)
        self.ways(deck, trace)
        trace.begin("Check of the sheet", subject_of(places[place].loaded.wind))
        best.governing(place)[1].used(place, trace)
        warn_of_sheet(deck, self.given, self.use, [self.span] * max(self.given.counts), trace)
        walking = self._walking(best.ways[-1], places, gravity._replace(weight=deck.table.weight), trace)
        rows = list(self._zone_rows(best, places))
        tables["sheets"] += [self._choice(trial, trial is best, walking) for trial in trials]
        tables["zones"] += rows
        if self.use == "roof":
            question_layers(thermal, deck.table.weight, trace)
        self.question(trace)
        if deck.profile is None and any(row["screws_per_trough"] == 2 for row in rows):
            trace.warn(TWO_SCREWS)
        if failing := sorted({row["zone"] for row in rows if not row["passes"]}):
            trace.warn(FAILS, surface=self.use, zones=", ".join(failing))


def surfaces_of(context: Context) -> Iterator[Surface]:
    given = context.request.trapezoidal
    if given and given.roof:
        yield Surface(context, "roof", given.roof)
    if given and given.walls:
        yield Surface(context, "wall", given.walls)
