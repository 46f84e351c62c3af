from datetime import datetime

from django.db.models import Max

from clearing_portal.loading.models import Load


def data_version(at: datetime) -> int:
    """The data as known at a moment. A run keeps this number, to find the same data again."""
    return Load.objects.filter(at__lte=at).aggregate(last=Max("pk"))["last"] or 0
