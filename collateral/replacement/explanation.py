from django.utils.translation import gettext as _

from clearing_portal.explanations import Section, Table
from clearing_portal.figures import Figure
from collateral.replacement.models import ReplacementNotice
from collateral.replacement.queries import own_securities


def whereabouts(notice: ReplacementNotice) -> Table:
    held = own_securities().filter(account__member=notice.member_id, asset=notice.asset_id)
    columns = [("account", _("Account"), Figure.CODE), ("quantity", _("Quantity"), Figure.NUMBER)]
    rows = list(held.order_by("account__code").values_list("account__code", "quantity"))
    return Table("accounts", _("By account"), columns, rows)


def explain_notice(notice: ReplacementNotice) -> list[Section]:
    table = whereabouts(notice)
    return [Section("held", _("Where it is"), [], [table])] if table.rows else []
