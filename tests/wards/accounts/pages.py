import re

NEW_PASSWORD = {"password": "quiet river lantern", "password_again": "quiet river lantern"}


def links_in(text):
    return re.findall(r"http://testserver(/(?:join|reset)/\w+/)", text)


def user_id_of(client):
    """Whose session the client has, after the server has checked it."""
    return client.get("/accounts/forgot/").wsgi_request.user.pk
