import re

from django.urls import reverse


def test_a_head_nurse_who_works_shifts_sees_one_set_of_pages_at_a_time(ward, head, signed_in):
    ward.nurses.filter(pk=ward.nurses.last().pk).update(user=head)
    client = signed_in(head)

    def tabs(name):
        page = client.get(reverse(name, args=[ward.pk])).text
        return re.findall(r">([^<]+)</a>", page.split('aria-label="Ward">')[1].split("</nav>")[0])

    assert tabs("ward")[-3:] == ["Invitations", "Audit trail", "My shifts"]
    assert tabs("my-leave") == ["Rosters", "My shifts", "My wishes", "My leave", "My swaps"]
