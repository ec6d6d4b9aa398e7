"""The report, explain and dump."""

import re

import pytest

from e2e.support import shop_line

INTRODUCED = shop_line("stock/Warehouse.java", "Lazy.invoke")
USED = shop_line("Main.java", "tea.length()")
STORED = shop_line("Main.java", "lastOrder = ")


@pytest.fixture
def rewrite(proxyc, shop, tmp_path):
    return proxyc.rewrite(shop, tmp_path / "out.jar").check()


def places(entries):
    return [(entry["class"], entry["method"], entry["line"], entry["reason"]) for entry in entries]


def test_the_report_lists_introductions_and_claims(rewrite):
    report = rewrite.report

    assert report["version"] == 1
    assert places(report["introductions"]) == [
        ("shop.stock.Warehouse", "order", INTRODUCED, "lazy-invoke")
    ]
    assert [place for place in places(report["claims"]) if place[0] == "shop.Main"] == [
        ("shop.Main", "main", USED, "receiver"),
        ("shop.Main", "main", STORED, "shared-field"),
    ]


def test_the_summary_counts_them(rewrite):
    expected = {
        "classes_analyzed": 3,
        "classes_with_proxies": 2,
        "classes_changed": 2,
        "introductions": 1,
        "claims": len(rewrite.report["claims"]),
        "twins": 2,
        "containers": 1,
    }

    assert {key: rewrite.summary[key] for key in expected} == expected
    assert rewrite.summary["reachable_methods"] >= 6


def test_only_an_early_claim_is_a_remark_with_a_remedy(rewrite):
    (remark,) = (entry for entry in rewrite.report["remarks"] if entry["class"] == "shop.Main")

    assert remark["line"] == STORED
    assert "shop.Main.lastOrder" in remark["text"]
    assert "private" in remark["remedy"]


def test_explain_follows_a_proxy_from_its_introduction(proxyc, shop):
    lines = (
        proxyc.run("explain", "--pspec", "async.json", shop, f"Main.java:{STORED}").check().lines
    )

    assert lines[0].startswith(f"shop/Main.java:{STORED}: claimed because")
    assert lines[1].startswith(f"  shop/stock/Warehouse.java:{INTRODUCED}: ")
    assert any("java.util.ArrayList" in line for line in lines)
    assert "private" in lines[-1]


@pytest.mark.parametrize(
    ("where", "claims"),
    [("shop.Main", 2), ("Main.main", 2), ("Main.java", 2), (f"Main.java:{USED}", 1), ("Banner", 0)],
)
def test_explain_selects_claims(proxyc, shop, where, claims):
    output = proxyc.run("explain", "--pspec", "async.json", shop, where).check().stdout

    assert output.count("claimed because") == claims


def test_dot_draws_one_path(proxyc, shop):
    where = f"Main.java:{USED}"
    graph = proxyc.run("explain", "--pspec", "async.json", shop, where, "--dot").check().stdout
    nodes = re.findall(r'^\d+ ?\[label="([^\\]+)', graph, re.MULTILINE)

    assert graph.startswith("digraph")
    assert nodes[0] == f"shop/stock/Warehouse.java:{INTRODUCED}"
    assert nodes[-1] == f"shop/Main.java:{USED}"
    assert graph.count("->") == len(nodes) - 1


def test_dump_shows_qualifiers_only_with_a_pspec(proxyc, shop):
    plain = proxyc.run("dump", shop, "Main.main").check().stdout
    qualified = proxyc.run("dump", "--pspec", "async.json", shop, "Main.main").check().stdout

    assert re.findall(r"^method ([\w.]+)", plain, re.MULTILINE) == ["shop.Main.main"]
    assert ": java.lang.String = " in plain
    assert "proxy " not in plain
    assert ": proxy java.lang.String = " in qualified
    assert qualified.count("// claim: ") == 2
