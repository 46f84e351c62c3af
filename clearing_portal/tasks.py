from clearing_portal.celery import app
from clearing_portal.notices import operations as notices
from clearing_portal.timetable import operations as timetable


@app.task(name="timetable.tick")
def tick() -> None:
    timetable.run_due_steps()


@app.task(name="notices.deliver")
def deliver_notices() -> None:
    notices.deliver()
