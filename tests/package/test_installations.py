"""What is installed works with no checkout, from another folder."""

import re
from pathlib import Path

from harness import default_jdk, javac, run

C_RUNTIME = re.compile(r"lib(c|m|pthread|dl)\.so\.\d+|ld-linux.*")
PROGRAM = """
    public class Main {
      public static void main(String[] args) {
        Object late = dev.proxyc.Lazy.invoke(System.out.printf("claimed%n"));
        System.out.println("started");
        late.toString();
      }
    }
"""


def test_a_program_is_rewritten_and_runs(prefix, tmp_path):
    jdk, runtime = default_jdk(), prefix / "share/java/proxyc-runtime.jar"
    (tmp_path / "Main.java").write_text(PROGRAM)
    javac(jdk).compile([tmp_path / "Main.java"], tmp_path / "in.jar", [runtime])
    alone = ["env", "-i", f"PATH={prefix / 'bin'}:{jdk.home / 'bin'}"]

    run(*alone, "proxyc", "--pspec", "async.json", "in.jar", "-o", "out.jar", cwd=tmp_path).check()

    ran = jdk.java("Main", class_path=[tmp_path / "out.jar", runtime])
    assert ran.check().lines == ["started", "claimed"]


def test_the_executable_needs_only_the_c_runtime(prefix):
    dynamic = run("readelf", "--dynamic", prefix / "bin/proxyc").check().stdout
    needed = re.findall(r"\(NEEDED\).*\[(.*)\]", dynamic)

    assert "libc.so.6" in needed
    assert [library for library in needed if not C_RUNTIME.fullmatch(library)] == []


def test_a_run_loads_neither_libzip_nor_onetbb_nor_zlib(prefix: Path, tmp_path: Path) -> None:
    runtime, jdk = prefix / "share/java/proxyc-runtime.jar", default_jdk()
    (tmp_path / "Main.java").write_text(PROGRAM)
    javac(jdk).compile([tmp_path / "Main.java"], tmp_path / "in.jar", [runtime])
    words = ["--pspec", "async.json", "--jdk", str(jdk.home), "in.jar", "-o", "out.jar"]

    # The loader names each library that it looks for, at the start or for dlopen, found or not.
    traced = run("env", "LD_DEBUG=files", prefix / "bin/proxyc", *words, cwd=tmp_path).check()
    sought = {Path(file).name for file in re.findall(r"\bfile=(\S+)", traced.stderr)}

    assert "libc.so.6" in sought
    assert [library for library in sought if not C_RUNTIME.fullmatch(library)] == []


def test_the_executable_cannot_load_a_library_later(prefix: Path) -> None:
    imports = run("readelf", "--dyn-syms", "--wide", prefix / "bin/proxyc").check().stdout

    assert "pthread_create" in imports
    assert "dlopen" not in imports


def test_the_libraries_inside_have_their_notices(prefix: Path) -> None:
    notices = {file.name for file in (prefix / "share/doc/proxyc/third-party").iterdir()}

    assert {"libzip", "onetbb"} <= notices


def test_the_manual_and_the_completions_are_where_their_tools_look(prefix):
    for name in ("man/man1/proxyc.1", "bash-completion/completions/proxyc", "doc/proxyc/README.md"):
        assert (prefix / "share" / name).is_file()
    run("zsh", "-n", prefix / "share/zsh/site-functions/_proxyc").check()


def test_debians_zsh_finds_the_completion_of_the_deb(deb):
    assert (deb / "share/zsh/vendor-completions/_proxyc").is_file()


def test_the_deb_has_the_executables_version_and_depends_on_libc_alone(products, deb):
    (file,) = products.glob("*.deb")
    control = run("dpkg-deb", "--field", file).check().stdout
    fields = dict(re.findall(r"(?m)^(\w+): (.*)", control))

    assert run(deb / "bin/proxyc", "--version").lines == [
        f"{fields['Package']} {fields['Version']}"
    ]
    assert re.fullmatch(r"libc6 \(>= [\d.]+\)", fields["Depends"])


def test_the_manual_is_well_formed_and_has_every_option(installed):
    page = installed / "share/man/man1/proxyc.1"
    run("mandoc", "-T", "lint", "-W", "error", page).check()
    text = re.sub(r".\x08", "", run("mandoc", "-T", "ascii", page).check().stdout)

    for command in ([], ["check"], ["explain"], ["dump"], ["specs"]):
        usage = run(installed / "bin/proxyc", *command, "--help").check().stdout
        assert set(re.findall(r"--[a-z-]+", usage)) - set(re.findall(r"--[a-z-]+", text)) == set()


def test_bash_completes_commands_options_and_specs(installed, tmp_path):
    def complete(*words):
        script = """
            source "$0"
            COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
            _proxyc "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
            printf '%s\\n' "${COMPREPLY[@]}"
        """
        completion = installed / "share/bash-completion/completions/proxyc"
        program = installed / "bin/proxyc"
        return run("bash", "-c", script, completion, program, *words, cwd=tmp_path).check().lines

    (tmp_path / "as mine.json").touch()

    assert complete("ex") == ["explain"]
    assert complete("--link") == ["--link-runtime"]
    assert complete("check", "--base") == ["--baseline"]
    assert complete("check", "--format", "s") == ["sarif"]
    assert "async.json" not in complete("--ispec", "")
    assert complete("specs", "fut") == ["futures.json"]
    assert complete("--pspec", "as") == ["async.json", "as mine.json"]
