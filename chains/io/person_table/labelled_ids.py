"""What the labels mean in the columns that name relatives."""

from chains.io.parsing.labels import Value, decoded, distinct_values
from chains.io.parsing.tables import Table
from chains.vocabulary import DEAD, amount_in, says, says_nothing

_NOBODY = (
    r"(no|not|never)\b.*|(.* )?(not (in|present|listed|living|alive|a member)|elsewhere|absent)\b.*"
    rf"|(.* )?({DEAD}|outside( .*)?)|nobody|single|unmarried|widowed|divorced"
)


def without_labels(table: Table, column: int, people: tuple[Table, int]) -> Table:
    """A label must say that there is nobody, or name someone of the people's column of ids."""
    if not table.labels.get(column):
        return table
    _, ids = distinct_values(*people)
    by_word = {person.word: person.code for person in ids}
    known = set(ids)

    def meant(value: Value) -> str | None:
        if value.label is None or value in known:
            return value.code
        if value.label in by_word:  # text that was encoded, with other codes in each column
            return by_word[value.label]
        if says_nothing(value.label) or says(_NOBODY, value.label):
            return ""
        amount = amount_in(value.label.rpartition(" ")[2])  # as in "Line 3"
        return value.code if amount and f"{amount.number:g}" == value.code else None

    complaint = "is not understood as a relative; if it means nobody, declare it with `missing`"
    return table.with_column(column, decoded(table, column, meant, complaint))
