"""The long official names of Russia and its neighbours, and how authors write them.

In full, one is a legal form, the name proper, the person it honours, and the academy above it.
"""

import re
from collections.abc import Iterator

_NAMED_AFTER = r"\b(?:имени|імені|[иі]м\b\.?|named[ ]after)"
_FORMALITY = re.compile(
    rf"""{_NAMED_AFTER}
    | \b(?:(?:федеральн|государственн|бюджетн|автономн|казенн|образовательн|научн|унитарн
            |державн|науков|комунальн)(?:ое|а|е)\ )+(?:учреждение|предприятие|установа|підприємство)
      (?:\ науки|\ здравоохранения|\ (?:\w+[ое]го\ ){{1,2}}образования)?
    | \b(?:(?:открытое|закрытое|публичное|некоммерческое)\ )?акционерное\ общество
    | \b(?:(?:ФГ[БА]|ГБ)[ОН]?У[НЗ]?(?:\ [ВД]П?О)?|ФГУП|FS[BA]E?I(?:\ HP?E)?)\b
    | \b(?:federal\ state|state(?=\ (?:budget|autonomous|educational|scientific)))
      (?:\ (?:budget(?:ary)?|autonomous|educational|scientific|healthcare|unitary))*
      \ (?:institution|enterprise)(?:\ of\ (?:science|higher(?:\ professional)?\ education))?
    """,
    re.VERBOSE | re.IGNORECASE,
)
_MAY_BE_FORMAL = re.compile("[А-я]|nstitution|nterprise|amed [Aa]fter|FS[AB]").search
_EPONYM = re.compile(rf" {_NAMED_AFTER} ?(?:[а-яі-]+ )*(?:\w\. ?)*\w[\w-]+")
_ACADEMY = re.compile(r" (?:(\w+ого) отделения )?Российской академии наук", re.IGNORECASE)
_BRANCHES = {"сибирского": " СО", "уральского": " УрО", "дальневосточного": " ДВО"}
_CYRILLIC_WORD = re.compile("[А-яЁёІіЇїЄє]{3,}")
_SHORTEST_ACRONYM = 3


def without_formalities(text: str) -> str:
    """Blank out a legal form and "named after", so that every other word keeps its position."""
    if not _MAY_BE_FORMAL(text):
        return text
    return _FORMALITY.sub(lambda found: " " * len(found[0]), text)


def everyday_names(name: str) -> Iterator[str]:
    """An institute's name with its academy's acronym, or without academy or eponym."""
    if academy := _ACADEMY.search(name):
        own = name[: academy.start()]
        acronym = _BRANCHES.get((academy[1] or "").lower(), "") + " РАН"
        yield from (own + acronym, _EPONYM.sub("", own) + acronym, own)


def acronyms_with_eponym(name: str) -> Iterator[str]:
    """A name's initials before the person that it honours: "МГУ имени М.В. Ломоносова"."""
    if eponym := _EPONYM.search(name):
        words = _CYRILLIC_WORD.findall(without_formalities(name[: eponym.start()]))
        if len(words) >= _SHORTEST_ACRONYM:
            yield "".join(word[0] for word in words).upper() + eponym[0]
