"""Decode text: Unicode by its marks, and legacy code pages by the letters that they give."""

import codecs
import re

from msvrp.language import joined, marked, tr
from msvrp.tables.problems import Place, refusal
from msvrp.tables.questions import Interview, Subject

SAVE_AS = marked("Save it from the spreadsheet as XLSX or as CSV UTF-8.")

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WESTERN = {
    "cp1252": marked("Western (Windows)"),
    "mac-roman": marked("Western (Mac)"),
    "cp850": marked("Western (DOS)"),
}
_OTHER_LATIN = {
    "cp1250": marked("Central European"),
    "cp1254": marked("Turkish"),
    "cp1257": marked("Baltic"),
    "cp1258": marked("Vietnamese"),
}
_SCRIPTS = {
    "cp874": marked("Thai (Windows-874)"),
    "cp1251": marked("Cyrillic (Windows)"),
    "koi8-r": marked("Cyrillic (KOI8)"),
    "cp866": marked("Cyrillic (DOS)"),
    "gb18030": marked("Chinese (simplified)"),
    "big5hkscs": marked("Chinese (traditional)"),
    "cp932": marked("Japanese (Shift JIS)"),
    "euc_jis_2004": marked("Japanese (EUC)"),
    "cp949": marked("Korean"),
    "cp1253": marked("Greek"),
    "cp1255": marked("Hebrew"),
    "cp1256": marked("Arabic"),
}
_NAMES = _WESTERN | _OTHER_LATIN | _SCRIPTS
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_CLEAR_LEAD = 1.25
"""How many times likelier than the next a script must be, to be taken without asking."""


def is_unicode(content: bytes) -> bool:
    return _unicode_text(content, Place()) is not None


def decode(content: bytes, place: Place, code_page: str, ask: Interview) -> str:
    text = _unicode_text(content, place)
    if text is None:
        return content.decode(code_page, "replace")
    if strays := _STRAY_BYTE.findall(text) if not text.isascii() else []:
        message = tr(
            "It is UTF-8 but for {count} stray byte(s), read as Western text.", count=len(strays)
        )
        ask.log.warn(place, message, tr("Check the names."))
        return _STRAY_BYTE.sub(
            lambda m: bytes([ord(m[0]) & 0xFF]).decode("cp1252", "replace"), text
        )
    return text


def _unicode_text(content: bytes, place: Place) -> str | None:
    encoding = next((name for mark, name in _BYTE_ORDER_MARKS if content.startswith(mark)), "utf-8")
    even, odd = content[:2000:2].count(0), content[1:2000:2].count(0)
    if encoding == "utf-8" and max(even, odd) > 4 * min(even, odd) + 3:
        encoding = "utf-16-be" if even > odd else "utf-16-le"
    try:
        return content.decode(encoding)
    except UnicodeDecodeError:
        if encoding != "utf-8":
            raise refusal(place, tr("Its text is damaged."), tr(SAVE_AS)) from None
    mostly = content.decode("utf-8", "surrogateescape")
    sample = mostly[:1_000_000]
    whole, strays = len(re.findall("[\x80-\ud7ff]", sample)), len(_STRAY_BYTE.findall(sample))
    return mostly if content.startswith(codecs.BOM_UTF8) or whole > 2 * strays else None


def legacy_words(content: bytes) -> list[bytes]:
    """The cells that are not ASCII, which alone can tell code pages apart."""
    lines = (line[:2000] for line in content.splitlines() if not line.isascii())
    found: dict[bytes, None] = {}
    for line in lines:
        found.update(
            dict.fromkeys(cell for cell in re.split(rb"[,;\t]", line) if not cell.isascii())
        )
        if len(found) > 500:
            break
    return list(found)


def code_page_of(words: list[bytes], subject: Subject, ask: Interview) -> str:
    sample = b"\n".join(words)
    ranked, is_clear = _ranked(sample)
    if is_clear and ask.told("encoding", subject.shape) is None:
        encoding = tr(_NAMES[ranked[0]])
        message = tr(
            "It was read as {encoding} text. If names look wrong, save it as UTF-8.",
            encoding=encoding,
        )
        ask.log.note(subject.place, message)
        return ranked[0]
    example = max(words[:20], key=lambda word: sum(byte > 127 for byte in word))
    choices = {
        code: joined(example.decode(code, "replace")[:30], tr(_NAMES[code]), between=": ")
        for code in (*ranked, *_NAMES)
    }
    return ask.choose(
        "encoding", subject, tr("It is not UTF-8. Which encoding reads right?"), choices
    )


def _ranked(sample: bytes) -> tuple[list[str], bool]:
    """Code pages, the likeliest first, and whether the first is beyond doubt."""
    import chardet  # its models take a while to load, and few files need them

    found = chardet.detect_all(sample, ignore_threshold=True, include_encodings=list(_NAMES))
    scores: dict[str, float] = {}
    for each in found:
        code = codecs.lookup(each["encoding"] or "cp1252").name
        code = {"big5": "big5hkscs", "euc_jp": "euc_jis_2004"}.get(code, code)
        if code in _NAMES:
            scores.setdefault(code, each["confidence"])
    accents = len(re.findall(rb"[\x80-\xff]", sample))
    if len(re.findall(rb"[\x80-\xff]{3}", sample)) * 3 < accents / 4 and _is_latin(sample):
        return _latin(sample, scores), True
    ranked = [code for code in scores if code in _SCRIPTS] or ["cp1252"]
    first, second, *_ = *(scores.get(code, 0.0) for code in ranked), 0.0
    return ranked, accents >= 8 and first > _CLEAR_LEAD * second


def _is_latin(sample: bytes) -> bool:
    """Accents and signs stand singly among plain letters and digits; other scripts do not."""
    return len(re.findall(rb"[\x80-\xff]", sample)) <= len(re.findall(rb"[0-9A-Za-z]", sample))


def _latin(sample: bytes, scores: dict[str, float]) -> list[str]:
    """A few names are too little for the statistics, so Western wins wherever it gives letters."""

    def western_letters(code: str) -> int:
        text = sample.decode(code, "replace")
        return len(re.findall("[ß-ïñ-öø-üÿ€£°]|[ÀÁÄÇÖÜÉÍÓÚÑÅØÆ](?=[A-Za-z])", text))

    western = max(_WESTERN, key=western_letters)
    odd = len(re.findall(rb"[\x80-\xff]", sample)) - western_letters(western)
    other = max(_OTHER_LATIN, key=lambda code: scores.get(code, 0.0))
    is_other = odd > 0 and scores.get(other, 0.0) > scores.get(western, 0.0)
    return [other if is_other else western]
