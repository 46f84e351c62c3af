from django.contrib import admin

from clearing_portal.audit.back_office import RecordAdmin
from members.institutions.models import Member, Membership


@admin.register(Member)
class MemberAdmin(RecordAdmin):
    list_display = ("code", "name", "kind", "capital_group")
    search_fields = ("code", "name")
    editable = ("name",)


@admin.register(Membership)
class MembershipAdmin(RecordAdmin):
    list_display = ("member", "market", "type", "status", "risk_limit")
    list_filter = ("market", "type")
