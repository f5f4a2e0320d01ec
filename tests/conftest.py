import pytest
from hypothesis import settings

import sage_factok  # noqa: F401  (loads Sage in a working order)

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def seeded():
    from sage.misc.randstate import set_random_seed

    set_random_seed(0)
