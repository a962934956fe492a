"""Reads the gettext catalogues. They are compiled in memory, so none is ever out of date."""

import io
from functools import cache
from gettext import GNUTranslations, NullTranslations
from pathlib import Path

from msvrp.language.choice import ENGLISH

FOLDER = Path(__file__).parent


@cache
def translations(language: str) -> NullTranslations:
    if language == ENGLISH:
        return NullTranslations()
    # Imported here, since English needs none of it and start-up is measured.
    from babel.messages import Catalog, mofile, pofile

    whole, compiled = Catalog(language), io.BytesIO()
    for path in sorted((FOLDER / language).glob("*.po")):
        with path.open("rb") as file:
            for message in pofile.read_po(file, language):
                if message.id and not whole.get(message.id, message.context):
                    whole[message.id] = message
    mofile.write_mo(compiled, whole)
    compiled.seek(0)
    return GNUTranslations(compiled)
