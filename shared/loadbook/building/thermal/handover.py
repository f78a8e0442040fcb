"""What the sheet's check needs of the weights and uses."""

from typing import TypedDict


class ThermalHandover(TypedDict):
    """`roof_layers` has the load of each layer of the roof, in the request's order. `panels` is the greatest weight of
    solar panels.
    """

    roof_imposed: float
    roof_layers: list[float]
    panels: float
