"""Keeps compiled kernels on disk. Whatever goes wrong with it costs a compilation, and nothing more.

numba's own cache trusts its files, so one that a power cut has emptied stops every later run. On Windows it
also probes a read-only folder almost without end, and its paths can pass the limit of 260 characters.
"""

import hashlib
import pickle
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import numba
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
from numba.core.runtime import rtsys
from numba.core.serialize import dumps

from engine import compile_ahead

_CHECKSUM_BYTES = 32


class KernelCache(NullCache):
    """One file for each signature of a function: a checksum, then the machine code."""

    def __init__(self, function: Callable[..., Any], source_digest: str, folders: Sequence[Path]) -> None:
        self._name = function.__qualname__
        self._identity = (function.__module__, self._name)
        self._source_digest = source_digest
        self._folders = folders

    def _file_name(self, signature: Any, codegen: Any) -> str:
        arguments = [str(argument) for argument in getattr(signature, "args", signature)]
        key = (self._identity, arguments, codegen.magic_tuple(), numba.__version__, sys.version)
        return self._source_digest + hashlib.sha256(repr(key).encode()).hexdigest()[:12]

    def load_overload(self, signature: Any, target_context: Any) -> Any:
        # numba's own cache refreshes the context first. That loads all it needs to compile, which takes
        # half a second; finished machine code needs only its runtime.
        rtsys.initialize(target_context)
        compile_ahead.wait_for(self._name)
        name = self._file_name(signature, target_context.codegen())
        for folder in self._folders:
            with suppress(Exception):
                content = (folder / name).read_bytes()
                checksum, code = content[:_CHECKSUM_BYTES], content[_CHECKSUM_BYTES:]
                if checksum == hashlib.sha256(code).digest():
                    return CompileResult._rebuild(target_context, *pickle.loads(code))
        return None

    def save_overload(self, signature: Any, result: Any) -> None:
        # Such code holds addresses that are valid in this process only.
        if result.library.has_dynamic_globals:
            return
        name, code = self._file_name(signature, result.codegen), dumps(result._reduce())
        for folder in self._folders:
            with suppress(OSError):
                folder.mkdir(parents=True, exist_ok=True)
                (folder / name).write_bytes(hashlib.sha256(code).digest() + code)
                return
