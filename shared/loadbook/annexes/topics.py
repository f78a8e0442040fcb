"""The groups of rules for which an annex says what it holds and how well that is confirmed."""

from typing import Literal

from loadbook.trace import notice, translatable

Status = Literal["confirmed", "one-source", "unconfirmed", "not-held", "differs"]

TOPICS = {
    "wind-velocity": translatable("basic wind velocity"),
    "wind-profile": translatable("wind profile"),
    "wind-direction": translatable("directional factor"),
    "wind-return-period": translatable("return period of wind"),
    "wind-orography": translatable("orography"),
    "wind-walls": translatable("wind on walls"),
    "wind-flat-roofs": translatable("wind on flat roofs"),
    "wind-eaves": translatable("wind on flat roofs with parapets or shaped eaves"),
    "wind-roofs": translatable("wind on pitched roofs"),
    "wind-hipped": translatable("wind on hipped roofs"),
    "wind-troughs": translatable("wind on trough and multi-span roofs"),
    "wind-vaults": translatable("wind on vaulted roofs"),
    "wind-inside": translatable("internal pressure"),
    "wind-other-shapes": translatable("friction, canopies and other wind shapes"),
    "wind-structural-factor": translatable("structural factor"),
    "snow-ground": translatable("ground snow load"),
    "snow-exposure": translatable("snow exposure"),
    "snow-return-period": translatable("return period of snow"),
    "snow-exceptional": translatable("exceptional snow"),
    "snow-roofs": translatable("snow on roofs"),
    "snow-valleys": translatable("snow in valleys"),
    "snow-cylindrical": translatable("snow on cylindrical roofs"),
    "snow-drifts": translatable("snow drifts"),
    "snow-obstructions": translatable("snow drifts at obstructions and parapets"),
    "snow-overhang": translatable("overhanging snow"),
    "thermal": translatable("thermal actions"),
    "imposed": translatable("imposed loads"),
    "point-loads": translatable("concentrated loads"),
    "partitions": translatable("movable partitions"),
    "reductions": translatable("reductions of imposed loads"),
    "imposed-details": translatable("forklifts"),
    "barriers": translatable("loads on barriers"),
    "construction": translatable("construction loads"),
    "psi": translatable("combination factors"),
    "set-a": translatable("partial factors of set A"),
    "set-b": translatable("partial factors of set B"),
    "set-c": translatable("partial factors of set C"),
    "expression": translatable("choice between 6.10 and 6.10a/b"),
    "accidental": translatable("accidental combination"),
    "sheeting": translatable("partial factors for sheeting"),
}
# A topic that a file does not mark takes the mark of the wider one.
WIDER = {
    "wind-eaves": "wind-flat-roofs",
    **dict.fromkeys(("wind-hipped", "wind-troughs", "wind-vaults"), "wind-roofs"),
    "wind-inside": "wind-other-shapes",
    "snow-valleys": "snow-roofs",
    "snow-obstructions": "snow-drifts",
    "point-loads": "imposed",
    **dict.fromkeys(("partitions", "reductions"), "imposed-details"),
}

NOT_HELD = notice(
    "annex-rule-not-held",
    "Annex {annex} is not held for: {topic}. The recommended rules stand in.",
    "confirm",
    "LOADBOOK_ANNEX_DIR",
)
AT_TOWN_LEVEL = notice(
    "zone-without-altitude",
    "Annex {annex} gives the value for the place itself. No rule for higher ground is held.",
    "confirm",
    "site.wind.qb0",
    "site.snow.sk",
)
UNCONFIRMED = notice(
    "annex-rule-unconfirmed",
    "The values of annex {annex} are unconfirmed for: {topic}.",
    "confirm",
    "LOADBOOK_ANNEX_DIR",
)
OVERRULED = notice(
    "annex-rule-differs",
    "Annex {annex} is known to differ for: {topic}. The recommended rules were used on request.",
    "check",
    "LOADBOOK_ANNEX_DIR",
)
LATER_EDITION = notice(
    "annex-later-edition",
    "Annex {annex} has a later edition, of {edition}, which was not seen.",
    "confirm",
    "LOADBOOK_ANNEX_DIR",
)
