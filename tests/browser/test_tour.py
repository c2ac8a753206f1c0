"""The whole tour, walked as a reader would."""

import os

import pytest

import viz

# For each screen: a guess, and the taps or slides that lead on to what is told.
WALK = [
    (1, ["a", "b"]),
    (1, ["a", "b2", "c2", "d2"]),
    (2, ["a", "c1", "d2", (1, "a"), (1, "b"), (1, "c3"), (1, "d1")]),
    (2, ["a", "e", "a", "c1"]),
    (2, [{1: 2}]),
    (0, ["A", "B", "C", "D", "E"]),
    (1, [{0: 9}]),
    (0, [{0: 8}]),
]
TOLD = {
    "en": ["in-laws", "4/5", "3/2", "5 of 6", "3/4", "4/5", "9 in 100", "In South Korea"],
    "ja": ["競合", "4/5", "3/2", "6組中5組", "3/4", "4/5", "100組中9組", "韓国では"],
}


@pytest.fixture(scope="module")
def tours(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tour")
    return {tongue: viz.write_tour(folder / f"{tongue}.html", language=tongue) for tongue in TOLD}


def target(screen, step):
    figure, key = step if isinstance(step, tuple) else (0, step)
    return screen.locator("figure").nth(figure).locator(f"[data-key='{key}']")


def is_in_view(page, element):
    box = element.bounding_box()
    return box["y"] >= 0 and box["y"] + box["height"] <= page.viewport_size["height"]


@pytest.mark.parametrize(("size", "language"), [(s, t) for s in ("desktop", "phone") for t in TOLD])
def test_the_whole_tour(visit, tours, size, language):
    is_phone = size == "phone"
    page = visit(tours[language], size, has_touch=is_phone, reduced_motion="reduce")
    press = (lambda element: element.tap()) if is_phone else (lambda element: element.click())
    for number, ((guess, steps), told) in enumerate(zip(WALK, TOLD[language], strict=True)):
        screen = page.locator("section").nth(number)
        screen.wait_for()
        assert page.locator("section:visible").count() == 1
        press(screen.locator(".guess button").nth(guess))
        assert is_in_view(page, screen.locator(".try")) and is_in_view(
            page, screen.locator(".toys")
        )
        for step in steps:
            assert not screen.locator(".told").is_visible()
            if isinstance(step, dict):
                ((slider, position),) = step.items()
                screen.get_by_role("slider").nth(slider).fill(str(position))
            else:
                assert target(screen, step).bounding_box()["width"] >= 28
                press(target(screen, step))
        assert told in screen.locator(".told").inner_text()
        if (size, language, number) == ("desktop", "en", 1) and "TOUR_PICTURE" in os.environ:
            page.screenshot(path=os.environ["TOUR_PICTURE"])
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
        assert is_phone or page.evaluate("document.documentElement.scrollHeight <= innerHeight")
        if number < len(WALK) - 1:
            press(screen.locator(".next"))
    assert page.locator("nav .done").count() == len(WALK)


def test_the_whole_tour_by_keyboard(visit, tours):
    page = visit(tours["en"])

    def tab_to(element):
        for _ in range(60):
            if element.evaluate("element => element === document.activeElement"):
                return
            comes_later = "element => document.activeElement.compareDocumentPosition(element) & 4"
            page.keyboard.press("Tab" if element.evaluate(comes_later) else "Shift+Tab")
        pytest.fail("Tab does not reach it")

    def press(element):
        tab_to(element)
        page.keyboard.press("Enter")

    for number, (guess, steps) in enumerate(WALK):
        screen = page.locator("section").nth(number)
        screen.wait_for()
        press(screen.locator(".guess button").nth(guess))
        for step in steps:
            if isinstance(step, dict):
                ((slider, position),) = step.items()
                tab_to(screen.get_by_role("slider").nth(slider))
                for key in ["Home", *["ArrowRight"] * position]:
                    page.keyboard.press(key)
            else:
                press(target(screen, step))
        assert screen.locator(".told").is_visible()
        if number < len(WALK) - 1:
            press(screen.locator(".next"))


def test_guessing_comes_first_and_help_is_at_hand(visit, tours):
    page = visit(tours["en"])
    page.get_by_role("link", name="4. Play the matchmaker").click()
    screen = page.locator("section").nth(3)
    status = screen.get_by_role("status")
    target(screen, "a").click()
    assert status.inner_text() == "Make your guess first."
    screen.get_by_role("button", name="6", exact=True).click()
    for child in "a", "b":
        target(screen, child).click()
    assert "married to each other" in status.inner_text()
    screen.get_by_role("button", name="Show me").click()
    assert screen.locator(".verdict").inner_text() == "You guessed “6”. The answer is “5”."
    screen.get_by_role("button", name="Start again").click()
    assert status.inner_text() == "4 of 6 housed."
    page.reload()
    assert page.locator("h2:visible").inner_text() == "Play the matchmaker"


@pytest.mark.parametrize(("scheme", "is_dark"), [("light", False), ("dark", True)])
def test_the_drawing_follows_the_colour_scheme(visit, tours, scheme, is_dark):
    page = visit(tours["en"], color_scheme=scheme)

    def brightness(selector, part):
        colour = page.locator(selector).first.evaluate(f"e => getComputedStyle(e).{part}")
        return sum(map(int, colour[4:-1].split(","))) / 3

    assert (brightness("body", "backgroundColor") < 50) == is_dark
    assert (brightness(".picture .parent", "fill") > 200) == is_dark
    assert brightness(".picture .child", "fill") == brightness("body", "backgroundColor")
