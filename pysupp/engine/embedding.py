"""Starting SWI-Prolog inside a program that must not notice.

``import pyswip`` would start it with the user's ``init.pl`` and add-ons, change the locale and
hook the ways of exiting. So ``pyswip.core``, the view of the C interface, is loaded before its
package, and Prolog is started through it. A host that has imported pyswip shares its Prolog.
"""

import atexit
import ctypes
import locale
import os
import sys
from contextlib import chdir
from functools import cache
from importlib.util import find_spec, module_from_spec, spec_from_file_location
from pathlib import Path
from typing import Any

from pysupp.core.errors import SuppError
from pysupp.storage.resources import data_folder
from sug.text import quote

_CORE = "pyswip.core"
_OLDEST_VERSION = 90000
_VARIABLES = ("SWI_HOME_DIR", "LIBSWIPL_PATH")
_OPTIONS = ("-q", "-f", "none", "--no-packs", "--no-signals", "--no-tty")
# These return an int that is 0 or 1 in version 9, and a bool in 10. Of a bool only the low byte is
# set, so reading no more than that is right for both.
_TRUTH_VALUED = (
    "PL_call", "PL_call_predicate", "PL_chars_to_term", "PL_get_chars", "PL_initialise",
    "PL_is_initialised", "PL_put_chars",
)  # fmt: skip
_INSTALL = """Debian or Ubuntu: sudo apt install swi-prolog-nox
  Fedora: sudo dnf install swi-prolog-core
  macOS: brew install swi-prolog
  Elsewhere: https://www.swi-prolog.org/download/stable"""
_LOCATE = (
    "To name an installation, set both SWI_HOME_DIR and LIBSWIPL_PATH, to the PLBASE and the "
    "PLLIBSWIPL that `swipl --dump-runtime-variables` prints."
)


@cache
def core() -> Any:
    """Prolog's C interface, once it has started and has loaded the run time."""
    if _is_folder_nameable():
        return _started()
    with chdir(os.sep):
        interface = _started()
        call(interface, "wrap_predicate(system:'$cwd'(Dir), pysupp, Ask, catch(Ask, _, Dir = /))")
    return interface


def _started() -> Any:
    """Start Prolog unless the host has, load the run time, and return the C interface."""
    interface = sys.modules.get(_CORE) or _import_core()
    if interface.PL_VERSION < _OLDEST_VERSION:
        raise _cannot_start(f"it is version {interface.PL_VERSION // 10000}, and 9 is needed")
    for name in _TRUTH_VALUED:
        getattr(interface._lib, name).restype = ctypes.c_bool
    if not interface.PL_is_initialised(None, None):
        _initialise(interface)
        sys.modules[_CORE] = interface
        import pyswip

        pyswip.core = interface
    if interface.PL_thread_self() < 0:
        interface.PL_thread_attach_engine(None)
    bridge = data_folder("prolog") / "sug_bridge.pl"
    # Prolog's own thread for garbage would not survive a fork.
    goal = f"set_prolog_gc_thread(false), load_files({quote(str(bridge))}, [imports([])])"
    if not call(interface, goal):
        raise _cannot_start(f"it could not load {bridge}")
    return interface


def call(interface: Any, goal: str) -> bool:
    """Whether ``goal`` succeeds in the calling thread, which must have an engine."""
    frame = interface.PL_open_foreign_frame()
    try:
        term = interface.PL_new_term_ref()
        in_ascii = "".join(c if c.isascii() else f"\\x{ord(c):x}\\" for c in goal)
        return bool(interface.PL_chars_to_term(in_ascii, term) and interface.PL_call(term, None))
    finally:
        interface.PL_discard_foreign_frame(frame)


def _import_core() -> Any:
    """Import ``pyswip.core`` without its package, and undo its hooks on exiting."""
    package = find_spec("pyswip")
    spec = None
    if package and package.origin:
        spec = spec_from_file_location(_CORE, Path(package.origin).with_name("core.py"))
    if spec is None or spec.loader is None:
        raise SuppError("the Python package pyswip is missing\n  Run: pip install pyswip")
    module = module_from_spec(spec)
    hosts_argv, hosts_exit = sys.argv, sys.exit
    sys.argv = []  # It encodes them all as UTF-8, which a file's name need not be.
    try:
        spec.loader.exec_module(module)
    except Exception as error:
        if isinstance(error, getattr(module, "SwiPrologNotFoundError", ())):
            cause = "SWI-Prolog was not found, and grammars cannot run without it"
            raise SuppError(f"{cause}\n  {_INSTALL}\n  {_LOCATE}") from error
        raise _cannot_start(str(error) or type(error).__name__) from error
    finally:
        sys.argv, sys.exit = hosts_argv, hosts_exit
    atexit.unregister(module.cleanupProlog)
    return module


def _initialise(interface: Any) -> None:
    arguments = ["pysupp", *_OPTIONS]
    if home := interface.SWI_HOME_DIR:
        if not any(Path(home).glob("boot*.prc")):  # Prolog would abort the whole process.
            raise _cannot_start(f"its home, {home}, has no boot.prc")
        arguments.append(f"--home={home}")
    encoded, hosts_locale = list(map(os.fsencode, arguments)), locale.setlocale(locale.LC_ALL)
    interface.arguments = interface.list_to_bytes_list([*encoded, None])  # Prolog keeps them.
    try:
        is_started = interface.PL_initialise(len(encoded), interface.arguments)
    finally:
        locale.setlocale(locale.LC_ALL, hosts_locale)
    if not is_started:
        raise _cannot_start("it failed as it set itself up")


def _is_folder_nameable() -> bool:
    """Whether the working folder's name is UTF-8. If not, Prolog fails to load any library."""
    try:
        str(Path.cwd()).encode()
    except UnicodeError:
        return False
    except OSError:  # It has been deleted, so there would be no way back to it.
        pass
    return True


def _cannot_start(cause: str) -> SuppError:
    values = (f"{name} is {os.environ.get(name) or 'not set'}" for name in _VARIABLES)
    return SuppError(
        f"SWI-Prolog could not start: {cause}\n  {', and '.join(values)}.\n  {_LOCATE}"
    )
