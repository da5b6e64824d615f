# SPDX-License-Identifier: GPL-2.0
"""Usage: combinations.py DRIVER-FOLDER KERNEL-BUILD-FOLDER WORK-FOLDER

Builds the driver with each combination of its options that Kconfig allows.

A source can only depend on the options that it or the driver's headers in it
name. So it is compiled once for each setting of those, as part of a module, and
each combination is then linked on paper from the symbols of its objects.
"""
import functools
import itertools
import os
import re
import subprocess
import sys
from pathlib import Path

DRIVER, KERNEL, WORK = (Path(argument) for argument in sys.argv[1:])
KCONFIG = (DRIVER / "Kconfig").read_text()
OPTIONS = re.findall(r"^(?:menu)?config (\w+)", KCONFIG, re.M)


def run(*command, **options):
    return subprocess.run(command, check=True, text=True, stdout=subprocess.PIPE,
                          **options).stdout


def allowed_combinations():
    """What the kernel's own conf makes of each wish, with every subsystem there."""
    needs = " ".join(re.findall(r"^\s+(?:depends on|select|default) (.*)", KCONFIG, re.M))
    others = set(re.findall(r"\b[A-Z]\w+", needs)) - set(OPTIONS) - {"KUNIT_ALL_TESTS"}
    (WORK / "Kconfig").write_text(
        "config MODULES\n\tdef_bool y\n\tmodules\n" + KCONFIG
        + "".join(f"config {name}\n\tdef_tristate y\n" for name in others))
    found = set()
    for on, *wish in itertools.product("ym", *[(False, True)] * (len(OPTIONS) - 1)):
        # The first option is the driver itself. As m, it makes modules of the others too.
        values = [on] + ["y" if wanted else "n" for wanted in wish]
        (WORK / ".config").write_text("".join(
            f"CONFIG_{name}={value}\n" for name, value in zip(OPTIONS, values)))
        run(KERNEL / "scripts/kconfig/conf", "-s", "--olddefconfig", "Kconfig", cwd=WORK)
        found.add(tuple(re.findall(r"^CONFIG_(CHAROLED\w*)=(.)",
                                   (WORK / ".config").read_text(), re.M)))
    return [dict(combination) for combination in sorted(found)]


def ask_make(folder, recipe, *variables):
    return run("make", "-s", "-f", folder / "Makefile", "-f", "-", f"src={folder}", *variables,
               input=f"all: ; @{recipe}")


def flags_of(source):
    folder = next(parent for parent in source.parents if (parent / "Makefile").exists())
    target = source.relative_to(folder).with_suffix(".o")
    return ask_make(folder, f"echo $(ccflags-y) $(CFLAGS_{target})",
                    "CONFIG_CHAROLED_KUNIT_TEST=m").strip()


def modules_of(combination, folder=DRIVER):
    """The sources of each module, as the Makefiles list them."""
    lines = ask_make(folder, "$(foreach o,$(obj-y) $(obj-m),echo $o $($(o:.o=-y)) $($(o:.o=-m));)",
                     *(f"CONFIG_{name}={value}" for name, value in combination.items()))
    modules = {}
    for name, *objects in map(str.split, lines.splitlines()):
        if name.endswith("/"):
            modules |= modules_of(combination, folder / name)
        else:
            modules[name] = [(folder / path).with_suffix(".c") for path in objects or [name]]
    return modules


@functools.cache
def options_in(path):
    text = path.read_text()
    named = set(re.findall(r"CONFIG_(CHAROLED\w*)", text)) & set(OPTIONS)
    for header in re.findall(r'^#\s*include "(.*)"', text, re.M):
        # One that is not there is the charlcd core's.
        if (path.parent / header).exists():
            named |= options_in((path.parent / header).resolve())
    return named


def object_name(source, setting):
    words = [*source.relative_to(DRIVER).with_suffix("").parts]
    return "-".join(words + [name.removeprefix("CHAROLED_") + "_" + value
                             for name, value in setting])


def write_if_changed(path, text):
    if not path.exists() or path.read_text() != text:
        path.write_text(text)


def compile_all(variants):
    """Each variant is a file that sets the options, and then includes the source."""
    kbuild = "obj-m := all.o\n"
    for name, (source, setting) in sorted(variants.items()):
        text = "".join(f"#undef CONFIG_{option}\n#undef CONFIG_{option}_MODULE\n"
                       for option in sorted(options_in(source)))
        text += "".join(f"#define CONFIG_{option}{'_MODULE' * (value == 'm')} 1\n"
                        for option, value in setting)
        write_if_changed(WORK / f"{name}.c", f'{text}#include "{source}"\n')
        kbuild += f"all-y += {name}.o\nCFLAGS_{name}.o := {flags_of(source)}\n"
    write_if_changed(WORK / "Kbuild", kbuild)
    subprocess.run(["make", "-sk", f"-j{os.cpu_count()}", "-C", KERNEL, "ARCH=um", "W=1",
                    f"M={WORK}", "KCFLAGS=-Werror", *(f"{name}.o" for name in variants)],
                   check=True)


@functools.cache
def symbols(name):
    """Those that an object defines, those that it exports, and those that it needs."""
    lines = [line.split()[:2] for line in run("nm", "-P", WORK / f"{name}.o").splitlines()]
    return ({symbol for symbol, kind in lines if kind != "U" and kind.isupper()},
            {symbol.removeprefix("__export_symbol_") for symbol, _ in lines
             if symbol.startswith("__export_symbol_")},
            {symbol for symbol, kind in lines if kind == "U"})


def missing_symbols(modules, of_kernel):
    exported = set().union(*(symbols(name)[1] for names in modules.values() for name in names))
    for module, names in modules.items():
        defined = set().union(*(symbols(name)[0] for name in names))
        needed = set().union(*(symbols(name)[2] for name in names))
        for symbol in needed - defined - exported - of_kernel:
            yield f"{module} lacks {symbol}"


def main():
    WORK.mkdir(exist_ok=True)
    variants, builds = {}, []
    for combination in allowed_combinations():
        modules = {}
        for module, sources in modules_of(combination).items():
            # Built in, the unit tests are part of the same program as the driver.
            if module == "charoled-test.o" and combination["CHAROLED_KUNIT_TEST"] == "y":
                module = "charoled.o"
            for source in sources:
                setting = [item for item in combination.items() if item[0] in options_in(source)]
                name = object_name(source, setting)
                variants[name] = source, setting
                modules.setdefault(module, []).append(name)
        builds.append((combination, modules))
    compile_all(variants)

    exports = (line.split() for line in (KERNEL / "Module.symvers").read_text().splitlines())
    of_kernel = {words[1] for words in exports if "charoled" not in words[1]} | {"__this_module"}
    faults = {}
    for combination, modules in builds:
        for fault in missing_symbols(modules, of_kernel):
            faults.setdefault(fault, combination)
    for fault, combination in faults.items():
        print(fault, "with", *(f"{name}={value}" for name, value in combination.items()))
    print(f"{len(builds)} combinations of {len(OPTIONS)} options, from {len(variants)} objects")
    return bool(faults) or not builds


sys.exit(main())
