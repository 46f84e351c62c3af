from django.utils.translation import gettext_lazy as _

from clearing_portal import wording

wording.register(
    {
        "replacement.issued": _(
            "%(member)s is to replace %(asset)s in its VIOP portfolio and fund accounts. What is "
            "still there counts nothing from the day end of %(date)s, and no more can be "
            "deposited. %(explanation)s"
        ),
        "replacement.moved": _(
            "A day was closed, so %(member)s has until the day end of %(date)s to replace "
            "%(asset)s."
        ),
        "replacement.excluded": _(
            "%(member)s did not replace %(asset)s in time. The %(quantity)s left in its VIOP "
            "portfolio and fund accounts count nothing from this day end."
        ),
        "replacement.withdrawn": _(
            "The notice to %(member)s to replace %(asset)s is withdrawn. The asset counts, and "
            "can be deposited. %(explanation)s"
        ),
    }
)
