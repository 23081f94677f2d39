"""Has the local server show affilgraph's guide and styles in Neo4j Browser."""

import shutil
from pathlib import Path
from zipfile import ZipFile

from affilgraph.graph.browser import cookbook
from affilgraph.graph.server.ports import HOST, Ports


def with_guide(jar: Path, pages: Path) -> Path:
    """A class path entry with Browser's pages and ours.

    Unpacked, as Neo4j serves nothing from a jar whose path has a letter such as ë.
    """
    unpacked = pages / f"{jar.stem}.unpacked"
    if not unpacked.exists():
        shutil.rmtree(pages, ignore_errors=True)
        with ZipFile(jar) as archive:
            archive.extractall(pages)
        unpacked.touch()
    (pages / "browser" / cookbook.GUIDE).write_text(cookbook.guide(), encoding="utf-8")
    (pages / "browser" / cookbook.STYLE).write_text(cookbook.style(), encoding="utf-8")
    return pages


def browser_settings(ports: Ports) -> dict[str, str]:
    base = ports.browser_url
    return {
        "browser.post_connect_cmd": f"style {base}{cookbook.STYLE}; guide {base}{cookbook.GUIDE}",
        "browser.remote_content_hostname_whitelist": f"{HOST},localhost",
    }
