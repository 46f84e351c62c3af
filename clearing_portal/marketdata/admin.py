from django.contrib import admin

from clearing_portal.audit.back_office import RecordAdmin
from clearing_portal.marketdata.models import Asset, Contract


@admin.register(Asset)
class AssetAdmin(RecordAdmin):
    list_display = ("code", "name", "asset_class", "currency", "maturity")
    list_filter = ("asset_class",)
    search_fields = ("code", "name")
    editable = ("name",)


@admin.register(Contract)
class ContractAdmin(RecordAdmin):
    list_display = ("code", "name", "group", "kind", "expiry", "strike", "multiplier")
    list_filter = ("kind", "group")
    search_fields = ("code", "name")
    editable = ("name",)
