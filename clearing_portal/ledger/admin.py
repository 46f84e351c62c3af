from django.contrib import admin
from django.http import HttpRequest

from clearing_portal.ledger.models import Entry, Posting


class ReadOnly:
    def has_add_permission(self, request: HttpRequest, obj: object = None) -> bool:
        return False

    has_change_permission = has_delete_permission = has_add_permission


@admin.register(Entry)
class EntryAdmin(ReadOnly, admin.ModelAdmin):
    list_display = ("reference", "description", "at", "legs", "actor")
    search_fields = ("reference",)


@admin.register(Posting)
class PostingAdmin(ReadOnly, admin.ModelAdmin):
    list_display = ("entry", "account", "asset", "quantity")
    search_fields = ("entry__reference", "account__code")
