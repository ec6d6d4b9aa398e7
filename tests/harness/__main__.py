"""Prints the home of each JDK that the tests run on, for the shell scripts."""

from harness import all_jdks, run_main


def main() -> int:
    for jdk in all_jdks():
        print(jdk.home)
    return 0


if __name__ == "__main__":
    run_main(main)
