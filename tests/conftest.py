"""Starts one real QGIS, with a profile of its own, and loads the plugin as QGIS does."""

import os
import tempfile

import pytest

os.environ["QGIS_CUSTOM_CONFIG_PATH"] = tempfile.mkdtemp(prefix="rockscreen-profile-")


@pytest.fixture(scope="session")
def qgis():
    from rockscreen.plugin.headless import start

    return start()


@pytest.fixture(scope="session")
def postgis(qgis):
    from postgis import running_cluster

    with running_cluster() as cluster:
        yield cluster
