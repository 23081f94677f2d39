"""The generated password of the local server. It never appears on a command line."""

import hashlib
import os
import secrets
from pathlib import Path

USERNAME = "neo4j"
HASH_ROUNDS = 1024


def create_password(file: Path, data: Path) -> None:
    """Make up a password, and leave its hash where a new server looks for its first user."""
    password = secrets.token_hex(16)
    (data / "dbms").mkdir(parents=True, exist_ok=True)
    write_private(data / "dbms" / "auth.ini", f"{USERNAME}:{_credential(password)}:\n")
    write_private(file, password + "\n")


def _credential(password: str) -> str:
    """What `neo4j-admin dbms set-initial-password` writes."""
    salt = secrets.token_bytes(32)
    digest = salt + password.encode()
    for _ in range(HASH_ROUNDS):
        digest = hashlib.sha256(digest).digest()
    return f"SHA-256,{digest.hex().upper()},{salt.hex().upper()},{HASH_ROUNDS}"


def write_private(file: Path, text: str) -> None:
    """Write all of `text` or nothing, to a file that is never readable by other users."""
    draft = file.with_name(file.name + ".new")
    draft.unlink(missing_ok=True)
    descriptor = os.open(draft, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600)
    with os.fdopen(descriptor, "w", encoding="utf-8", newline="\n") as stream:
        stream.write(text)
        stream.flush()
        os.fsync(descriptor)
    draft.replace(file)
