"""That no edit is lost, and the link that carries a model."""
from browser import PAGE, link_to
from program import eventually

OFFER, EDIT, UNEDITED = "Restore them?", "777.0000]", "[100.0000]"
MODEL = "title: Bär β 兔 100% (a&b) #1\ny' = y\ny(0) = 31\n"
FORBID_STORAGE = {"profile.default_content_setting_values.cookies": 2}


def stored(page):
    return page.script("return Object.values(localStorage).join()")


def edited(page, value=777):
    page.press("Enter").enter(str(value)).sees(f"{value}.0000]", "(edited)")
    eventually(lambda: f"R(0) = {value}" in stored(page))
    return page


def test_edits_survive_reloads_until_they_are_saved(page):
    edited(page)
    for _ in range(2):
        page.reload().sees(OFFER)
        page.press("y").sees(EDIT, "(edited)")
    page.press("s", "Enter").downloaded("my-usf.case")
    eventually(lambda: not stored(page))


def test_edits_survive_a_closed_tab(visit):
    edited(visit()).close()
    visit(ready=OFFER).press("y").sees(EDIT)


def test_restored_edits_of_a_file_cannot_be_undone_away(page, tmp_path):
    (tmp_path / "m.case").write_text("R' = R\nR(0) = 31\n")
    page.drop("m.case").sees("31.0000]")
    edited(page).reload().sees(OFFER, without=["/home/"])
    page.press("y").sees(EDIT)
    page.press("u").sees("Nothing to undo", EDIT)
    assert "R(0) = 777" in stored(page)


def test_escape_puts_the_offer_off_and_n_discards_the_edits(page):
    edited(page).reload().sees(OFFER)
    page.press("Escape").sees(UNEDITED, without=[OFFER])
    page.reload().sees(OFFER)
    page.press("n").sees(UNEDITED, without=[OFFER])
    eventually(lambda: not stored(page))
    page.reload().sees(UNEDITED, "? help", without=[OFFER])


def test_a_second_tab_is_not_offered_and_does_not_overwrite_the_edits_of_the_first(visit):
    first = edited(visit())
    second = visit()
    second.sees(UNEDITED, without=[OFFER])
    edited(second, 888)
    eventually(lambda: "R(0) = 777" in stored(second))
    first.close()
    second.close()
    visit(ready=OFFER).press("y").sees("888.0000]")


def test_without_locks_a_second_tab_cannot_discard_the_edits_of_the_first(visit, new_tab):
    edited(visit())
    second = new_tab()
    second.devtools("Page.addScriptToEvaluateOnNewDocument",
                    source="delete Navigator.prototype.locks")
    second.visit().sees(OFFER)
    edited(second.press("n"), 888)
    eventually(lambda: "R(0) = 777" in stored(second))


def test_forbidden_storage_is_told_of_and_saving_works(new_tab):
    page = new_tab(preferences=FORBID_STORAGE).visit()
    page.sees("? help")
    page.press("Enter").enter("777").shows("notice", "not storing your edits")
    assert "R(0) = 777" in page.press("s", "Enter").downloaded("my-usf.case").read_text("utf-8")


def test_the_link_carries_the_present_model(visit, new_tab):
    page = visit(MODEL)
    page.press("Enter").enter("47").sees("47.0000]")
    eventually(lambda: "47" in stored(page))
    page.button("Copy link").shows("notice", "Link copied")
    link = page.clipboard()
    assert link.isascii() and " " not in link
    page.press("C-z").sees("31.0000]")
    eventually(lambda: not stored(page))
    other = new_tab().visit(link)
    other.sees("47.0000]", "Bär β")
    assert other.press("S").enter("m.case").downloaded("m.case").read_text("utf-8") == \
        MODEL.replace("31", "47")


def test_a_stray_percent_sign_stays(new_tab):
    page = new_tab().visit(PAGE.as_uri() + "#model=title: 5% or %zz%0Ay'=y%0Ay(0)=31")
    page.sees("5% or %zz", "31.0000]")


def test_a_link_with_an_error_can_be_mended(visit):
    page = visit("y(0) = 31\ny' = (y + 2", ready="y' = (y + 2")
    page.sees("Line 2")
    page.press("End").type(")").press("Escape").sees("31.0000]", "33.0000", "x export")


def test_a_changed_fragment_opens_its_model(page):
    page.script("window.stayed = true")
    page.visit(link_to(MODEL)).sees("31.0000]")
    assert page.script("return window.stayed")
