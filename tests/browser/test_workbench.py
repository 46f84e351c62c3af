from zipfile import ZipFile

from playwright.sync_api import expect

from tests.market import MONDAY, TUESDAY


def test_an_auditor_verifies_looks_back_and_takes_a_pack(market, sign_in):
    market.called()
    market.run_to(f"{TUESDAY} 15:10")
    market.user("auditor", "auditor")
    page = sign_in("auditor")

    page.get_by_role("link", name="Verify the records").click()
    page.get_by_role("button", name="Verify").click()
    expect(page.get_by_text("The seals and the ledger are intact.")).to_be_visible()

    page.goto("/members/A/")
    page.get_by_role("link", name="As it stood").click()
    page.get_by_label("Moment").fill(f"{TUESDAY}T14:00")
    page.get_by_role("button", name="Show").click()
    expect(page.locator("#calls")).to_contain_text("9,000.00 TRY")
    expect(page.locator("#defaults")).to_contain_text("There was no open default.")

    page.goto("/members/A/")
    page.get_by_role("link", name="Evidence pack").click()
    page.get_by_label("First day").fill(MONDAY)
    with page.expect_download() as download:
        page.get_by_role("button", name="Download").click()
    assert b"A-C1" in ZipFile(download.value.path()).read("trades.csv")
