from typing import TypeVar

from django_stubs_ext import StrOrPromise

from clearing_portal.loading.documents import Feed, XmlFormat

FEEDS: dict[str, Feed] = {}
XML_FORMATS: dict[str, XmlFormat] = {}
F = TypeVar("F", bound=Feed)


def register(feed: F) -> F:
    FEEDS[feed.kind] = feed
    return feed


def register_xml(xml_format: XmlFormat) -> None:
    XML_FORMATS[xml_format.kind] = xml_format


def kinds() -> dict[str, StrOrPromise]:
    return {kind: feed.title for kind, feed in FEEDS.items()} | {
        kind: xml_format.title for kind, xml_format in XML_FORMATS.items()
    }
