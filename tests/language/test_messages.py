import gettext
import pickle

from rockcheck import Message
from rockcheck._base.language import code_of, declared, joined, reading, translated
from rockcheck._base.wording import listed


class Marked(gettext.NullTranslations):
    def gettext(self, message):
        return f"<{message}>"


MISSING = Message("test.missing", "Add {names}.", names=listed(["a", "{b}", "c"], 2))


def test_a_message_is_its_english_text():
    assert MISSING == "Add a, {b} and 1 more."
    assert translated(MISSING) == MISSING


def test_parameters_are_translated_and_users_text_is_not():
    with reading(Marked()):
        assert translated(MISSING) == "<Add <a, {b} and 1 more>.>"
        assert translated("Add {names}.") == "Add {names}."
        assert translated(declared("Set {x}")) == "<Set {x}>"


def test_a_message_keeps_its_code_when_joined_or_sent_to_a_worker():
    assert code_of(joined(["", "Hm.", MISSING])) == "test.missing"
    copy = pickle.loads(pickle.dumps(MISSING))
    assert (copy, copy.code, copy.parameters) == (MISSING, MISSING.code, MISSING.parameters)
