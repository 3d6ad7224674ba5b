"""Compiles a helper only as far as the kernels that call it need.

numba optimises every function and turns it into machine code, and does both again inside each caller.
A helper is never run by itself, so that is left to the kernel, which halves the first start's compiling.
"""

from typing import Any

from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler


class _NoEngine:
    def set_env(self, name: str, environment: Any) -> None:
        """There is no machine code to hand it to."""


class _OnlyForLinking(JITCodeLibrary):
    @property
    def codegen(self) -> _NoEngine:
        return _NoEngine()

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


class HelperPipeline(Compiler):
    def compile_extra(self, function: Any) -> Any:
        self.state.library = _OnlyForLinking(self.state.targetctx.codegen(), function.__qualname__)
        return super().compile_extra(function)
