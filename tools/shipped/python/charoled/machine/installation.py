# SPDX-License-Identifier: GPL-2.0
"""Where charoled's other files are: under /usr, or in the clone that this runs from."""
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from .files import first_line, read_text
from .running import output_of

INSTALLED_SCRIPTS = "usr/lib/charoled"
CLONES_SCRIPTS = "tools/shipped/install"


class Installation:
    def __init__(self) -> None:
        # A package in a venv has neither above it, and goes with the system's driver.
        self.scripts = next((top / place for top in Path(__file__).resolve().parents
                             for place in (INSTALLED_SCRIPTS, CLONES_SCRIPTS)
                             if os.path.exists(top / place / "system.sh")),
                            Path("/", INSTALLED_SCRIPTS))
        self.clone = self.scripts.parents[2] if self.scripts.match(CLONES_SCRIPTS) else None

    @property
    def version(self) -> str:
        if self.clone:
            return re.split("[()]", first_line(self.clone / "debian/changelog"))[1]
        return first_line(self.scripts / "version")

    @property
    def examples(self) -> Path:
        if self.clone:
            return self.clone / "tools/shipped/examples"
        return Path("/usr/share/doc/charoled-dkms/examples")

    def is_gapless(self, model: str) -> bool:
        """Only the driver's table knows which glass has no gaps. DKMS has its source."""
        source = self.clone or self.scripts.parents[1] / f"src/charoled-{self.version}"
        table = read_text(source / "drivers/auxdisplay/charoled/chip/model-table.h")
        return bool(re.search(rf'_MODULE\("{re.escape(model)}",[^(]*gapless_width', table))

    def ask_installer(self, *command: str) -> str | None:
        """Runs a function of the installer's, so that both give the same answer."""
        return output_of("sh", "-c", '. "$0" && "$@"', str(self.scripts / "system.sh"), *command)

    @contextmanager
    def overlays(self) -> Iterator[Path]:
        """The folder of our compiled overlays, which know the parameters and the models.

        A clone has only their sources. They are compiled elsewhere, so that sudo leaves no
        files of root's in it. One that does not compile is missing from the folder.
        """
        if chosen := os.environ.get("CHAROLED_OVERLAYS"):
            yield Path(chosen)
        elif not self.clone:
            yield self.scripts / "overlays"
        else:
            import tempfile  # It is slow to load, and only a clone needs it.

            with tempfile.TemporaryDirectory() as folder:
                script = '. "$0/common.sh"; . "$0/build.sh"; compile_overlays "$1"'
                os.spawnlp(os.P_WAIT, "bash", "bash", "-ec", script,
                           self.clone / "tools/lib", folder)
                yield Path(folder)
