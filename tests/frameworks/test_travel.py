"""The other tests would also pass if every proxy were claimed at once. These would not."""

import pytest

from frameworks.shop import expected


def test_the_shop_works_with_no_framework(shop):
    assert shop.run("Tour") == expected("tour")


@pytest.mark.forms("async", "stress")
def test_each_kind_of_place_holds_proxies(shop):
    places = ["twins", "fields", "arrays", "containers"]

    assert [place for place in places if shop.rewrite.summary[place] == 0] == []


@pytest.mark.forms("original")
def test_serial_code_fails_each_step_that_asks_for_overlap(shop):
    lines = shop.run("Tour", options=["-Doverlap.patience=0"])

    assert [line.split(" FAILED")[0] for line in lines if "did not overlap" in line] == [
        "through a list",
        "through a map",
        "through arrays",
        "through twins",
        "through guards",
        "through fields",
        "by annotation",
    ]
