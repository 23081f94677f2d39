"""The generated password of the local server. It never appears on a command line."""

import hashlib
import os
import secrets
import shutil
from pathlib import Path

USERNAME = "neo4j"
HASH_ROUNDS = 1024


def reset_password(file: Path, data: Path) -> None:
    """Make up a password, and leave its hash where a stopped server will look for its first user.

    Users live in the `system` database, which Neo4j makes anew. The graph is not in there.
    """
    for folder in data / "databases" / "system", data / "transactions" / "system":
        if folder.exists():
            shutil.rmtree(folder)
    password = secrets.token_hex(16)
    (data / "dbms").mkdir(parents=True, exist_ok=True)
    _write_private(data / "dbms" / "auth.ini", f"{USERNAME}:{_credential(password)}:\n")
    _write_private(file, password + "\n")


def _credential(password: str) -> str:
    """What `neo4j-admin dbms set-initial-password` writes."""
    salt = secrets.token_bytes(32)
    digest = salt + password.encode()
    for _ in range(HASH_ROUNDS):
        digest = hashlib.sha256(digest).digest()
    return f"SHA-256,{digest.hex().upper()},{salt.hex().upper()},{HASH_ROUNDS}"


def _write_private(file: Path, text: str) -> None:
    """Write all of `text` or nothing, to a file that is never readable by other users."""
    draft = file.with_name(file.name + ".new")
    draft.unlink(missing_ok=True)
    descriptor = os.open(draft, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600)
    with os.fdopen(descriptor, "w", encoding="utf-8", newline="\n") as stream:
        stream.write(text)
        stream.flush()
        os.fsync(descriptor)
    draft.replace(file)
