import io
from typing import Any

from django.http import FileResponse
from django.urls import path

from clearing_portal.actions import action
from clearing_portal.api.endpoints import Endpoint
from clearing_portal.audit import operations as audit
from clearing_portal.documents.listings import Documents
from clearing_portal.web import routes
from clearing_portal.web.listings import LISTINGS
from clearing_portal.web.pages import Page, actor_of, find, user_of


class Download:
    """Always an attachment of no known type, so that a browser never runs what was uploaded."""

    roles = Documents.roles

    def get(self, request: Any, key: str) -> FileResponse:
        document: Any = find(LISTINGS["documents"], user_of(request), key)
        with action(actor_of(request)):
            audit.record(
                "document.downloaded",
                document,
                member_id=document.member_id,
                document=document.name,
            )
        return FileResponse(
            io.BytesIO(document.content),
            as_attachment=True,
            filename=document.name,
            content_type="application/octet-stream",
        )


class DownloadPage(Download, Page):
    pass


class DownloadEndpoint(Download, Endpoint):
    pass


ROUTE = "documents/<key>/content/"
routes.pages.append(path(ROUTE, DownloadPage.as_view(), name="documents-content"))
routes.api.append(path(ROUTE, DownloadEndpoint.as_view(), name="api-documents-content"))
