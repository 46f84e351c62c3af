import io
import tempfile
from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import FileResponse, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _

from clearing_portal.access.masking import with_actor
from clearing_portal.access.scoping import visible
from clearing_portal.audit.queries import events_about
from clearing_portal.audit.receivers import record_for
from clearing_portal.web import exports, tables
from clearing_portal.web.filters import filtered
from clearing_portal.web.listings import LISTINGS, Listing
from clearing_portal.web.operations import OPERATIONS
from clearing_portal.web.pages import Page, find, user_of

PAGE_ROWS = 50
HISTORY_ROWS = 50


class ListPage(Page):
    listing: Listing = Listing()

    def get(self, request: HttpRequest) -> HttpResponseBase:
        user = user_of(request)
        rows, form = filtered(self.listing, user, request.GET)
        wanted = request.GET.get("export")
        if wanted == "xlsx" and rows.count() > exports.MOST_EXCEL_ROWS:
            messages.error(request, _("Excel cannot hold so many rows. Filter them, or use CSV."))
        elif wanted in ("csv", "xlsx") and form.is_valid():
            record_for(user, "listing.exported", listing=self.listing.name, format=wanted)
            return self._export(rows, wanted)
        page = Paginator(rows, PAGE_ROWS).get_page(request.GET.get("page"))
        if user.member_id:
            form.fields.pop("member", None)
        operations = [OPERATIONS[name] for name in self.listing.operations]
        context = {
            "listing": self.listing,
            "form": form,
            "page": page,
            "table": tables.table(self.listing.columns, page, user),
            "operations": [operation for operation in operations if user.has_role(operation.roles)],
            "is_filtered": any(form.data.get(field.name) for field in form.visible_fields()),
        }
        return render(request, "clearing_portal/list.html", context)

    def _export(self, rows: QuerySet[Any], extension: str) -> FileResponse:
        file = tempfile.TemporaryFile()  # noqa: SIM115 (the response closes it)
        records = rows.iterator(chunk_size=2000)
        if extension == "csv":
            text = io.TextIOWrapper(file, encoding="utf-8", newline="")
            exports.write_csv(text, self.listing.columns, records)
            text.detach()
        else:
            exports.write_excel(file, self.listing.columns, records)
        file.seek(0)
        return FileResponse(file, as_attachment=True, filename=f"{self.listing.name}.{extension}")


class RecordPage(Page):
    listing: Listing = Listing()

    def get(self, request: HttpRequest, key: str) -> HttpResponse:
        user, listing = user_of(request), self.listing
        record = find(listing, user, key)
        events = visible(events_about(*listing.subjects(record)), user).order_by("-at", "-pk")
        history = list(with_actor(events, "actor", user)[:HISTORY_ROWS])
        for event in history:
            if event.seen_actor != event.actor:
                event.actor, event.reason = event.seen_actor, ""
        context = {
            "listing": listing,
            "record": record,
            "heading": listing.heading(record),
            "offers": [
                (operation.title, reverse(name, args=[key]))
                for name, operation in OPERATIONS.items()
                if operation.subject == listing.name
                and user.has_role(operation.roles)
                and operation.offered(record, user)
            ],
            "facts": [tables.cell(column, record, user) for column in listing.columns],
            "excerpts": [
                tables.excerpt(r.listing, user, r.parameters(record), without=r.filters)
                for r in sorted(listing.related, key=lambda related: related.rank)
                if user.has_role(LISTINGS[r.listing].roles)
            ],
            "history": tables.table(LISTINGS["history"].columns, history, user, without=["member"]),
        }
        return render(
            request, listing.detail_template, context | listing.more_context(record, user)
        )
