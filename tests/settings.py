"""The real settings, on a throw-away home. Each test process gets its own embedded server."""

import atexit
import os
import shutil
import tempfile

os.environ["CLEARING_HOME"] = tempfile.mkdtemp(prefix="clearing-test-")
atexit.register(shutil.rmtree, os.environ["CLEARING_HOME"], ignore_errors=True)
os.environ.pop("CLEARING_DEMO", None)

from clearing_portal.settings import *  # noqa: E402, F403

SECRET_KEY = "for tests only"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
REQUIRE_SECOND_FACTOR = False  # as in the demo; the tests of access turn it on
WHITENOISE_AUTOREFRESH = True
DATABASES["default"]["CONN_MAX_AGE"] = 0  # noqa: F405
DATABASES["default"].setdefault("OPTIONS", {})["options"] = "-c synchronous_commit=off"  # noqa: F405
