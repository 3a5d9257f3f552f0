"""Adds to a wheel the licence of every library in it. scripts/wheel runs it.

    add_licenses.py UNPACKED_WHEEL CONDA_ENVIRONMENT BUILD_FOLDER

No list of libraries is kept here, since one would go stale. A library counts if the wheel holds a
copy of it, or if the compiler read one of its headers. The conda package that installed that file
gives the licence. If a library has no package or no text, the script fails and changes nothing.
"""

import json
import re
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

PROJECT = Path(__file__).resolve().parent.parent

# The headers and start-up code of the system's C library and kernel, which any program may use.
SYSTEM = re.compile(r"(sysroot|kernel-headers)_")
# These have no text in their metadata, and install GCC's runtime exception under share/licenses.
GCC = re.compile(r"(gcc_impl|gxx_impl|libgcc-devel|libstdcxx-devel)_")
GCC_EXCEPTION = "share/licenses/gcc/RUNTIME.LIBRARY.EXCEPTION"

INTRODUCTION = """\
The libraries in this wheel, as conda-forge's packages name them. The folder of each name, beside
this file, holds its licence. ../NOTICE says how to get the source of those under the LGPL, and how
to replace them.
"""


@dataclass(frozen=True, order=True)
class Package:
    name: str
    version: str
    build: str
    license: str
    info: Path  # its metadata, in conda's cache


def owners_of_files(environment: Path) -> dict[Path, Package]:
    owners: dict[Path, Package] = {}
    for path in (environment / "conda-meta").glob("*.json"):
        record = json.loads(path.read_text(encoding="utf-8"))
        package = Package(
            record["name"],
            record["version"],
            record["build"],
            record.get("license", ""),
            Path(record["link"]["source"], "info"),
        )
        owners |= {environment / file: package for file in record["files"]}
    return owners


def bundled_libraries(wheel: Path, environment: Path) -> set[Path]:
    """The originals of the copies that auditwheel or delocate made. auditwheel adds a hash."""
    copies = [*wheel.glob("*.libs/*"), *wheel.glob("**/*.dylibs/*")]
    if not copies:
        sys.exit(f"umvc: {wheel.name} holds no libraries, so it has not been repaired")
    names = (re.sub(r"(-[0-9a-f]{8})+(?=\.)", "", copy.name) for copy in copies)
    return {(environment / "lib" / name).resolve() for name in names}


def compiled_in(build: Path, environment: Path) -> set[Path]:
    """The headers and static libraries that are neither ours nor from the SDK of macOS."""
    listing = subprocess.check_output(["ninja", "-C", build, "-t", "deps"], text=True)
    names = {line.strip() for line in listing.splitlines() if line.startswith(" ")}
    # The linker also reports shared libraries. Those count only if the wheel holds them.
    names = {name for name in names if not re.search(r"\.(so[.0-9]*|dylib|tbd)$", name)}
    if not names:
        sys.exit(f"umvc: ninja has no record of the headers that were compiled in {build}")
    return {
        path
        for path in ((build / name).resolve() for name in names)
        if path.is_relative_to(environment)
        or not (path.is_relative_to(PROJECT) or path.is_relative_to(build) or ".sdk/" in str(path))
    }


def texts_of(package: Package, environment: Path) -> dict[Path, Path]:
    """Each file to ship, by its path in the package's folder of the wheel."""
    if GCC.match(package.name):
        folder, files = (environment / GCC_EXCEPTION).parent, [environment / GCC_EXCEPTION]
    else:
        folder = package.info / "licenses"
        files = sorted(folder.rglob("*"))
    return {x.relative_to(folder): x for x in files if x.is_file() and x.stat().st_size > 0}


def fault_of(package: Package, environment: Path) -> str | None:
    if not texts_of(package, environment):
        if not package.info.is_dir():
            return f"is gone from conda's cache; delete {environment} and build again"
        return f"has no licence text in {package.info}"
    if re.search(r"\bA?GPL", package.license) and not GCC.match(package.name):
        return f"is under {package.license}, which would bind the whole wheel"
    if "LGPL" in package.license and package.name not in (PROJECT / "NOTICE").read_text():
        return f"is under {package.license}, and NOTICE does not say where its source is"
    return None


def add_licenses(wheel: Path, environment: Path, build: Path) -> None:
    owners = owners_of_files(environment)
    uses: dict[Package, str] = {}
    faults = []
    for use, files in (
        ("headers or static library", compiled_in(build, environment)),
        ("shared library", bundled_libraries(wheel, environment)),
    ):
        faults += [f"{file} is from no conda package" for file in sorted(files - owners.keys())]
        uses |= {owners[file]: use for file in files & owners.keys()}
    packages = sorted(x for x in uses if uses[x] == "shared library" or not SYSTEM.match(x.name))
    faults += [f"{x.name} {fault}" for x in packages if (fault := fault_of(x, environment))]
    if faults:
        sys.exit("\n  ".join(["umvc: the wheel cannot be shipped:", *faults]))

    (dist_info,) = wheel.glob("*.dist-info")
    folder = dist_info / "licenses" / "bundled"
    index = [INTRODUCTION]
    added = [Path("INDEX.txt")]
    for package in packages:
        index.append(
            f"{package.name} {package.version} (build {package.build}), {uses[package]}: "
            f"{package.license}"
        )
        for name, text in texts_of(package, environment).items():
            (folder / package.name / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(text, folder / package.name / name)
            added.append(package.name / name)
        # The recipe names the source and holds the patches, which are part of what the LGPL asks.
        if "LGPL" in package.license:
            shutil.copytree(package.info / "recipe", folder / package.name / "recipe")
    (folder / "INDEX.txt").write_text("\n".join(index) + "\n", encoding="utf-8")

    fields = "".join(f"\nLicense-File: bundled/{path}" for path in added)
    metadata = dist_info / "METADATA"
    head, gap, description = metadata.read_text(encoding="utf-8").partition("\n\n")
    metadata.write_text(head.rstrip("\n") + fields + gap + description, encoding="utf-8")


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    add_licenses(*(Path(argument).resolve() for argument in sys.argv[1:]))
