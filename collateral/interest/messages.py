from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from clearing_portal import wording

wording.register_part("interest_scope", lambda account: account or gettext("all its accounts"))
wording.register(
    {
        "entry.interest": _("Interest on cash"),
        "payment.interest": _("Interest on cash"),
        "payment.recounted": _("Counted again, as interest had come first"),
        "interest.rate": _("Cash in %(in_market)s earned %(rate)s%% a year on %(date)s."),
        "interest.paid": _("Paid %(amount)s TRY of net interest in %(in_market)s for %(date)s."),
        "interest.counted": _(
            "Interest counted towards what %(account)s owes; %(outstanding_amount)s TRY remains."
        ),
        "interest.opted_out": _(
            "From %(date)s, %(member)s takes no interest on %(interest_scope)s in %(in_market)s."
        ),
        "interest.opted_in": _(
            "From %(date)s, %(member)s takes interest on %(interest_scope)s in %(in_market)s."
        ),
    }
)
