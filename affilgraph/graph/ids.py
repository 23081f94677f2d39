"""Node ids that follow from content, so that they are the same in every graph."""

from hashlib import blake2b


def _digest(text: str) -> str:
    return blake2b(text.encode(errors="surrogatepass"), digest_size=10).hexdigest()


def affiliation_id(text: str) -> str:
    return _digest(text)


def written_id(block: str, path: str) -> str:
    return _digest(f"{block}\n{path}")
