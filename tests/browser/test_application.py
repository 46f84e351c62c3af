import re

from playwright.sync_api import expect

from clearing_portal.clock.models import DemoClock
from clearing_portal.clock.queries import system_time
from tests.market import MONDAY, at


def test_from_application_to_first_trade(sign_in, market, settings):
    market.user("clerk", "operations")
    market.user("checker", "operations")
    settings.DEMO = True  # so that the server's threads read the same business time
    DemoClock.objects.create(offset=at(f"{MONDAY} 09:00") - system_time())
    clerk, checker = sign_in("clerk"), sign_in("checker")

    def go(page, *links):
        for name in links:
            page.get_by_role("link", name=name, exact=True).first.click()

    def send(page, second, texts=None, choices=None):
        for label, text in (texts or {}).items():
            page.get_by_label(label, exact=True).fill(text)
        for label, choice in (choices or {}).items():
            page.get_by_label(label, exact=True).select_option(label=choice)
        page.get_by_role("button", name="Send for approval").click()
        page.wait_for_url(re.compile(r"/approvals/\d+/"))
        second.goto(page.url)
        second.get_by_role("button", name="Approve").click()
        expect(second.get_by_text("Approved and carried out.")).to_be_visible()

    def attach(page, name, content, button):
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
        page.get_by_label("File", exact=True).set_input_files(file)
        page.get_by_role("button", name=button).click()

    go(clerk, "Applications", "Register an applicant")
    about = {"Code": "N", "Name": "Örnek Yeni"}
    send(clerk, checker, about, {"Kind": "Brokerage house", "Market": "VIOP"})
    market.user("maker", "member_maker", member="N")
    market.user("approver", "member_approver", member="N")
    maker, approver = sign_in("maker"), sign_in("approver")

    go(maker, "Örnek Yeni")
    for number in range(10):
        go(maker, "Upload")
        attach(maker, f"paper-{number}.pdf", b"%PDF", "Upload")
    expect(maker.get_by_text("A decision is due by 2026-11-28")).to_be_visible()

    go(clerk, "Applications", "Örnek Yeni", "Record figures and findings")
    findings = (
        "Member of the market at the exchange",
        "Agreements and undertakings signed",
        "Board's declaration on its systems and controls",
        "Conditions of the clearing regulations met",
    )
    send(
        clerk,
        checker,
        {"Equity": "150,000,000", "Internal rating": "C"},
        {"Custody licence": "Limited custody", **dict.fromkeys(findings, "Yes")},
    )
    go(clerk, "Applications", "Örnek Yeni")
    expect(clerk.locator("#conditions .state-met")).to_have_count(7)
    go(clerk, "Record the board's decision")
    send(clerk, checker, {"Board decision": "2026/7", "Grounds": "All is in order."})

    go(clerk, "Movements", "Record a receipt")
    send(clerk, checker, {"Account": "N-FREE", "Amount": "2,600,000"})
    go(maker, "Applications", "Örnek Yeni")
    expect(maker.locator("#dues")).to_contain_text("2,500,000.00 TRY")
    go(maker, "Pay for admission")
    send(maker, approver)
    go(maker, "Memberships")
    expect(maker.get_by_role("row", name="VIOP")).to_contain_text("Active")

    maker.goto("/accounts/open/")
    send(maker, approver, {"Code": "P"}, {"Market": "VIOP", "Type": "Portfolio"})
    go(maker, "Movements", "Deposit, withdraw or pay out")
    send(maker, approver, {"Account": "N-P", "Amount": "100,000"})

    go(clerk, "Files", "Load a file")
    header = "id,at,instrument,buyer,seller,quantity,price"
    trade = f"{header}\nT1,{MONDAY} 09:00,IDX-DEC,N-P,B-P,3,10000"
    attach(clerk, "trades.csv", trade.encode(), "Load")
    expect(clerk.get_by_text("The file was loaded.")).to_be_visible()
    go(maker, "Positions")
    expect(maker.get_by_role("row", name="N-P").get_by_role("cell").last).to_have_text("3")
