"""What the commands can be told about a document, and how they get it."""

from collections.abc import Mapping
from datetime import date
from typing import Any, NamedTuple

import click

from loadbook.catalogue.answer import to_json
from loadbook_documents.formats import FORMS, LANGUAGES, LISTINGS, Form, Listing
from loadbook_runtime.settings import from_environment

lang_option = click.option("--lang", type=click.Choice(LANGUAGES), default="en", show_default=True)
combinations_option = click.option(
    "--combinations",
    type=click.Choice(LISTINGS),
    default="all",
    show_default=True,
    help="Which ones XLSX and SAF list.",
)
form_option = click.option(
    "--form", type=click.Choice(FORMS), default="full", show_default=True, help="The short one has no derivations."
)


class Wishes(NamedTuple):
    lang: str = "en"
    combinations: Listing = "all"
    form: Form = "full"

    def rendered(self, source: Mapping[str, Any], extension: str) -> bytes:
        """The writers are imported only if needed."""
        if extension == "json":
            return to_json(source)
        from loadbook_documents.letterhead import Letterhead
        from loadbook_documents.render import render

        letterhead = from_environment().letterhead(Letterhead.of)
        return render(
            source,
            extension,
            self.lang,
            date.today().isoformat(),
            self.combinations,
            form=self.form,
            letterhead=letterhead,
        )

    def query(self, extension: str) -> str:
        """Without the defaults, which an older gateway may not know."""
        name = "combinations" if extension.endswith("xlsx") else "form"
        value = getattr(self, name)
        return f"lang={self.lang}" + ("" if value == self._field_defaults[name] else f"&{name}={value}")
