"""What is kept to make the next edit quick costs hundreds of megabytes for a very large section."""

import sys

from engine.section.strakes import Section

MANY_MEMBERS = 4000  # strakes and longitudinals


def is_large(section: Section) -> bool:
    return sum(1 + len(strake.stiffeners) for strake in section.strakes) > MANY_MEMBERS


def forget_everything() -> None:
    """Empties every cache, so that the next call starts from the strakes alone."""
    for name, module in list(sys.modules.items()):
        if name.startswith(("engine.", "projects.")):
            for each in list(vars(module).values()):
                if hasattr(each, "cache_clear"):
                    each.cache_clear()
