"""The user's document, and its way in and out of files."""

import lazy_loader

# The names in __init__.pyi are imported on first use, so that the window does not wait for the report.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
