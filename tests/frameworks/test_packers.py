"""Tools that take the rewritten shop and the runtime, and write a jar of their own."""

import shutil

from frameworks.shop import EVERYTHING, JSON, LIBRARIES, SETTINGS, expected
from harness import fetch, read_entries, run
from harness.frameworks import MOCKITO, PROGUARD
from harness.jdk import QUICK_START

MODULES = ["java.base", "java.logging", "java.management", "java.rmi"]


def jdk_classes(jdk, folder):
    """From the runtime image, which ProGuard cannot read, since not every JDK has jmods."""
    wanted = ",".join(f"glob:/{module}/**" for module in MODULES)
    image = jdk.home / "lib/modules"
    run(jdk.tool("jimage"), "extract", "--dir", folder, "--include", wanted, image).check()
    return [folder / module for module in MODULES]


def test_proguard_shrinks_optimises_and_obfuscates_it_with_the_runtime(shop, tmp_path):
    output = tmp_path / "small.jar"
    libraries = [*jdk_classes(shop.jdk, tmp_path / "jdk"), *fetch(*LIBRARIES, *MOCKITO)]
    classes = "(!META-INF/**,!module-info.class)"
    words = [f"-injars '{jar}'{classes}" for jar in shop.class_path]
    words += [f"-outjars '{output}'", *(f"-libraryjars '{jar}'{classes}" for jar in libraries)]
    rules = SETTINGS / "shop.pro"
    shop.jdk.java(
        "proguard.ProGuard", *words, f"@{rules}", class_path=fetch(*PROGUARD), timeout=600
    ).check()
    shutil.rmtree(tmp_path / "jdk")

    names = read_entries(output).keys()
    assert not names & {"shop/catalog/Catalog.class", "dev/proxyc/runtime/Claims.class"}
    assert shop.run("Everything", JSON, classes=[output]) == expected(*EVERYTHING)


def test_shade_relocates_it_with_the_runtime(shop, tmp_path):
    shutil.copy(SETTINGS / "shade.xml", tmp_path / "pom.xml")
    jars = zip(["shop", "drivers", "runtime"], shop.class_path, strict=True)
    maven = ["env", f"JAVA_TOOL_OPTIONS={' '.join(QUICK_START)}", "mvn", "--batch-mode", "--quiet"]
    settings = [f"-D{name}.jar={jar}" for name, jar in jars]
    run(*maven, *settings, "jar:jar", "shade:shade", cwd=tmp_path, timeout=600).check()
    output = tmp_path / "shaded.jar"

    assert [name for name in read_entries(output) if name.startswith(("dev/", "shop/"))] == []
    assert shop.run("Everything", JSON, classes=[output]) == expected(*EVERYTHING)
