import contextlib

import pytest

pytest.register_assert_rewrite("browser")

from browser import PAGE, Page, chromium, link_to  # noqa: E402


@pytest.fixture(scope="session")
def shared_browser():
    with chromium() as driver:
        yield driver


@contextlib.contextmanager
def left_clean(driver):
    """Closes a test's tabs, empties the storage, and fails on any error in the console."""
    first = driver.current_window_handle
    yield driver
    errors = []
    for tab in set(driver.window_handles) - {first}:
        driver.switch_to.window(tab)
        errors += driver.get_log("browser")
        driver.close()
    driver.switch_to.window(first)
    driver.execute_cdp_cmd("Storage.clearDataForOrigin",
                           {"origin": "file://", "storageTypes": "local_storage"})
    driver.get_log("performance")
    assert errors + driver.get_log("browser") == []


@pytest.fixture
def new_tab(shared_browser, tmp_path):
    """Opens an empty tab. With any of Chromium's settings, it is in a browser of its own."""
    def open_tab(*arguments, **settings):
        if not arguments and not settings:
            return Page(shared_browser, tmp_path)
        driver = opened.enter_context(chromium(*arguments, **settings))
        return Page(opened.enter_context(left_clean(driver)), tmp_path)

    with left_clean(shared_browser), contextlib.ExitStack() as opened:
        yield open_tab


@pytest.fixture
def visit(new_tab):
    """Opens the page, by a link if a model is given, and waits for its first screen."""
    def open_page(model=None, ready="? help"):
        page = new_tab().visit(link_to(model) if model else PAGE.as_uri())
        page.sees(ready, without=["Rabbits and foxes"] if model else [])
        return page
    return open_page


@pytest.fixture
def page(visit):
    return visit()
