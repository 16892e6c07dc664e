"""What an import has to ask, what it has been told, and what the ward remembers."""

import hashlib
from dataclasses import dataclass
from typing import Literal

from django.utils.text import Truncator

from scheduler.imports.meanings import Choices
from scheduler.models.imports import Spelling, Upload

FILE = "file"
"""The topic of what concerns one file only, and so is never remembered."""

Basis = Literal["open", "suggested", "answered", "remembered", "usual"]

_LONGEST_QUOTE = 100
_HALF = 16


@dataclass
class ImportQuestion:
    topic: str
    key: str
    written: str
    detail: str
    choices: Choices
    meaning: str
    """What the preview assumes; "" where there is not even a suggestion."""
    basis: Basis
    memorable: bool
    explained: str = ""
    """What the file's legend says of the word."""
    stands_for: str = ""
    """The key of the nurse who was added, where the answer is "a new one"."""

    @property
    def pending(self) -> bool:
        return self.basis in ("open", "suggested")

    @property
    def options(self) -> list[tuple[str, str]]:
        """For templates, in which `choices.items` would find a skill called "items"."""
        return list(self.choices.items())


def key_of(topic: str, word: str, setting: str = "") -> str:
    """A word may mean something else in each `setting`. Its keys then share their first half."""
    key = hashlib.sha256(f"{topic} {word}".encode()).hexdigest()[:32]
    return key[:_HALF] + key_of(topic, f"{word} {setting}")[_HALF:] if setting else key


class QuestionLog:
    def __init__(self, upload: Upload) -> None:
        self._upload = upload
        spellings = Spelling.objects.filter(ward=upload.ward)
        self._remembered = dict(spellings.values_list("key", "meaning"))
        self.asks: list[ImportQuestion] = []

    @property
    def pending(self) -> list[ImportQuestion]:
        return [ask for ask in self.asks if ask.pending]

    def recall(self, topic: str, word: str) -> str:
        """What the word is remembered to mean, without a setting."""
        return self._remembered.get(key_of(topic, word), "")

    def recall_settings(self, topic: str, word: str) -> list[str]:
        """What it has meant in any setting."""
        key = key_of(topic, word)
        return sorted(
            {m for k, m in self._remembered.items() if k[:_HALF] == key[:_HALF] and k != key}
        )

    def ask(
        self,
        topic: str,
        word: str,
        written: str,
        choices: Choices,
        *,
        detail: str = "",
        known: str = "",
        usual: str = "",
        suggested: str = "",
        doubtful: bool = False,
        setting: str = "",
        recalled: str = "",
    ) -> ImportQuestion:
        """An answer comes first, then the ward's own word, its memory, and the `usual` meaning.

        What is `doubtful` can mean something else in each file, so memory only suggests.
        `recalled` is a memory from another `setting`, for want of one from this.
        """
        key = key_of(topic, word, setting)
        ranked: list[tuple[str, Basis]] = [
            (known, "usual"),
            (self._remembered.get(key, ""), "suggested" if doubtful else "remembered"),
            (recalled, "remembered"),
            (usual, "usual"),
            (suggested, "suggested"),
        ]
        fitting = (pair for pair in ranked if pair[0] in choices)
        nothing: tuple[str, Basis] = ("", "open")
        meaning, basis = next(fitting, nothing)
        answer = self._upload.answers.get(key, "")
        # The form sends back what was settled already, too.
        if answer in choices and (answer != meaning or basis == "suggested"):
            meaning, basis = answer, "answered"
        memorable = topic != FILE and basis == "answered" and not known
        quoted = Truncator(written).chars(_LONGEST_QUOTE)[: 2 * _LONGEST_QUOTE]
        self.asks.append(
            ImportQuestion(topic, key, quoted, detail, choices, meaning, basis, memorable)
        )
        return self.asks[-1]

    def choose(self, word: str, question: str, choices: Choices) -> str:
        """A choice about this file that needs no answer: the first is the usual one."""
        return self.ask(FILE, word, question, choices, usual=next(iter(choices))).meaning

    def remember(self) -> None:
        ward = self._upload.ward
        Spelling.objects.bulk_create(
            [
                Spelling(
                    ward=ward,
                    topic=ask.topic,
                    key=ask.key,
                    written=" = ".join(filter(None, [ask.written, ask.explained]))[:200],
                    meaning=ask.stands_for or ask.meaning,
                )
                for ask in self.asks
                if ask.memorable
            ],
            update_conflicts=True,
            unique_fields=["ward", "key"],
            update_fields=["written", "meaning"],
        )
