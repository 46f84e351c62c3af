from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.scoping import visible
from clearing_portal.approvals.requesting import RequestForm
from clearing_portal.documents.fields import DocumentField
from clearing_portal.loading import cells
from clearing_portal.web.forms import PortalForm
from collateral.porting.models import Basis, PortingStatus
from members.accounts.models import HOLDING_FUNCTIONS, Account
from members.investors.fields import ReadField

SUGGESTIONS = 10


class TransfereeForm(RequestForm):
    transferee = ReadField(
        cells.code, label=_("Transferee"), help_text=_("The code of the member that takes over.")
    )


class OfferForm(TransfereeForm):
    consent = DocumentField(label=_("The written consent of every client concerned"))


class LeadForm(TransfereeForm):
    basis = forms.ChoiceField(
        label=_("How the transferee was chosen"),
        choices=[(basis.value, basis.label) for basis in Basis if basis != Basis.CONSENT],
    )


class AcceptForm(RequestForm):
    account = ReadField(cells.code, label=_("Your account that takes over"))

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.record.institution_id:
            del self.fields["account"]
            return
        if self.record.status != PortingStatus.OFFERED:
            return  # what fits would still tell who the investor is
        source = self.record.accounts.get().source
        fitting = visible(Account.objects.order_by("code"), self.user).filter(
            market=source.market,
            type=source.type,
            investor=source.investor,
            ccp=source.ccp,
            function__in=HOLDING_FUNCTIONS,
            closed_at=None,
        )
        codes = list(fitting.values_list("code", flat=True)[:SUGGESTIONS])
        field = self.fields["account"]
        field.initial = codes[0] if len(codes) == 1 else ""
        field.help_text = (
            _("These fit: %s.") % ", ".join(codes)
            if codes
            else _("You have no account of this type for this investor. Open one first.")
        )


class StopForm(PortalForm):
    note = forms.CharField(label=_("Reason"), max_length=500, help_text=_("Both members read it."))


class ReconcileForm(RequestForm):
    note = forms.CharField(
        label=_("What was compared"), max_length=500, help_text=_("Both members read it.")
    )
