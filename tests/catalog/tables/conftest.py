import pytest

from catalog.editing.importing import import_tables


@pytest.fixture
def load(tmp_path):
    def run(*contents, suffix=".csv", **options):
        paths = [tmp_path / f"any name {number}{suffix}" for number in range(len(contents))]
        for path, content in zip(paths, contents, strict=True):
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return import_tables(paths, **options)

    return run
