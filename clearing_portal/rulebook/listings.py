from typing import Any

from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import EVERYONE
from clearing_portal.figures import Figure
from clearing_portal.rulebook import titles
from clearing_portal.rulebook.models import Basis, RuleValue
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing, Menu, register


@register
class Rulebook(Listing):
    name = "rules"
    title = _("Rulebook")
    model = RuleValue
    roles = EVERYONE
    menu = (Menu.MARKET, 90)
    intro = _("A value applies from its date until the next. The earliest also serves before it.")
    ordering = ("market", "key", "effective_from")
    search = ("key", "article", "letter")
    links = (("rulebook", _("The rules on a date")),)
    detail_template = "clearing_portal/rule.html"
    columns = (
        Column("market", _("Market"), choices=titles.RuleMarket, filter=True),
        Column("key", _("Key"), Figure.CODE, listed=False),
        Column("title", _("Rule"), link=("rules", "pk")),
        Column("summary", _("Value")),
        Column("from", _("From"), Figure.DATE, "effective_from"),
        Column("article", _("Article"), Figure.CODE),
        Column("letter", _("General Letter"), Figure.CODE),
        Column("basis", _("Basis"), Figure.STATUS, choices=Basis, filter=True),
    )

    def also_matching(self, word: str) -> Q:
        return Q(key__in=[k for k, title in titles.RULES.items() if word.lower() in title.lower()])

    def heading(self, record: RuleValue) -> str:
        return record.title

    def more_data(self, record: RuleValue, user: PortalUser) -> dict[str, Any]:
        return {"value": record.value}
