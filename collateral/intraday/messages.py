from django.utils.translation import gettext_lazy as _

from clearing_portal import wording

wording.register(
    {
        "risk_run.made": _(
            "Made a risk run. Accounts: %(accounts)s; above maintenance: %(above)s; "
            "calls proposed: %(proposed)s."
        ),
        "risk_run.cancel_orders": _(
            "Cancel the resting orders of these accounts, which are above the maintenance level: "
            "%(accounts)s."
        ),
    }
)
