#!/usr/bin/env python3
"""Opens the pages that `--html` writes in headless Chromium, and uses them as a reader would.

    cargo build && tests/browser/run.py
    tests/browser/run.py --screenshots FOLDER      every page in light, in dark and on a phone
    tests/browser/run.py --picture docs/report.png the picture in the manual
"""

import argparse
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from chromium import Browser

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
DESKTOP, PHONE, PICTURE = (1440, 900), (375, 720), (1440, 800)
ATTACK = "</script></style></title><img src=x onerror=alert(1)><script>alert(2)</script>"
UNFOLD = """document.querySelectorAll('.brief .entry').forEach(e => e.click());
    document.querySelectorAll('details').forEach(e => e.open = true)"""

# For each page, the exit status and the arguments.
COMMANDS: dict[str, tuple[int, list[str]]] = {
    "ask": (1, ["ask", "shelf_for(saffron, Shelf)", "examples/pantry.pl"]),
    "causes": (1, ["ask", "--causes", "all", "trip(Where)", "tests/browser/trips.pl"]),
    "proof": (0, ["ask", "--why", "--why=Shelf", "shelf_for(barley, Shelf)", "examples/pantry.pl"]),
    "error": (2, ["ask", "write(hello), X is foo + 1"]),
    "compare": (1, ["compare", "type_of_term(self_application, T)", "examples/self_application.pl"]),
    "unify": (1, ["unify", "--all", "f(X, g(Y), X) = f(a, Z, W), Z = g(W), Y = b, h(X, X) = h(V, c)"]),
    "solved": (0, ["unify", "f(X, g(Y)) = f(g(Z), X), Y = Y, U = h(U), Z = U"]),
    "test": (1, ["test", "tests/browser/trips.pl"]),
    "hostile": (1, ["ask", f"greet('{ATTACK}')", "tests/browser/hostile.pl"]),
    "hostile_compare": (1, ["compare", f"X = '{ATTACK}'(X), write(X)"]),
    "hostile_unify": (1, ["unify", f"'<svg onload=alert(3)>'(X) = '{ATTACK}', X = \"'\\e漢字\""]),
    "hostile_test": (1, ["test", "tests/browser/hostile.pl"]),
}

browser: Browser
pages: dict[str, Path]


def make_page(binary: Path, folder: Path, name: str) -> Path:
    status, arguments = COMMANDS[name]
    page = folder / f"{name}.html"
    run = subprocess.run([binary, *arguments, "--html", page], cwd=ROOT, capture_output=True, text=True)
    if run.returncode != status:
        sys.exit(f"{arguments} ended with {run.returncode}, not {status}:\n{run.stderr}")
    return page


def lit(role: str) -> str:
    """The source that is lit in a role, with a bar between stretches."""
    runs: list[str] = browser.evaluate(
        f"""[...document.querySelectorAll('.line code:has([data-at])')].flatMap(line =>
            [...line.children].map(e => e.className == '{role}' ? e.textContent : '\\n')
                .join('').split('\\n').filter(Boolean))"""
    )
    return "|".join(runs)


def is_in_sight(text: str) -> bool:
    """Whether a main place that is part of the text is on the screen and not covered."""
    return bool(
        browser.evaluate(
            f"""(element => {{
                const box = element.getClientRects()[0];
                return document.elementFromPoint(box.x + 2, box.y + box.height / 2) === element;
            }})([...document.querySelectorAll('.line span.primary')].find(e => '{text}'.includes(e.textContent)))"""
        )
    )


class Pages(unittest.TestCase):
    def assert_quiet(self, name: str) -> None:
        for event in ["Log.entryAdded", "Runtime.exceptionThrown", "Runtime.consoleAPICalled"]:
            self.assertEqual(browser.seen(event), [])
        requests = [sent["request"]["url"] for sent in browser.seen("Network.requestWillBeSent")]
        self.assertEqual(requests, [pages[name].as_uri()])

    def test_every_page_is_quiet_and_fits_a_phone(self) -> None:
        for name, page in pages.items():
            with self.subTest(name):
                browser.open(page, PHONE)
                self.assertEqual(browser.evaluate("document.documentElement.className"), "scripted")
                browser.evaluate(UNFOLD)
                overflow = "(e => e.scrollWidth - e.clientWidth)(document.documentElement)"
                self.assertEqual(browser.evaluate(overflow), 0)
                self.assert_quiet(name)

    def test_the_first_cause_is_lit_with_and_without_the_script(self) -> None:
        for script in [True, False]:
            browser.open(pages["ask"], DESKTOP, script=script)
            self.assertIn("spcie", lit("primary"))
            self.assertNotIn("barley", lit("primary") + lit("secondary") + lit("background"))
            self.assertIn("did you mean spice?", browser.texts(".help")[0])
            self.assertEqual(sorted(browser.texts(".vertex.end")[:2]), ["spcie", "spice"])
            self.assertIn("category(saffron, spcie)", browser.texts(".tree code"))
            self.assertEqual(bool(browser.texts(".static")), not script)

    def test_the_script_lights_what_the_page_came_with(self) -> None:
        for name in ["ask", "compare", "unify", "test", "hostile"]:
            with self.subTest(name):
                browser.open(pages[name], DESKTOP)
                before = browser.evaluate("document.querySelector('.source').innerText")
                roles = [lit(role) for role in ["primary", "secondary", "background"]]
                browser.evaluate("document.querySelectorAll('[data-at]').forEach(e => e.className = '')")
                browser.click("[aria-current]")
                self.assertEqual([lit(role) for role in ["primary", "secondary", "background"]], roles)
                self.assertEqual(browser.evaluate("document.querySelector('.source').innerText"), before)

    def test_a_cause_is_chosen_by_mouse(self) -> None:
        for size in [DESKTOP, PHONE]:
            browser.open(pages["causes"], size)
            for message, place, other in [("900", "Price < 500", "winter"), ("winter", "winter", "Price")]:
                browser.click(".card .entry", message)
                self.assertIn(place, lit("primary"))
                self.assertNotIn(other, lit("primary"))
                self.assertTrue(is_in_sight(place))
            self.assert_quiet("causes")

    def test_the_main_place_is_in_sight_from_the_start(self) -> None:
        for size in [DESKTOP, PHONE]:
            browser.open(pages["compare"], size)
            self.assertTrue(is_in_sight(lit("primary")))

    def test_a_cause_is_chosen_by_keyboard(self) -> None:
        browser.open(pages["causes"], DESKTOP)
        first, second = browser.texts(".card .entry")[:2]
        before = lit("primary")
        for _ in range(5):
            if browser.texts(":focus") != [second]:
                browser.press("Tab")
        self.assertEqual(browser.texts("[aria-current]"), [first])
        browser.press("Enter")
        self.assertEqual(browser.texts("[aria-current]"), [second])
        self.assertNotEqual(lit("primary"), before)
        self.assertIn("Price < 500" if "900" in second else "winter", lit("primary"))

    def test_a_branch_is_chosen_and_folded_by_mouse(self) -> None:
        browser.open(pages["ask"], DESKTOP)
        browser.click(".tree .entry", "shelf(grain, bottom)")
        self.assertEqual((lit("primary"), lit("secondary")), ("shelf(grain, bottom)", ""))
        self.assertEqual(len(browser.texts(".label")), 1)
        browser.click(".tree summary")
        self.assertEqual(len(browser.texts(".tree .entry")), 1)

    def test_a_tree_is_walked_by_keyboard(self) -> None:
        browser.open(pages["proof"], DESKTOP)
        browser.press("Tab", "Tab", "ArrowDown", "ArrowDown")
        self.assertEqual(lit("secondary"), "category(barley, grain)")
        browser.press("ArrowUp")
        self.assertEqual(lit("secondary"), "in_stock(barley)")
        browser.press("ArrowLeft", "ArrowLeft")
        self.assertEqual(len(browser.texts(".tree .entry")), 1)
        browser.press("ArrowRight")
        self.assertEqual(len(browser.texts(".tree .entry")), 4)
        self.assert_quiet("proof")

    def test_no_vertex_covers_another_or_loses_its_label(self) -> None:
        faults = """[...document.querySelectorAll('svg')].flatMap(svg => {
            const box = e => e.getBoundingClientRect();
            const within = (a, b) => a.left >= b.left && a.right <= b.right;
            const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
            const shapes = [...svg.querySelectorAll('rect')];
            return shapes.filter(e => !within(box(e), box(svg)) || !within(box(e.nextSibling), box(e))
                || shapes.some(other => other !== e && meet(box(e), box(other))))
                .map(e => e.parentNode.textContent);
        })"""
        for name in ["ask", "compare", "unify", "solved", "test", "hostile_unify"]:
            with self.subTest(name):
                browser.open(pages[name], DESKTOP)
                browser.evaluate(UNFOLD)
                self.assertGreater(len(browser.texts(".vertex")), 2)
                self.assertEqual(browser.evaluate(faults), [])

    def test_the_colours_follow_the_reader(self) -> None:
        for scheme, is_light in [("light", True), ("dark", False)]:
            browser.open(pages["ask"], DESKTOP, scheme)
            red = browser.evaluate("+getComputedStyle(document.body).backgroundColor.match(/\\d+/)[0]")
            self.assertEqual(red > 128, is_light)

    def test_hostile_text_stays_text(self) -> None:
        for name in [name for name in pages if name.startswith("hostile")]:
            with self.subTest(name):
                browser.open(pages[name], DESKTOP)
                browser.evaluate("document.querySelectorAll('[data-choice]').forEach(e => e.click())")
                active = "document.querySelectorAll('img, script, [onerror], [onload]').length"
                self.assertEqual(browser.evaluate(active), 1, "only the page's own script")
                self.assertIn(ATTACK, browser.texts(".source")[0])
                self.assert_quiet(name)

    def test_the_policy_refuses_any_other_script(self) -> None:
        tampered = pages["ask"].with_name("tampered.html")
        tampered.write_text(pages["ask"].read_text().replace("<main>", "<main><script>ran = 1</script>"))
        browser.open(tampered, DESKTOP)
        self.assertEqual(browser.evaluate("typeof ran"), "undefined")
        self.assertIn("Content Security Policy", browser.seen("Log.entryAdded")[0]["entry"]["text"])


def take_screenshots(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, page in pages.items():
        for look, size, scheme in [("light", DESKTOP, "light"), ("dark", DESKTOP, "dark"), ("phone", PHONE, "light")]:
            browser.open(page, size, scheme)
            browser.screenshot(folder / f"{name}-{look}.png")


def main() -> int:
    global browser, pages
    target = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target"))
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--binary", type=Path, default=target / "debug" / "whylog")
    parser.add_argument("--screenshots", type=Path, metavar="FOLDER")
    parser.add_argument("--picture", type=Path, metavar="FILE")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        pages = {name: make_page(options.binary.resolve(), Path(folder), name) for name in COMMANDS}
        browser = Browser(Path(folder, "profile"))
        try:
            if options.screenshots:
                take_screenshots(options.screenshots)
            if options.picture:
                browser.open(pages["ask"], PICTURE)
                browser.screenshot(options.picture)
            if options.screenshots or options.picture:
                return 0
            tests = unittest.defaultTestLoader.loadTestsFromTestCase(Pages)
            return 0 if unittest.TextTestRunner(verbosity=2).run(tests).wasSuccessful() else 1
        finally:
            browser.close()


if __name__ == "__main__":
    sys.exit(main())
