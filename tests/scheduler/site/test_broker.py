import ssl

from celery import Celery

from scheduler.site import celery


def test_the_certificate_of_a_redis_behind_tls_is_verified():
    with Celery(broker="rediss://127.0.0.1:1/0", set_as_current=False, fixups=[]) as app:
        app.on_after_configure.connect(celery._tighten_redis)
        assert app.connection_for_write().ssl == {"ssl_cert_reqs": ssl.CERT_REQUIRED}
