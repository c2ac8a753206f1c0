"""PLINK's .fam files, which are tables of people with no heading row."""

from chains.io.parsing.delimited import parse_body
from chains.io.parsing.tables import Table

SEX_CODES = {1: "M", 2: "F", 0: None}


def read_fam(content: str, source: str) -> Table:
    return parse_body(
        content, source, ["family", "id", "father", "mother", "sex", "phenotype"], " ", 0
    )
