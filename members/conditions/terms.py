"""The words of the membership conditions."""

from django.db import models
from django.utils.translation import gettext_lazy as _


class CustodyLicence(models.TextChoices):
    """From the narrowest to the widest."""

    NONE = "none", _("No custody licence")
    LIMITED = "limited", _("Limited custody")
    GENERAL = "general", _("General custody")


class Condition(models.TextChoices):
    EQUITY = "equity", _("Equity")
    RATING = "rating", _("Internal rating")
    CUSTODY = "custody_licence", _("Custody licence")
    EXCHANGE = "exchange_membership", _("Member of the market at the exchange")
    AGREEMENTS = "agreements", _("Agreements and undertakings signed")
    DECLARATION = "declaration", _("Board's declaration on its systems and controls")
    REGULATIONS = "regulations", _("Conditions of the clearing regulations met")
    AUTHORISATION = "authorisation", _("Authorisation to trade not revoked")
    FINANCES = "finances", _("Finances fit for its commitments")
    OUTSIDE_ACCOUNTS = "outside_accounts", _("Accounts open at the registry and correspondents")


# These are figures of the institution. The rest are findings, yes or no, for one market.
FIGURES = (Condition.EQUITY, Condition.RATING, Condition.CUSTODY)
FINDINGS = tuple(condition for condition in Condition if condition not in FIGURES)


class Verdict(models.TextChoices):
    MET = "met", _("Met")
    FAILED = "failed", _("Not met")
    UNKNOWN = "unknown", _("Not on record")
