"""Every route. Most come from the listings and operations that the apps have registered."""

from django.contrib import admin
from django.contrib.auth import views as auth
from django.urls import URLPattern, include, path

from clearing_portal.access.views import ChangePassword
from clearing_portal.api import endpoints
from clearing_portal.web import routes
from clearing_portal.web.home import HomePage
from clearing_portal.web.listing_pages import ListPage, RecordPage
from clearing_portal.web.listings import LISTINGS
from clearing_portal.web.operation_pages import OperationPage
from clearing_portal.web.operations import OPERATIONS

pages: list[URLPattern] = [*routes.pages]
api: list[URLPattern] = [path("", endpoints.Index.as_view(), name="api"), *routes.api]


def add(route: str, name: str, page: type, endpoint: type, **settings: object) -> None:
    for patterns, view, prefix in ((pages, page, ""), (api, endpoint, "api-")):
        patterns.append(path(route, view.as_view(**settings), name=prefix + name))  # type: ignore[attr-defined]


for name, operation in OPERATIONS.items():
    views = OperationPage, endpoints.OperationEndpoint
    add(operation.path, name, *views, operation=operation, roles=operation.roles)

for name, listing in LISTINGS.items():
    access = {"listing": listing, "roles": listing.roles}
    add(f"{name}/", name, ListPage, endpoints.ListEndpoint, **access)
    if listing.has_detail:
        add(f"{name}/<key>/", f"{name}-detail", RecordPage, endpoints.RecordEndpoint, **access)

urlpatterns = [
    path("", HomePage.as_view(), name="home"),
    path(
        "sign-in/",
        auth.LoginView.as_view(template_name="clearing_portal/sign_in.html"),
        name="sign-in",
    ),
    path("sign-out/", auth.LogoutView.as_view(), name="sign-out"),
    path("password/", ChangePassword.as_view(), name="change-password"),
    path("admin/", admin.site.urls),
    path("api/v1/", include(api)),
    path("api/v1/<path:rest>", endpoints.NoSuchRoute.as_view(), name="no-such-route"),
    *pages,
]
