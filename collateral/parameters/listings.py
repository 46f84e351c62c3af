from typing import Any

from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.figures import Figure
from clearing_portal.marketdata.listings import DATE, LOADED, Contracts, DatedListing
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Menu, Related, register
from collateral.parameters.models import GroupParameters, InterGroupSpread, RiskArray
from settlement.trades.listings import CONTRACT


@register
class RiskParameters(DatedListing):
    name = "risk-parameters"
    title = _("Risk parameters")
    model = GroupParameters
    menu = (Menu.MARKET, 60)
    columns = (
        DATE,
        Column("group", _("Group"), Figure.CODE, filter=True),
        Column("price_scan", _("Price scan"), Figure.SHARE),
        Column("calendar_charge", _("Calendar spread charge"), Figure.LIRA),
        Column("short_option_minimum", _("Short option minimum"), Figure.LIRA),
        LOADED,
    )


@register
class RiskArrays(DatedListing):
    name = "risk-arrays"
    title = _("Risk arrays")
    model = RiskArray
    has_detail = True
    detail_template = "collateral/risk_array.html"
    columns = (
        Column("date", _("Date"), Figure.DATE, link=("risk-arrays", "pk"), filter=True),
        CONTRACT,
        Column("delta", _("Composite delta"), Figure.NUMBER),
        Column("delta_scale", _("Delta scale"), Figure.NUMBER),
        LOADED,
    )

    def more_data(self, record: RiskArray, user: PortalUser) -> dict[str, Any]:
        return {"losses": [str(loss) for loss in record.losses]}


@register
class Spreads(DatedListing):
    name = "spreads"
    title = _("Inter-group spreads")
    model = InterGroupSpread
    menu = (Menu.MARKET, 70)
    ordering = ("-date", "-load", "priority")
    search = ("first_group", "second_group")
    columns = (
        DATE,
        Column("priority", _("Priority"), Figure.COUNT),
        Column("first_group", _("First leg"), Figure.CODE),
        Column("first_ratio", _("Its ratio"), Figure.NUMBER),
        Column("second_group", _("Second leg"), Figure.CODE),
        Column("second_ratio", _("Its ratio"), Figure.NUMBER),
        Column("credit_rate", _("Credit"), Figure.SHARE),
        LOADED,
    )


Contracts.related += [Related("risk-arrays", rank=60, contract="code")]
