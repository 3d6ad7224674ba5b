"""The text of a file whose encoding is not known."""

import locale
import re
from contextlib import suppress

# The sign between a profile's sizes, as in 200×16, has other bytes in each code page.
_TIMES_SIGNS = {"cp932": "×", "gb18030": "×", "cp949": "×", "cp950": "×", "cp1251": "х"}


def decode_text(content: bytes) -> tuple[str, str]:
    """The text of a file in any common encoding, and the encoding's name if it had to be guessed."""
    for mark, encoding in (
        (b"\xff\xfe\0\0", "utf-32"),
        (b"\0\0\xfe\xff", "utf-32"),
        (b"\xff\xfe", "utf-16"),
        (b"\xfe\xff", "utf-16"),
    ):
        if content.startswith(mark):
            return content.decode(encoding, "replace"), ""
    start = content[:2000]
    if start.count(0) > len(start) / 4:
        return content.decode(
            "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be", "replace"
        ), ""
    with suppress(UnicodeDecodeError):
        return content.decode("utf-8-sig"), ""
    if not _page_of_times_sign(content) and (text := _mostly_utf8(content)):
        return text, "UTF-8 with some bytes in cp1252"
    encoding = _code_page(content)
    return content.decode(encoding, "replace"), encoding


def _mostly_utf8(content: bytes) -> str:
    """The text of a UTF-8 file that was edited in a Western code page; empty for any other."""
    text = content.decode("utf-8-sig", "surrogateescape")
    stray = re.compile("[\udc80-\udcff]")
    if 4 * len(stray.findall(text)) > len(re.findall("[^\0-\x7f]", text)):
        return ""
    return stray.sub(lambda byte: bytes([ord(byte[0]) & 0xFF]).decode("cp1252", "replace"), text)


def _page_of_times_sign(content: bytes) -> str:
    for page, sign in _TIMES_SIGNS.items():
        if re.search(rb"\d ?" + re.escape(sign.encode(page)) + rb" ?\d", content):
            return page
    return ""


def _code_page(content: bytes) -> str:
    from charset_normalizer import from_bytes

    if page := _page_of_times_sign(content):
        return page
    # A few names are too little to tell the East Asian pages apart; the user's own system knows better.
    if (own := locale.getencoding()) in ("cp932", "cp936", "cp949", "cp950"):
        return own
    foreign = [
        word
        for word in content[:200_000].replace(b",", b" ").replace(b";", b" ").split()
        if not word.isascii()
    ]
    letters = b"".join(foreign)
    # Accents dotted through Latin words are too little for the detector, and are mostly Western.
    if sum(byte > 127 for byte in letters) < 0.6 * len(letters) or max(map(len, foreign), default=0) < 3:
        return "cp1252"
    pages = ["cp1251", "cp1253", "cp932", "gb18030", "cp949", "big5", "koi8_r", "cp1252"]
    best = from_bytes(b" ".join(foreign), cp_isolation=pages).best()
    return best.encoding if best else "cp1252"
