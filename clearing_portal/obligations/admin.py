from django.contrib import admin

from clearing_portal.audit.back_office import RecordAdmin
from clearing_portal.obligations.models import Obligation


@admin.register(Obligation)
class ObligationAdmin(RecordAdmin):
    list_display = ("account", "kind", "business_date", "amount", "outstanding", "asset", "status")
    list_filter = ("status", "kind")
    search_fields = ("account__code",)
