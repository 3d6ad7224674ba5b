"""Whether a window can open at all. Qt aborts the process when it cannot, so this asks first."""

import ctypes
import os
import re
import sys
from pathlib import Path

NO_DISPLAY = "There is no display, so the window cannot open."
_PACKAGES = {
    "libEGL": "libegl1", "libGL": "libgl1", "libglib-2.0": "libglib2.0-0", "libgthread-2.0": "libglib2.0-0",
    "libdbus-1": "libdbus-1-3", "libX11": "libx11-6", "libxkbcommon-x11": "libxkbcommon-x11-0",
}  # fmt: skip


def missing_library_advice(error: str) -> str:
    """Names the Debian package for the library in a loader's error."""
    library = re.search(r"(lib[\w.+-]+?)\.so\.(\d+)", error)
    if not library:
        return f"Qt cannot start: {error}"
    package = _PACKAGES.get(library[1], library[1].lower() + library[2])
    return f"Qt needs the system library {library[0]}. On Debian or Ubuntu: sudo apt install {package}"


def qt_problem() -> str:
    try:
        import PySide6.QtWidgets  # noqa: F401
    except ImportError as error:
        return missing_library_advice(str(error))
    return ""


def display_problem() -> str:
    """Why the window cannot open, or nothing."""
    platform = os.environ.get("QT_QPA_PLATFORM") or (
        "wayland" if os.environ.get("WAYLAND_DISPLAY") else "xcb"
    )
    if not sys.platform.startswith("linux") or platform != "xcb":
        return qt_problem()
    if not os.environ.get("DISPLAY"):
        return NO_DISPLAY
    return qt_problem() or _x11_problem()


def _x11_problem() -> str:
    from PySide6.QtCore import QLibraryInfo

    plugin = Path(QLibraryInfo.path(QLibraryInfo.LibraryPath.PluginsPath), "platforms", "libqxcb.so")
    try:
        ctypes.CDLL(str(plugin))
        xcb = ctypes.CDLL("libxcb.so.1")
    except OSError as error:
        return missing_library_advice(str(error))
    xcb.xcb_connect.restype = ctypes.c_void_p
    connection = ctypes.c_void_p(xcb.xcb_connect(None, None))
    # A good connection stays open: a bare X server resets when its last client leaves.
    return NO_DISPLAY if xcb.xcb_connection_has_error(connection) else ""
