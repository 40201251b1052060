"""Lets pip build the Python package and frontlab-cli with CMake. The rest is in pyproject.toml."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.install_scripts import install_scripts

ROOT = Path(__file__).resolve().parent


def working_cmake() -> str:
    """The cmake that pip installs is a Python script, which cannot find its own package under build isolation."""
    for folder in os.get_exec_path():
        if program := shutil.which("cmake", path=folder):
            if subprocess.run([program, "--version"], capture_output=True).returncode == 0:
                return program
    return ""


class BuildWithCMake(build_ext):
    def build_extension(self, extension: Extension) -> None:
        cmake = working_cmake()
        if not cmake:
            sys.exit("Frontlab needs CMake, a C++20 compiler and the libraries that docs/installing.md lists.")
        folder = Path(self.build_temp).resolve()
        options = [f"-DPython_EXECUTABLE={sys.executable}", "-DCMAKE_UNITY_BUILD=ON"]
        options += [f"-DCMAKE_REQUIRE_FIND_PACKAGE_{package}=ON" for package in ("Python", "pybind11")]
        options += [f"-DFRONTLAB_{part}=OFF" for part in ("WINDOW", "MPI", "TESTS")]
        try:
            import pybind11

            options.append(f"-Dpybind11_DIR={pybind11.get_cmake_dir()}")
        except ImportError:
            pass  # CMake looks for the system's.
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        # The cache would remember the paths of an earlier environment.
        (folder / "CMakeCache.txt").unlink(missing_ok=True)
        subprocess.run([cmake, "-S", ROOT, "-B", folder, *options], check=True)
        subprocess.run([cmake, "--build", folder, "-j", jobs], check=True)
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(folder / "python" / "frontlab" / target.name, target)


class InstallProgram(install_scripts):
    def run(self) -> None:
        super().run()
        self.mkpath(self.install_dir)
        for program in Path(self.get_finalized_command("build_ext").build_temp).glob("bin/frontlab-cli*"):
            self.outfiles.append(shutil.copy(program, self.install_dir))


setup(
    version=re.findall(r"project\(Frontlab VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text("utf-8"))[0],
    setup_requires=[] if working_cmake() else ["cmake"],
    ext_modules=[Extension("frontlab._core", sources=[])],
    cmdclass={"build_ext": BuildWithCMake, "install_scripts": InstallProgram},
    options={"build": {"build_base": "build-pip"}},
)
