"""Libraries that find the shop's constructors, methods and fields by reflection."""

from frameworks.shop import expected
from harness.frameworks import GSON, JACKSON, SPRING_BOOT


def test_spring_boot_finds_injects_and_advises_the_beans(shop):
    assert shop.run("UnderSpring", SPRING_BOOT) == expected("spring")


def test_gson_reads_and_fills_objects(shop):
    assert shop.run("UnderGson", GSON) == expected("gson")


def test_jackson_reads_and_fills_objects(shop):
    assert shop.run("UnderJackson", JACKSON) == expected("jackson")


def test_jmx_shows_the_same_beans(shop):
    assert shop.run("UnderJmx") == expected("jmx")


def test_rmi_exports_and_calls_a_branch(shop):
    assert shop.run("UnderRmi") == expected("rmi")
