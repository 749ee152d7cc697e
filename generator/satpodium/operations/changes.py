"""Changes to an edition's files, made together. What they replace moves to private/replaced/."""

from dataclasses import dataclass, field
from itertools import count
from pathlib import Path

from satpodium.common.files import PRIVATE, write_atomically, write_together


@dataclass
class Changes:
    edition: Path
    written: dict[Path, bytes | str] = field(default_factory=dict)
    _retired: dict[Path, Path] = field(default_factory=dict)

    def retire(self, name: str, paths: list[Path]) -> Path | None:
        """Returns the folder to which the files will move."""
        if not paths:
            return None
        shelves = (self.edition / PRIVATE / "replaced" / f"{name}-{number}" for number in count(1))
        shelf = next(each for each in shelves if not each.exists())
        self._retired |= {path: shelf / path.relative_to(self.edition) for path in paths}
        return shelf

    def apply(self) -> None:
        """Copies first and removals last, so that no interruption can lose a log."""
        for path, shelf in self._retired.items():
            write_atomically(shelf, path.read_bytes())
        write_together(self.written)
        for path in self._retired:
            # On Windows, a name in other letter case is the file that has just been written.
            if not any(path.samefile(new) for new in self.written):
                path.unlink()
