import json

import pytest

from main import main


@pytest.fixture
def midship(capsys):
    """Runs a command with --json, checks its exit status and returns the object."""

    def run(*arguments, status=0):
        assert main([*map(str, arguments), "--json"]) == status
        return json.loads(capsys.readouterr().out)

    return run
