"""The report's logo, which a project keeps as a small PNG in base64."""

import base64
import io

from engine.errors import InputError, require
from projects.files import MEGABYTE

MAX_LOGO_SIZE = 10 * MEGABYTE
MAX_LOGO_PIXELS = 40_000_000
LOGO_PIXELS = (900, 360)


def logo_png(content: bytes) -> bytes:
    """A picture as a small PNG."""
    from PIL import Image

    png = io.BytesIO()
    try:
        with Image.open(io.BytesIO(content), formats=("PNG", "JPEG")) as picture:
            require(
                picture.width * picture.height <= MAX_LOGO_PIXELS,
                "The logo has more than the limit of 40 million pixels.",
            )
            picture.thumbnail(LOGO_PIXELS)
            picture.convert("RGBA").save(png, "PNG")
    except InputError:
        raise
    except Exception:  # Pillow reports a bad picture through many kinds of exception
        raise InputError("The logo is no PNG or JPEG picture, or is damaged or too large.") from None
    return png.getvalue()


def encode_logo(content: bytes) -> str:
    return base64.b64encode(logo_png(content)).decode()


def decode_logo(text: str) -> bytes:
    try:
        return logo_png(base64.b64decode(text)) if text else b""
    except ValueError:
        raise InputError("The report's logo is damaged. Choose it again, or remove it.") from None
