"""Identifiers in a string: ROR, ISNI, GRID and Wikidata ids, and e-mail domains."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from functools import cache
from importlib.resources import files
from itertools import takewhile
from typing import NamedTuple

from affilgraph.parse.model import Parsed
from affilgraph.ror.arrays import Arrays, Rows
from affilgraph.ror.organization import Organization
from affilgraph.ror.registry import Registry

_ID = re.compile(
    r"""(?<![0-9a-z])(?:
        (?P<ror>0[0-9a-z]{6}[0-9]{2})
      | (?P<isni>0000[ -]?[0-9]{4}[ -]?[0-9]{4}[ -]?[0-9]{3}[0-9x])
      | (?P<grid>grid\.[0-9]+\.[0-9a-f]{1,2})
      | wikidata\S{0,12}?[\s/:=](?P<wikidata>q[0-9]+)
      | ^(?P<bare_wikidata>q[0-9]+)$
    )(?![0-9a-z])""",
    re.VERBOSE | re.IGNORECASE,
)
may_hold_id = re.compile(
    r"[0-9](?:(?<=0)(?:000|[0-9a-zA-Z]{6}\d\d)|(?<=[dD]\..)|(?<=[qQ].))"
).search
_HOME_PAGE = re.compile(r"https?://(?:www\d*\.)?([^/:]+)(?:/[a-z]{2}|/index\.\w+|/home)?/?")


class Found(NamedTuple):
    id: str
    method: str
    registry_name: str
    span: tuple[int, int]


class Identifiers:
    def __init__(self, arrays: Arrays, registry: Registry) -> None:
        self._rows = Rows(arrays, "identifiers")
        self._registry = registry

    @staticmethod
    def pack(keys: Iterable[tuple[str, str]], registry: Registry) -> Arrays:
        """Of keys with the id of a record that has them, keeps those that point at one."""
        owners: dict[str, str | None] = {}
        shared: dict[str, set[str]] = {}
        for key, id in keys:
            if (first := owners.setdefault(key, id)) and first != id:
                shared.setdefault(key, {first}).add(id)
        for key, ids in shared.items():
            owners[key] = _sole_owner(key, [registry[id] for id in ids], registry)
        return Rows.pack("identifiers", ((k, owners[k]) for k in sorted(owners) if owners[k]))

    def ids(self, text: str) -> Iterator[Found]:
        """Each id that a record has. A withdrawn record gives way to its successor."""
        for match in _ID.finditer(text):
            group = str(match.lastgroup)
            kind, key = group.removeprefix("bare_"), _plain(match[group])
            if kind == "isni" and not _is_isni(key):
                continue
            owner = self._registry.current(key) if kind == "ror" else self._owner(f"{kind}:{key}")
            if owner:
                yield Found(owner, kind, match[group], match.span(group))

    def domains(self, parsed: Parsed) -> Iterator[Found]:
        """The owner of each e-mail domain, or of the nearest domain above it that has one."""
        for written in parsed.email_domains:
            if found := self._domain_owner(written.lower()):
                domain, owner = found
                start = parsed.text.lower().find(written.lower())
                span = (start, start + len(written)) if start >= 0 else (0, 0)
                yield Found(owner, "email domain", domain, span)

    def _domain_owner(self, written: str) -> tuple[str, str] | None:
        labels = written.split(".")
        upward = (".".join(labels[first:]) for first in range(len(labels) - 1))
        private = takewhile(lambda domain: not _is_public(domain), upward)
        owned = [(domain, id) for domain in private if (id := self._owner(f"domain:{domain}"))]
        if len(owned) > 1 and owned[0][0] != written:
            # A unit may list its faculty's domain. Its institution is right in any case.
            above = self._registry.chain(owned[0][1])
            return next((pair for pair in owned[1:] if pair[1] in above), owned[0])
        return owned[0] if owned else None

    def _owner(self, key: str) -> str | None:
        row = bisect_left(self._rows, key, key=lambda row: row[0])
        found, owner = self._rows[row] if row < len(self._rows) else ("", "")
        return self._registry.current(owner) if found == key else None


def identifier_keys(organization: Organization) -> Iterator[str]:
    for kind, value in organization.external_ids:
        if kind != "fundref":
            yield f"{kind}:{_plain(value)}"
    for domain in organization.domains:
        yield f"domain:{domain.lower()}"
    if home := _HOME_PAGE.fullmatch((organization.website or "").lower()):
        yield f"domain:{home[1]}"


def _sole_owner(key: str, owners: list[Organization], registry: Registry) -> str | None:
    """Of several with one key: an active one, that declares it, and is above the others."""
    owners = [owner for owner in owners if owner.status == "active"] or owners
    owners = [o for o in owners if key.removeprefix("domain:") in o.domains] or owners
    ids = {owner.id for owner in owners}
    if len(ids) > 1:
        ids = {id for id in ids if ids.isdisjoint(registry.ancestors(id))}
    return ids.pop() if len(ids) == 1 else None


def _plain(id: str) -> str:
    return id.lower().replace(" ", "").replace("-", "")


def _is_isni(digits: str) -> bool:
    """ISO 7064 MOD 11-2."""
    total = 0
    for digit in digits[:-1]:
        total = (total + int(digit)) * 2
    return "0123456789x"[(12 - total) % 11] == digits[-1]


def _is_public(domain: str) -> bool:
    providers = _mail_providers()
    return domain in providers or f"{domain.partition('.')[0]}.*" in providers


@cache
def _mail_providers() -> frozenset[str]:
    text = (files(__package__) / "data" / "mail_providers.txt").read_text("utf-8")
    return frozenset(word for line in text.splitlines() if line[:1] != "#" for word in line.split())
