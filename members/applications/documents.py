"""The papers that come with an application (Debt 9(1); VIOP 9(1))."""

from django.db import models
from django.utils.translation import gettext_lazy as _


class Paper(models.TextChoices):
    LETTER = "letter", _("Application letter with evidence of the conditions")
    FORM = "form", _("Application form")
    AUTHORISATION = "authorisation", _("Certificate of authorisation")
    AGREEMENT = "agreement", _("Membership agreement and its information form")
    UNDERTAKING = "undertaking", _("Undertaking on cash, securities and transfer instructions")
    FAX_AGREEMENT = "fax_agreement", _("Agreement on instructions by fax")
    REGULATION = "regulation", _("Papers that the Central Counterparty Regulation asks for")
    INFRASTRUCTURE = "infrastructure", _("Evidence of working technical infrastructure")
    ARTICLES = "articles", _("Articles of association")
    SIGNATURES = "signatures", _("Notarised list of signatures")
    GAZETTE = "gazette", _("Trade Registry Gazette notice of establishment")
    OTHER = "other", _("Further document")
