"""The pre-trade check and the what-if, asked through the API."""

import re
from contextlib import contextmanager

from django.db import connection
from django.test.utils import CaptureQueriesContext

JSON = {"content_type": "application/json"}


def list_the_option(market):
    """IDX-CALL at 200, delta 0.4. A long one gains 5,000 at most, and loses 1,500 at most."""
    losses = [0] * 10 + [-5000, -5000, 1500, 1500, 0, 0]
    names = ",".join(f"loss_{number}" for number in range(1, 17))
    row = ",".join(map(str, losses))
    market.load(f"date,code,delta,{names}", f"2026-09-25,IDX-CALL,0.4,{row}")
    market.load("date,code,price", "2026-09-25,IDX-CALL,200")


def set_limit(market, limit):
    header = "code,name,kind,market,membership,risk_limit"
    market.load(header, f"A,Örnek A,brokerage,viop,direct,{limit}")


def open_in_debt(market):
    market.load("code,name,kind,market,membership", "A,Örnek A,brokerage,debt,direct")
    market.load("code,member,market,type", "A-D,A,debt,portfolio")


@contextmanager
def only_reading():
    with CaptureQueriesContext(connection) as queries:
        yield queries
    assert len(queries) > 10
    for query in queries:
        assert re.match(r"[\s(]*(SELECT|SAVEPOINT|RELEASE)\b", query["sql"]), query["sql"]
        assert not re.search("advisory|FOR (NO KEY )?UPDATE", query["sql"]), query["sql"]
