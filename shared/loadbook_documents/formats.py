"""What can be asked for. Importing this loads no writer."""

from typing import Literal, get_args

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
DOCX = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"
# By file extension, the longer ones first.
MEDIA_TYPES = {
    "saf.xlsx": XLSX,
    "xlsx": XLSX,
    "docx": DOCX,
    "pdf": "application/pdf",
    "html": "text/html; charset=utf-8",
}
CALCULATION_FORMATS = ("xlsx", "pdf", "html", "docx")
LanguageCode = Literal["en", "pl", "de"]
LANGUAGES = get_args(LanguageCode)
Listing = Literal["all", "governing"]
LISTINGS = get_args(Listing)
Form = Literal["full", "short"]
FORMS = get_args(Form)
