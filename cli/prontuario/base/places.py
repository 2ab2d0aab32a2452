"""Where the base's sources and the user's files are."""

import os
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent.parent


def data_folder(name: str) -> Path:
    """`ontology`, `kb` or `shapes`: inside an installed package, or beside `cli/` in a checkout."""
    packed = PACKAGE / name
    return packed if packed.is_dir() else PACKAGE.parent.parent / name


def files_under(folder: Path, suffix: str) -> list[str]:
    """Paths as strings: building a `Path` for each would show in every answer's time."""
    return sorted(
        os.path.join(parent, name) for parent, _, names in os.walk(folder) for name in names if name.endswith(suffix)
    )


def turtle_sources() -> list[str]:
    return [*files_under(data_folder("ontology"), ".ttl"), *files_under(data_folder("kb"), ".ttl")]


def home() -> Path:
    """The folder for what the user stores."""
    if chosen := os.environ.get("PRONTUARIO_HOME"):
        return Path(os.path.expanduser(chosen)).absolute()
    import platformdirs

    return platformdirs.user_data_path("prontuario", appauthor=False)


def imports_file() -> Path:
    return home() / "imports.sqlite"


def cache_folder() -> Path:
    if os.environ.get("PRONTUARIO_HOME"):
        return home() / "cache"
    import platformdirs

    return platformdirs.user_cache_path("prontuario", appauthor=False)
