import resource
import ssl

import pytest
from celery import Celery
from kombu import Connection

from scheduler.installation import celery
from scheduler.site import broker


def test_the_certificate_of_a_redis_behind_tls_is_verified():
    with Celery(broker="rediss://127.0.0.1:1/0", set_as_current=False, fixups=[]) as app:
        app.on_after_configure.connect(celery._tighten_redis)
        assert app.connection_for_write().ssl == {"ssl_cert_reqs": ssl.CERT_REQUIRED}


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "queue"


@pytest.fixture
def solves(folder):
    """A queue in files of its own."""
    options = dict.fromkeys(("data_folder_in", "data_folder_out", "control_folder"), str(folder))
    folder.mkdir()
    with Connection(transport=broker.Transport, transport_options=options) as connection:
        yield lambda: connection.SimpleQueue("solves", no_ack=True)


@pytest.mark.parametrize("content", ["", '[["solves", "", "sol'])
def test_a_damaged_file_of_bindings_is_never_read(folder, solves, content):
    (folder / "solves.exchange").write_text(content)
    queue = solves()
    queue.put({"job": 7})
    assert queue.get_nowait().payload == {"job": 7}


def test_a_message_cut_off_at_any_byte_is_dropped_and_the_next_one_arrives(folder, solves):
    queue = solves()
    queue.put({"job": 7})
    (whole,) = [path.read_bytes() for path in folder.iterdir()]
    damaged = [whole[:length] for length in range(len(whole))] + [b"\0" * 9, b"\xff", b"{}", b"[]"]
    for number, content in enumerate(damaged):
        (folder / f"0_{number}.solves.msg").write_bytes(content)

    assert queue.get_nowait().payload == {"job": 7}
    assert list(folder.iterdir()) == []


def test_a_message_that_cannot_be_written_leaves_no_file(folder, solves):
    queue, limits = solves(), resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (0, limits[1]))
    try:
        with pytest.raises(OSError, match="File too large"):
            queue.put({"job": 7})
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert list(folder.iterdir()) == []
