"""Has the local server show affilgraph's guide and styles in Neo4j Browser."""

import shutil
from pathlib import Path
from zipfile import ZipFile

from affilgraph.graph.browser import cookbook
from affilgraph.graph.local.ports import HOST, Ports


def with_guide(jar: Path, copy: Path) -> Path:
    """A copy of Browser's jar with our files added: Neo4j serves pages from that jar alone."""
    shutil.copyfile(jar, copy)
    with ZipFile(copy, "a") as archive:
        archive.writestr(f"browser/{cookbook.GUIDE}", cookbook.guide())
        archive.writestr(f"browser/{cookbook.STYLE}", cookbook.style())
    return copy


def browser_settings(ports: Ports) -> dict[str, str]:
    base = ports.browser_url
    return {
        "browser.post_connect_cmd": f"style {base}{cookbook.STYLE}; guide {base}{cookbook.GUIDE}",
        "browser.remote_content_hostname_whitelist": f"{HOST},localhost",
    }
