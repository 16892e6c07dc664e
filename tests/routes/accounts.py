from tests.roles import ACCOUNTS, ADMINISTRATORS, ANYONE, HEADS

ROUTES = [
    (ANYONE, "login logout forgot-password join reset"),
    (ACCOUNTS, "password"),
    (HEADS, "invitations invitation-withdraw nurse-unlink nurse-password-link"),
    (ADMINISTRATORS, "accounts account-new account account-active account-password-link"),
]
