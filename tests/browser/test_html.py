"""Opens the HTML of the project's fixtures in Chromium."""

import shutil
import subprocess
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

ROOT = Path(__file__).resolve().parents[2]
FIXTURES = ROOT / "crates" / "fibula" / "tests" / "fixtures"
ADDRESS = "http://localhost/page.html"


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    folder = tmp_path_factory.mktemp("html")
    options = ["--to", "html", "--comments", "--changes", "keep", "--out-dir", folder]
    subprocess.run(["cargo", "run", "-q", "--bin", "fibula", "--", "convert", FIXTURES, *options], cwd=ROOT, check=True)
    return folder


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


@pytest.fixture
def show(browser, pages):
    """Gives the page and what it asked for. Its content policy is off, so that the markup alone has to be safe."""
    context = browser.new_context(bypass_csp=True)

    def show(name):
        page, requests = context.new_page(), []

        def answer(route):
            if route.request.url == ADDRESS:
                route.fulfill(path=pages / f"{name}.html", content_type="text/html")
            else:
                requests.append(route.request.url)
                route.abort()

        page.route("**/*", answer)
        page.goto(ADDRESS)
        return page, requests

    yield show
    context.close()


def test_pictures_load(show):
    page, _ = show("sample")
    widths = page.eval_on_selector_all("img", "images => images.map(image => image.naturalWidth)")
    assert widths and all(widths)


def test_a_note_link_leads_to_its_note(show):
    page, _ = show("sample")
    marks = page.locator("[role=doc-noteref]").all()
    assert marks
    for mark in marks:
        mark.click()
        assert len(page.locator(":target").inner_text()) > len(mark.inner_text())


def test_hostile_text_stays_text(show):
    page, _ = show("hostile")
    text = page.locator("body").inner_text()
    assert "<script>window.broken=1</script>" in text
    assert "</svg><iframe src=/box>" in text
    assert page.title() == "</title><script>window.broken=1</script>"
    page.get_by_text("a quoted link").hover()
    page.get_by_text("a script link").click()
    assert page.locator("script, iframe, img, [onerror], [onmouseover]").count() == 0
    assert page.evaluate("window.broken") is None


@pytest.mark.parametrize("name", sorted(path.stem for path in FIXTURES.glob("*.doc")))
def test_nothing_is_requested_and_every_anchor_exists(show, name):
    page, requests = show(name)
    assert requests == []
    missing = """links => links.map(link => decodeURIComponent(link.hash.slice(1)))
        .filter(id => !document.getElementById(id))"""
    assert page.eval_on_selector_all("a[href^='#']", missing) == []
