import pytest

from catalog.editing.importing import import_tables
from catalog.models import Change


@pytest.fixture
def edit(db, tmp_path):
    """Import files that must be saved, and return their change."""

    def run(*texts, **options):
        paths = [
            tmp_path / f"{index}.{'toml' if text.startswith('slug') else 'csv'}" for index, text in enumerate(texts)
        ]
        for path, text in zip(paths, texts, strict=True):
            path.write_text(text)
        review = import_tables(paths, reason="Test", **options)
        assert review.saved, review.errors
        return Change.objects.get(pk=review.saved.pk)

    return run
