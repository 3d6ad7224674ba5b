"""Numbers in, numbers out: hull girder strength, loads and reliability in MN, m and MPa."""

import lazy_loader

# The names in __init__.pyi are imported on first use, so that a script about one section does not wait
# for loads, rules and studies.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
