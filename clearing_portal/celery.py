"""Beat ticks and a worker does what is due. What is due lives in PostgreSQL, not in the broker."""

import os

from celery import Celery
from django.conf import settings

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "clearing_portal.settings")

app = Celery("clearing_portal", include=["clearing_portal.tasks"])
app.config_from_object("django.conf:settings", namespace="CELERY")
app.conf.beat_schedule = {
    name: {"task": name, "schedule": settings.TICK_SECONDS, "options": {"expires": 60}}
    for name in ("timetable.tick", "notices.deliver")
}
