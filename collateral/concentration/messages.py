from django.utils.translation import gettext_lazy as _

from clearing_portal import wording
from collateral.concentration.models import Pool

wording.register_part("pool", lambda pool: str(Pool(pool).label))
wording.register(
    {
        "concentration.checked": _(
            "Checked issuer concentration in %(pool)s. Over the limit: %(over)s."
        ),
        "concentration.warned": _(
            "Asked for %(quantity)s %(asset)s in %(pool)s to be replaced, "
            "as its issuer is over the limit."
        ),
        "concentration.ended": _("The warning about %(asset)s in %(pool)s no longer stands."),
    }
)
