import pytest

from projects.exchange.ocx.cutting import cut_model
from projects.exchange.ocx.reading import read_model


@pytest.fixture
def model_of(tmp_path):
    def read(content):
        path = tmp_path / "ship.3docx"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_model(path)

    return read


@pytest.fixture
def cut(model_of):
    return lambda content, x=4.5, **more: cut_model(model_of(content), x, **more)
