"""References to the standards. The editions are listed in EDITIONS."""

EDITIONS = (
    "EN 1990:2002+A1",
    "EN 1991-1-1:2002",
    "EN 1991-1-3:2003+A1",
    "EN 1991-1-4:2005+A1",
    "EN 1991-1-5:2003",
    "EN 1991-1-6:2005",
    "EN 1991-3:2006",
    "EN 1993-1-3:2006",
)
# In place of a clause, where the standards are silent.
CONVENTION = "Convention"
# In place of a clause, for a value that replaces the annex's.
USER = "User's value"


def basis(clause: str) -> str:
    return f"EN 1990 {clause}"


def weights(clause: str) -> str:
    return f"EN 1991-1-1 {clause}"


def snow(clause: str) -> str:
    return f"EN 1991-1-3 {clause}"


def wind(clause: str) -> str:
    return f"EN 1991-1-4 {clause}"


def thermal(clause: str) -> str:
    return f"EN 1991-1-5 {clause}"


def execution(clause: str) -> str:
    return f"EN 1991-1-6 {clause}"


def cranes(clause: str) -> str:
    return f"EN 1991-3 {clause}"


def steel(clause: str) -> str:
    return f"EN 1993-1-3 {clause}"


def manual(clause: str) -> str:
    """The GRISPE design manual for corrugated sheeting."""
    return f"GRISPE {clause}"
