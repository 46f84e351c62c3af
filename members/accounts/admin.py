from django.contrib import admin

from clearing_portal.audit.back_office import RecordAdmin
from members.accounts.models import Account


@admin.register(Account)
class AccountAdmin(RecordAdmin):
    list_display = ("code", "name", "member", "market", "type")
    list_filter = ("market", "type")
    search_fields = ("code", "name")
    editable = ("name",)
