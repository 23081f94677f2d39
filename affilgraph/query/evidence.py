"""The strings and publications behind a unit's figures."""

from collections.abc import Sequence

from affilgraph.graph.client import Row, Transaction
from affilgraph.graph.counts.fractions import FractionRules
from affilgraph.graph.counts.years import Years
from affilgraph.query.metrics import DECIMALS
from affilgraph.query.results.units import (
    AffiliationString,
    CountedPublication,
    Order,
    Publications,
    Strings,
)
from affilgraph.query.window import Window


def strings(
    transaction: Transaction, id: str, years: Years, window: Window, direct: bool = False
) -> Strings:
    [row] = transaction.run("units/strings", id=id, direct=direct, **years.bounds, **window.bounds)
    for item in row["items"]:
        item["units"].sort(key=lambda unit: unit["id"])
        item["reasons"] = sorted(set(item["reasons"]))
    items = [AffiliationString(**item) for item in row["items"]]
    return Strings(items=items, total=row["total"], offset=window.offset)


def publications(
    transaction: Transaction,
    ids: Sequence[str],
    years: Years,
    window: Window,
    *,
    direct: bool = False,
    with_unit: str | None = None,
    with_country: str | None = None,
    order: Order = "year",
) -> Publications:
    """List the publications of one unit, or of several that are counted as one."""
    among = None
    if with_unit:
        rows = transaction.run("collaboration/of_units", ids=[with_unit], **years.bounds)
        among = rows[0]["publications"] if rows else []
    [row] = transaction.run(
        "units/publications",
        ids=ids,
        direct=direct,
        among=among,
        with_country=with_country,
        order=order,
        **years.bounds,
        **window.bounds,
    )
    rules = FractionRules(
        transaction,
        {id for item in row["items"] for each in item["addresses"] for id in each["units"]},
    )
    items = [_counted(item, ids, rules) for item in row["items"]]
    return Publications(items=items, total=row["total"], offset=window.offset)


def _counted(publication: Row, ids: Sequence[str], rules: FractionRules) -> CountedPublication:
    by_address = by_author = 0.0
    equal_part = 1 / publication["address_count"]
    for address in publication["addresses"]:
        fractions = rules.divide(address["units"])
        share = sum(
            fraction.share for fraction in fractions if not fraction.receivers.isdisjoint(ids)
        )
        authors_part = equal_part if address["author_share"] is None else address["author_share"]
        by_address += share * equal_part
        by_author += share * authors_part
    return CountedPublication(
        **publication,
        address_fractional=round(by_address, DECIMALS),
        author_fractional=round(by_author, DECIMALS),
        affiliations=[address["text"] for address in publication["addresses"]],
    )
