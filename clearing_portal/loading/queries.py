from django.db.models import Max

from clearing_portal.loading.models import Load


def data_version() -> int:
    """A run keeps this number, and so can find again the very data that it used."""
    return Load.objects.aggregate(last=Max("pk"))["last"] or 0
